//! `Encode`. Each piece is an expression that takes the writer `__w` and the cursor `__c`, and
//! gives the next cursor.

use super::context::{Impl, Profile, at, bytes, call, default, local, variants_table, verdict};
use crate::key;
use crate::model::{Body, Field, Layout, Presence, Record, Shape, Variant};
use crate::plan::{self, Label, Value};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Fields;

impl Impl<'_> {
    pub(super) fn encode(&self) -> TokenStream {
        let attrs = &self.container.attrs;
        let profile = Profile::CALL.under(&attrs.tags);
        let body = match (self.proxy(), &self.container.body) {
            (Some(proxy), _) => quote_spanned! {at(proxy)=>
                let __v = <Self as __p::Into<#proxy>>::into(<Self as __p::Clone>::clone(self));
                __w.indirect(__c, |__w, __c| <#proxy as __rt::Encode>::__write::<#profile>(&__v, __w, __c))
            },
            (None, Body::Struct(body)) => {
                let bindings = body.fields.iter().filter(|field| !field.is_skipped()).map(|field| {
                    let (local, member) = (local(field), &field.member);
                    if self.container.packed {
                        quote!(let #local = &{ self.#member };)
                    } else {
                        quote!(let #local = &self.#member;)
                    }
                });
                let body = record(body, Label::None, profile);
                quote!(#(#bindings)* #body)
            }
            (None, Body::Enum(layout, variants)) => {
                let arms = variants.iter().map(|variant| arm(layout, variants, variant, profile));
                quote!(match *self { #(#arms)* })
            }
        };
        let body = tagged(Profile::CALL, &attrs.tags, body);
        let validate = attrs.validate.iter().map(verdict);
        let (signature, heads, asserts, same) =
            (self.signature(), self.heads(), self.late_asserts(profile), self.same());
        quote! {
            #[inline]
            #signature { __e.encode(self) }

            const __HEADS: __p::Heads = #heads;

            #[inline]
            fn __write<'__b, __P: __rt::Profile>(
                &self,
                __w: &mut __p::Writer<'__b>,
                __c: __p::Cursor<'__b>,
            ) -> __p::Written<'__b> {
                #asserts
                #(let __v = self; __w.approve(&__c, #validate)?;)*
                #body
            }

            #same
        }
    }

    /// Unit variants have the same bytes exactly when they are the same variant.
    fn same(&self) -> Option<TokenStream> {
        let Body::Enum(_, variants) = &self.container.body else {
            return None;
        };
        let fieldless = variants.iter().all(|variant| matches!(variant.record.declared, Fields::Unit));
        (fieldless && self.proxy().is_none()).then(|| {
            quote! {
                #[inline]
                fn __same(&self, __other: &Self) -> __p::Option<__p::bool> {
                    __p::Some(__p::discriminant(self) == __p::discriminant(__other))
                }
            }
        })
    }
}

fn tagged(profile: Profile, tags: &[u64], content: TokenStream) -> TokenStream {
    profile.nest(
        tags,
        content,
        |profile, tag, content| quote!(__w.tagged::<#profile>(__c, #tag, |__w, __c| { #content })),
    )
}

fn arm(layout: &Layout, variants: &[Variant], variant: &Variant, outer: Profile) -> TokenStream {
    let (ident, name, tags) = (variant.ident, variant.name(), &variant.attrs.tags);
    let profile = outer.under(tags);
    let payload = || {
        let payload = record(&variant.record, Label::of(layout, variant), profile);
        quote!(__w.named(__c, #name, |__w, __c| { #payload }))
    };
    let body = match layout {
        _ if variant.is_other() => {
            let (table, ty) = (variants_table(layout, variants), variant.record.fields[0].ty);
            quote!(__w.other::<#profile, #ty>(__c, #table, __f0))
        }
        Layout::Repr(int) => {
            quote!(__rt::Encode::__write::<#profile>(&(Self::#ident as ::core::primitive::#int), __w, __c))
        }
        Layout::Keyed if variant.record.shape == Shape::Unit => {
            let key = bytes(&variant.key.bytes());
            quote!(__w.put(__c, #key))
        }
        Layout::Keyed => {
            let (start, payload) =
                (bytes(&[key::head(key::MAP, 1), variant.key.bytes()].concat()), payload());
            quote! {
                let __c = __w.enter(__c)?;
                let __c = __w.put(__c, #start)?;
                __p::Ok(#payload?.close())
            }
        }
        _ => payload(),
    };
    let body = tagged(outer, tags, body);
    let bound = variant.record.fields.iter().filter(|field| !field.is_skipped());
    let (members, locals): (Vec<_>, Vec<_>) = bound.map(|field| (&field.member, local(field))).unzip();
    quote!(Self::#ident { #(#members: ref #locals,)* .. } => { #body })
}

/// Writes a struct's or a variant's fields, which are bound to their locals.
fn record(record: &Record, label: Label, profile: Profile) -> TokenStream {
    match record.shape {
        Shape::Unit => quote!(__w.null(__c)),
        Shape::Single => record.coded().map(|field| value(field, &local(field), false, profile)).collect(),
        Shape::Array => array(record, label, profile),
        Shape::Map => map(record, label, profile),
    }
}

fn array(record: &Record, label: Label, profile: Profile) -> TokenStream {
    let key = label.first().map(|key| bytes(&key.bytes())).into_iter();
    let len = length(key.len(), record.coded().map(|field| is_left_out(field, Shape::Array)));
    let items = record.coded().map(|field| guarded(field, Shape::Array, None, profile));
    quote! {
        let __c = __w.array(__c, #len)?;
        #(let __c = __w.put(__c, #key)?;)*
        #(#items)*
        __p::Ok(__c.close())
    }
}

fn map(record: &Record, label: Label, profile: Profile) -> TokenStream {
    let entries = plan::entries(record, label);
    let defaults = record.coded().filter(|field| field.attrs.has("default")).map(|field| {
        let (local, flag, name, default) = (local(field), default_flag(field), &field.name, default(field));
        let (known, write) = comparison(field, &quote!(#local), profile);
        quote! {
            let #flag = {
                let __d = #default;
                __w.is_default(&__c, #name, (#local, &__d), #known, #write)?
            };
        }
    });
    let mut len = length(
        entries.len() - record.coded().count(),
        record.coded().map(|field| is_left_out(field, Shape::Map)),
    );
    let rest = record.rest().map(|field| {
        len.extend(quote!(+ __rest.len));
        let (local, name, ty) = (local(field), &field.name, field.ty);
        quote!(let mut __rest = __p::Merge::new::<#profile>(__w, &__c, #name, <#ty as __p::RestField>::rest(#local))?;)
    });
    let entries = entries.iter().map(|entry| {
        let key = bytes(&entry.bytes);
        let unknown = rest.is_some().then(|| quote!(let __c = __rest.before(__w, __c, #key)?;));
        let entry = match entry.value {
            Value::Variant(variant) => {
                let both = bytes(&[&entry.bytes[..], &variant.bytes()].concat());
                quote!(let __c = __w.put(__c, #both)?;)
            }
            Value::Field(field)
                if field.presence(Shape::Map) == Presence::UnlessNone && field.attrs.tags.is_empty() =>
            {
                let (ty, name, local) = (field.ty, &field.name, local(field));
                quote!(let __c = __w.entry::<#profile, #ty>(__c, #key, #name, #local)?;)
            }
            Value::Field(field) => guarded(field, Shape::Map, Some(&entry.bytes), profile),
        };
        quote!(#unknown #entry)
    });
    let finish = rest.is_some().then(|| quote!(let __c = __rest.finish(__w, __c)?;));
    quote! {
        #(#defaults)*
        #rest
        let __c = __w.map(__c, #len)?;
        #(#entries)*
        #finish
        __p::Ok(__c.close())
    }
}

/// The number of items: `fixed`, and one for each field unless its condition holds.
fn length(fixed: usize, left_out: impl Iterator<Item = Option<TokenStream>>) -> TokenStream {
    let conditions: Vec<_> = left_out.collect();
    let (most, conditions) = (fixed + conditions.len(), conditions.iter().flatten());
    quote!(#most #(- #conditions as __p::usize)*)
}

fn default_flag(field: &Field) -> Ident {
    format_ident!("__is_default{}", field.index)
}

fn is_left_out(field: &Field, shape: Shape) -> Option<TokenStream> {
    let (ty, local, flag) = (field.ty, local(field), default_flag(field));
    match field.presence(shape) {
        Presence::Always => None,
        Presence::UnlessNone => Some(quote!(<#ty as __rt::Encode>::__is_absent(#local))),
        Presence::UnlessDefault => Some(quote!(#flag)),
    }
}

/// A statement that writes the field and its key, unless the field is left out.
fn guarded(field: &Field, shape: Shape, key: Option<&[u8]>, profile: Profile) -> TokenStream {
    let (name, key) = (&field.name, key.map(bytes).into_iter());
    let value = value(field, &local(field), field.presence(shape) == Presence::UnlessNone, profile);
    let write = quote! {
        #(let __c = __w.put(__c, #key)?;)*
        __w.named(__c, #name, |__w, __c| #value)?
    };
    match is_left_out(field, shape) {
        Some(left_out) => quote!(let __c = if #left_out { __c } else { #write };),
        None => quote!(let __c = { #write };),
    }
}

/// Writes the field behind the reference `place`. An `Option` is known to be `Some` if `present`.
fn value(field: &Field, place: &Ident, present: bool, outer: Profile) -> TokenStream {
    let (ty, tags) = (field.ty, &field.attrs.tags);
    let profile = outer.under(tags);
    if let Some(encode) = &field.attrs.encode_with {
        let call = call(encode, &[place, &format_ident!("__e")]);
        return tagged(outer, tags, quote!(__w.custom::<#profile>(__c, |__e| #call)));
    }
    // A field's tags wrap the content of `Some`, but the whole of what a codec reads.
    if field.has_codec() || (!present && tags.is_empty()) {
        return tagged(outer, tags, quote!(<#ty as __rt::Encode>::__write::<#profile>(#place, __w, __c)));
    }
    let content =
        tagged(outer, tags, quote!(<#ty as __rt::Encode>::__write_present::<#profile>(#place, __w, __c)));
    if present {
        return content;
    }
    quote!(if <#ty as __rt::Encode>::__is_absent(#place) { __w.null(__c) } else { #content })
}

/// What the runtime needs to compare a field with its default `__d`: the type's own answer, and a
/// closure that writes either of them.
pub(super) fn comparison(field: &Field, place: &TokenStream, profile: Profile) -> (TokenStream, TokenStream) {
    let ty = field.ty;
    let known = match field.has_codec() {
        true => quote!(__p::None),
        false => quote!(<#ty as __rt::Encode>::__same(#place, &__d)),
    };
    let write = value(field, &format_ident!("__v"), false, profile);
    (known, quote!(|__v, __w, __c| #write))
}
