//! Reading an enum. The variant is chosen first, and the choice is never undone. Each variant is read in a
//! closure, so that a debug build does not add all variants' locals to one frame.

use super::field::tagged;
use crate::bytes::{Bytes, MAP};
use crate::emit::checks::read_validate;
use crate::emit::context::{Impl, Profile, bind, variants_table};
use crate::key::{KeyValue, tag_heads};
use crate::model::{Layout, Shape, Variant};
use crate::plan::{Label, is_bare, single_bytes};
use proc_macro2::TokenStream;
use quote::quote;

/// Up to so many variants are tried in turn, against constants. More are looked up.
const FEW: usize = 8;

/// The positions that the runtime's index has room for.
const MOST_INDEXED: usize = u16::MAX as usize;

/// The most words of a key that the index compares at once.
const PREFIX_WORDS: usize = 3;

impl Impl<'_> {
    pub(super) fn read_enum(&self, layout: &Layout, variants: &[Variant], profile: Profile) -> TokenStream {
        let mut declared: Vec<_> = variants.iter().filter(|variant| !variant.is_other()).collect();
        let other = variants.iter().find(|variant| variant.is_other()).map(|variant| {
            let (ident, field) = (variant.ident, &variant.record.fields[0]);
            let (member, mut read) =
                (&field.member, read_validate(field, self.read_value(field, false, profile)));
            read = match layout {
                Layout::Untagged => quote!(__r.with_key_at::<#profile, _>(__r.rest, |__r| #read)),
                _ => quote!(__r.other::<#profile, _>(__VARIANTS, |__r| #read)),
            };
            quote!(#read.map(|__v| Self::#ident { #member: __v }))
        });
        match layout {
            Layout::Repr(int) => {
                let idents = declared.iter().map(|variant| variant.ident);
                quote! {
                    let __start = __r.rest;
                    let __n = __r.integer_only::<#profile, ::core::primitive::#int>()?;
                    #(if __n == Self::#idents as ::core::primitive::#int { return __p::Ok(Self::#idents); })*
                    __p::Err(__r.unknown_key(__start))
                }
            }
            Layout::Untagged => {
                let choice = self.choose_untagged(variants, &declared, other.is_some(), profile);
                let last = other.unwrap_or(quote!(__p::Err(__r.unaccepted::<#profile>())));
                let arms = declared
                    .iter()
                    .enumerate()
                    .map(|(at, variant)| self.arm(at, layout, variant, None, profile));
                quote!(match #choice { #(#arms)* __p::NO_LENGTH => __p::Err(__r.unaccepted_length()), _ => #last })
            }
            _ => {
                declared.sort_by_key(|variant| !is_bare(layout, variant));
                let table = variants_table(layout, declared.iter().copied());
                let unknown = quote!(__r.unknown_variant::<#profile>(__VARIANTS));
                let unknown = self.if_own_key(unknown, quote!(__r.unknown_group::<#profile>()));
                let last = other.unwrap_or(quote!(__p::Err(#unknown)));
                let body = match single_bytes(layout, variants) {
                    Some(bytes) => by_byte(variants, &bytes, &last),
                    None if (FEW + 1..=MOST_INDEXED).contains(&declared.len()) => {
                        self.look_up(layout, &declared, &last, profile)
                    }
                    None => self.try_in_turn(layout, &declared, &last, profile),
                };
                quote!(const __VARIANTS: &__p::Variants = #table; #body)
            }
        }
    }

    /// The position of the variant that takes the next head. What an `other` variant reads strictly
    /// it reads leniently, so beside one no variant takes another encoder's spelling.
    fn choose_untagged(
        &self,
        variants: &[Variant],
        declared: &[&Variant],
        has_other: bool,
        profile: Profile,
    ) -> TokenStream {
        let (all, lenient) =
            (self.declared_heads(variants), if has_other { quote!(false) } else { quote!(__P::LENIENT) });
        let find = quote!(__r.find_untagged::<#profile>(#all, #lenient));
        if declared.len() > FEW {
            return find;
        }
        let (at, heads) = (
            0..declared.len(),
            declared.iter().map(|variant| self.variant_heads(&Layout::Untagged, variant)),
        );
        quote!(if const { #all.is_chosen_by_length() } { #find } else #(if __r.accepts::<#profile>(const { &#heads }) { #at } else)* { __r.fallback_variant(#all, #lenient) })
    }

    /// `own`, or `flattened` where the key of a group stands in the array of another type.
    fn if_own_key(&self, own: TokenStream, flattened: TokenStream) -> TokenStream {
        if self.container.is_group() { quote!(if __A::IS_OWN { #own } else { #flattened }) } else { own }
    }

    /// The input from the variant's key on.
    fn variant_key(&self) -> TokenStream {
        self.if_own_key(quote!(__r.variant_key(__VARIANTS)), quote!(__r.rest))
    }

    fn try_in_turn(
        &self,
        layout: &Layout,
        declared: &[&Variant],
        last: &TokenStream,
        profile: Profile,
    ) -> TokenStream {
        let (input, starts): (_, Vec<_>) = match layout {
            Layout::Keyed => {
                (quote!(__r.rest), declared.iter().map(|variant| whole_start(variant)).collect())
            }
            _ => {
                let keys = declared.iter().map(|variant| variant.key.bytes());
                (self.variant_key(), keys.collect())
            }
        };
        let at = 0..declared.len();
        let arms =
            declared.iter().enumerate().map(|(at, variant)| self.arm(at, layout, variant, None, profile));
        quote! {
            let __key = #input;
            match #(if __key.starts_with(#starts) { #at } else)* { __p::NO_VARIANT } {
                #(#arms)*
                _ => #last,
            }
        }
    }

    fn look_up(
        &self,
        layout: &Layout,
        declared: &[&Variant],
        last: &TokenStream,
        profile: Profile,
    ) -> TokenStream {
        let bare = declared.partition_point(|variant| is_bare(layout, variant));
        let arms = declared.iter().enumerate().skip(bare).map(|(at, variant)| {
            let whole = whole_start(variant);
            let guard = quote! {
                if !__r.rest.starts_with(#whole) { return __p::Err(__r.unknown_variant::<#profile>(__VARIANTS)); }
            };
            self.arm(at, layout, variant, matches!(layout, Layout::Keyed).then_some(guard), profile)
        });
        // The variants that are only a key share one branch, in which the optimiser makes the `match` a
        // table.
        let bare = declared[..bare].split_last().map(|(last, before)| {
            let (at, idents, last) =
                (0..before.len(), before.iter().map(|variant| variant.ident), last.ident);
            quote! {
                if __at < #bare && __r.bare_key(__len) {
                    return __p::Ok(match __at { #(#at => Self::#idents,)* _ => Self::#last });
                }
            }
        });
        // One slot in eight is taken, so few keys collide.
        let (keys, slots) = (declared.len(), (declared.len() * 8).next_power_of_two());
        let words = declared
            .iter()
            .map(|variant| {
                variant
                    .key
                    .bytes()
                    .literal()
                    .map_or(PREFIX_WORDS, |key| key.len().div_ceil(8).min(PREFIX_WORDS))
            })
            .max();
        let index =
            match declared.iter().all(|variant| matches!(variant.key.value, KeyValue::Integer(0..=255))) {
                true => quote!(__p::ByteIndex),
                false => quote!(__p::Index<#keys, #slots, #words>),
            };
        let key = self.variant_key();
        quote! {
            static __INDEX: #index = <#index>::new(__VARIANTS.keys);
            let (__at, __len) = __r.find_variant(#key, __VARIANTS, &__INDEX);
            #bare
            match __at { #(#arms)* _ => #last }
        }
    }

    fn arm(
        &self,
        at: usize,
        layout: &Layout,
        variant: &Variant,
        guard: Option<TokenStream>,
        outer: Profile,
    ) -> TokenStream {
        let (ident, name, tags) = (variant.ident, variant.name(), &variant.attrs.tags);
        let path = quote!(Self::#ident);
        let payload = self.read_record(&variant.record, &path, Label::of(layout, variant), outer.under(tags));
        let payload = quote!(__r.named(#name, |__r| { #payload }));
        let start = start(variant);
        let body = match layout {
            Layout::Keyed if variant.record.shape == Shape::Unit => {
                quote!(__r.chosen(#start).map(|()| #path))
            }
            Layout::Keyed => {
                let open = bind(quote!(()), quote!(__r.open_variant(#start)));
                quote!(#open let __v = #payload; __r.close(); __v)
            }
            _ => payload,
        };
        let body = tagged(outer, tags, body);
        quote!(#at => __r.fork(|__r| { #guard #body }),)
    }
}

/// Reads a variant that is one of these `bytes`.
fn by_byte(variants: &[Variant], bytes: &[u8], last: &TokenStream) -> TokenStream {
    let idents = variants.iter().map(|variant| variant.ident);
    quote! {
        let [__byte, __rest @ ..] = __r.rest else { return #last };
        let __v = match *__byte { #(#bytes => Self::#idents,)* _ => return #last };
        __r.rest = __rest;
        __p::Ok(__v)
    }
}

/// What a variant starts with in the default layout, inside its tags.
fn start(variant: &Variant) -> Bytes {
    let key = variant.key.bytes();
    if variant.record.shape == Shape::Unit { key } else { Bytes::head(MAP, 1).then(key) }
}

fn whole_start(variant: &Variant) -> Bytes {
    tag_heads(&variant.attrs.tags).then(start(variant))
}
