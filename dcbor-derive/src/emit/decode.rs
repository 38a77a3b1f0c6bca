//! `Decode`. Each piece is an expression that takes the reader `__r` and gives a `Result`.

use super::context::{Impl, Profile, at, bytes, call, default, local, variants_table, verdict};
use super::encode::comparison;
use crate::key;
use crate::model::{Body, Field, Layout, Presence, Record, Shape, Variant};
use crate::plan::{self, Label, Value};
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};

impl Impl<'_> {
    pub(super) fn decode(&self) -> TokenStream {
        let attrs = &self.container.attrs;
        let profile = Profile::CALL.under(&attrs.tags);
        let body = match (self.proxy(), &self.container.body) {
            (Some(proxy), _) => quote_spanned! {at(proxy)=>
                let __start = __r.rest;
                let __v = __r.indirect::<#profile, #proxy>()?;
                __r.approve(__start, <Self as __p::TryFrom<#proxy>>::try_from(__v))
            },
            (None, Body::Struct(record)) => self.read_record(record, &quote!(Self), Label::None, profile),
            (None, Body::Enum(layout, variants)) => self.read_enum(layout, variants, profile),
        };
        let mut body = tagged(Profile::CALL, &attrs.tags, body);
        if let Some(validate) = attrs.validate.as_ref().map(verdict) {
            body = quote! {
                let __start = __r.rest;
                let __v: Self = __r.fork(|__r| { #body })?;
                { let __v = &__v; __r.approve(__start, #validate)?; }
                __p::Ok(__v)
            };
        }
        let (signature, heads, asserts, de) =
            (self.signature(), self.heads(), self.late_asserts(profile), &self.de);
        quote! {
            #[inline]
            #signature { __d.decode() }

            const __HEADS: __p::Heads = #heads;

            #[inline]
            fn __read<__P: __rt::Profile>(__r: &mut __p::Reader<'_, #de>) -> __p::Result<Self, __p::Fail> {
                #asserts
                #body
            }
        }
    }

    fn read_enum(&self, layout: &Layout, variants: &[Variant], profile: Profile) -> TokenStream {
        let declared = variants.iter().filter(|variant| !variant.is_other());
        let tries = declared.map(|variant| self.try_variant(layout, variant, profile));
        let table = variants_table(layout, variants);
        let first = match layout {
            Layout::Repr(int) => quote! {
                let __start = __r.rest;
                let __n = __r.read::<#profile, ::core::primitive::#int>()?;
            },
            Layout::Array | Layout::Discriminator(_) => quote!(let __key = __r.variant_key(#table);),
            Layout::Keyed | Layout::Untagged => quote!(),
        };
        let last = match (layout, variants.iter().find(|variant| variant.is_other())) {
            (Layout::Repr(_), _) => quote!(__p::Err(__r.unknown_key(__start))),
            (Layout::Untagged, _) => quote!(__p::Err(__r.unaccepted::<#profile>())),
            (_, Some(Variant { ident, record, .. })) => {
                let Field { member, ty, .. } = &record.fields[0];
                quote!(__p::Ok(Self::#ident { #member: __r.other::<#profile, #ty>(#table)? }))
            }
            (_, None) => quote!(__p::Err(__r.unknown_variant::<#profile>(#table))),
        };
        quote!(#first #(#tries)* #last)
    }

    /// A statement that returns the variant if the input is one. The choice is never undone.
    fn try_variant(&self, layout: &Layout, variant: &Variant, outer: Profile) -> TokenStream {
        let (ident, name, tags) = (variant.ident, variant.name(), &variant.attrs.tags);
        let payload = self.read_record(
            &variant.record,
            &quote!(Self::#ident),
            Label::of(layout, variant),
            outer.under(tags),
        );
        let payload = quote!(__r.named(#name, |__r| { #payload }));
        let key = variant.key.bytes();
        let (condition, body) = match layout {
            Layout::Repr(int) => {
                (quote!(__n == Self::#ident as ::core::primitive::#int), quote!(__p::Ok(Self::#ident)))
            }
            Layout::Untagged => {
                let heads = self.variant_heads(layout, variant);
                (quote!(__r.accepts::<#outer>(const { &#heads })), payload)
            }
            Layout::Array | Layout::Discriminator(_) => {
                let key = bytes(&key);
                (quote!(__key.starts_with(#key)), payload)
            }
            Layout::Keyed => {
                let is_unit = variant.record.shape == Shape::Unit;
                let start = if is_unit { key } else { [key::head(key::MAP, 1), key].concat() };
                let (whole, start) = (bytes(&[&key::tag_heads(tags), &start[..]].concat()), bytes(&start));
                let body = match is_unit {
                    true => quote!(__r.chosen(#start)?; __p::Ok(Self::#ident)),
                    false => quote! {
                        __r.enter(__r.rest)?;
                        __r.chosen(#start)?;
                        let __v = #payload?;
                        __r.close();
                        __p::Ok(__v)
                    },
                };
                (quote!(__r.rest.starts_with(#whole)), body)
            }
        };
        let body = tagged(outer, tags, body);
        quote!(if #condition { return { #body }; })
    }

    /// Reads a struct's or a variant's fields, and builds it as `path { ... }`.
    fn read_record(
        &self,
        record: &Record,
        path: &TokenStream,
        label: Label,
        profile: Profile,
    ) -> TokenStream {
        let statements = match record.shape {
            Shape::Unit => quote!(__r.null::<#profile>()?;),
            Shape::Single => {
                let (locals, values): (Vec<_>, Vec<_>) = record
                    .coded()
                    .map(|field| (local(field), self.read_value(field, false, profile)))
                    .unzip();
                // A missing impl then reads as it does for `__HEADS`, and is reported once.
                let types = record.coded().filter(|field| !field.has_codec()).map(|field| self.of(field.ty));
                quote!(#(let _ = #types::__OPTIONAL;)* #(let #locals = #values?;)*)
            }
            Shape::Array => self.read_array(record, label, profile),
            Shape::Map => self.read_map(record, label, profile),
        };
        let fields = record.fields.iter().map(|field| {
            let (member, local) = (&field.member, local(field));
            let value = if field.is_skipped() { default(field) } else { quote!(#local) };
            quote!(#member: #value)
        });
        quote!(#statements __p::Ok(#path { #(#fields),* }))
    }

    fn read_array(&self, record: &Record, label: Label, profile: Profile) -> TokenStream {
        let key = label.first().map(|key| bytes(&key.bytes())).into_iter();
        let optional = record.coded().any(|field| field.attrs.has("optional"));
        let len = key.len() + record.coded().count() - usize::from(optional);
        let items = record.coded().map(|field| {
            let (local, name, ty, optional) = (local(field), &field.name, field.ty, field.attrs.has("optional"));
            let value = self.read_value(field, optional, profile);
            match optional {
                true => quote!(let #local = if __more { __r.named(#name, |__r| #value)? } else { __r.left_off::<#ty>()? };),
                false => quote!(let #local = __r.named(#name, |__r| #value)?;),
            }
        });
        quote! {
            let __more = __r.array::<#profile>(#len, #optional)?;
            #(__r.chosen(#key)?;)*
            #(#items)*
            __r.close();
        }
    }

    fn read_map(&self, record: &Record, label: Label, profile: Profile) -> TokenStream {
        let entries = plan::entries(record, label);
        let keys = bytes(&entries.iter().flat_map(|entry| entry.bytes.clone()).collect::<Vec<_>>());
        let optional = entries.iter().map(|entry| match entry.value {
            Value::Field(field) => self.may_be_left_out(field),
            Value::Variant(_) => quote!(false),
        });
        let open = record.is_open();
        let (declare, keep) = match record.rest() {
            Some(field) => {
                let (local, ty) = (local(field), field.ty);
                (
                    quote!(let mut #local = <#ty as __p::RestField>::empty();),
                    quote!(<#ty as __p::RestField>::rest_mut(&mut #local)),
                )
            }
            None => (quote!(), quote!(&mut __p::Ignore)),
        };
        let unknown = |key| open.then(|| quote!(__r.unknown::<#profile>(&mut __m, #key, #keep)?;));
        let statements = entries.iter().map(|entry| {
            let key = bytes(&entry.bytes);
            let unknown = unknown(quote!(__p::Some(#key)));
            match entry.value {
                Value::Field(field) => {
                    let (local, value) = (local(field), self.read_entry(field, &entry.bytes, profile));
                    quote!(#unknown let #local = #value;)
                }
                Value::Variant(variant) => {
                    let variant = bytes(&variant.bytes());
                    quote!(#unknown __r.key::<#profile>(&__m, #key)?; __r.chosen(#variant)?;)
                }
            }
        });
        let last = unknown(quote!(__p::None));
        quote! {
            let mut __m = __r.map::<#profile>(const { &__p::Record::new(#keys, &[#(#optional),*], #open) })?;
            #declare
            #(#statements)*
            #last
            __r.end_map::<#profile>(&__m)?;
        }
    }

    /// A constant that says whether the input may lack the field's key.
    fn may_be_left_out(&self, field: &Field) -> TokenStream {
        let ty = self.of(field.ty);
        match field.presence(Shape::Map) {
            Presence::UnlessNone => quote!(#ty::__OPTIONAL),
            Presence::UnlessDefault => quote!(true),
            Presence::Always if field.attrs.has("nullable") => quote!(__P::LENIENT),
            Presence::Always => quote!(false),
        }
    }

    /// The value of a map's field, with its key read too.
    fn read_entry(&self, field: &Field, key: &[u8], profile: Profile) -> TokenStream {
        let (ty, name, key, presence) = (field.ty, &field.name, bytes(key), field.presence(Shape::Map));
        if presence == Presence::UnlessNone && field.attrs.tags.is_empty() {
            return quote!(__r.entry::<#profile, #ty>(&mut __m, #key, #name)?);
        }
        let mut value = self.read_value(field, presence == Presence::UnlessNone, profile);
        let optional = self.may_be_left_out(field);
        let absent = if presence == Presence::UnlessDefault {
            let (default, (known, write)) = (default(field), comparison(field, &quote!(&__v), profile));
            value = quote!({
                let __start = __r.rest;
                let (__v, __d) = (#value?, #default);
                __r.refuse_default::<#profile, #ty>(__start, &__d, #known, #write)?;
                __p::Ok(__v)
            });
            default
        } else if field.has_codec() {
            quote!(return __p::Err(__r.blame::<#profile>(&__m)))
        } else {
            quote!(__r.absent::<#profile, #ty>(&__m, #optional)?)
        };
        quote!(if __r.has_key(&mut __m, #key, #optional) { __r.named(#name, |__r| #value)? } else { #absent })
    }

    /// Reads a field. An `Option` is known to be `Some` if `present`.
    fn read_value(&self, field: &Field, present: bool, outer: Profile) -> TokenStream {
        let (ty, tags) = (field.ty, &field.attrs.tags);
        let profile = outer.under(tags);
        if let Some(decode) = &field.attrs.decode_with {
            let call = call(decode, &[&format_ident!("__d")]);
            return tagged(outer, tags, quote!(__r.custom::<#profile, #ty>(|__d| #call)));
        }
        if field.has_codec() || (!present && tags.is_empty()) {
            return tagged(outer, tags, quote!(__r.read::<#profile, #ty>()));
        }
        if tags.is_empty() {
            return quote!(__r.present::<#profile, #ty>());
        }
        let of = self.of(ty);
        let content = tagged(outer, tags, quote!(#of::__read_present::<#profile>(__r)));
        let takes_null = if present { quote!(__P::LENIENT) } else { quote!(true) };
        quote!(__r.none_or::<#ty>(#takes_null, |__r| #content))
    }
}

fn tagged(profile: Profile, tags: &[u64], content: TokenStream) -> TokenStream {
    profile.nest(
        tags,
        content,
        |profile, tag, content| quote!(__r.tagged::<#profile, _>(#tag, |__r| { #content })),
    )
}
