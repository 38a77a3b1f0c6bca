//! One field's value.

use crate::attr::in_module;
use crate::emit::checks::{read_len, read_validate};
use crate::emit::context::{Impl, Profile, call, default};
use crate::emit::encode::field::{same, value_writer};
use crate::key::Tag;
use crate::model::{Field, Presence, Shape};
use crate::spelling::{Layer, tuple_items};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{ExprPath, Type};

pub fn tagged(profile: Profile, tags: &[Tag], content: TokenStream) -> TokenStream {
    profile.nest(
        tags,
        content,
        |profile, tag, content| quote!(__r.tagged::<#profile, _>(#tag, |__r| { #content })),
    )
}

impl Impl<'_> {
    /// The call that reads a map's field. `arguments` are the leading arguments, which all these calls share.
    pub(super) fn read_keyed(&self, field: &Field, arguments: &TokenStream, profile: Profile) -> TokenStream {
        let (ty, presence) = (field.ty, field.presence(Shape::Map));
        let is_by_impl = presence == Presence::UnlessNone && !self.is_layered(field) && !field.is_checked();
        match &field.attrs.tags[..] {
            [] if is_by_impl => return quote!(__r.entry::<#profile, #ty>(#arguments)),
            [tag] if is_by_impl => {
                let inside = profile.under(&field.attrs.tags);
                return quote!(__r.tagged_entry::<#profile, #inside, #ty>(#arguments, #tag));
            }
            _ => {}
        }
        let mut value =
            read_validate(field, self.read_value(field, presence == Presence::UnlessNone, profile));
        if field.is_checked() {
            let is_read = is_read_flag(field);
            value = quote!({ #is_read = true; #value });
        }
        let optional = match presence {
            Presence::UnlessDefault => {
                let (default, same, write) = (default(field), same(field), value_writer(field, profile));
                let heads = self.read_heads(field);
                return quote!(__r.default_entry::<#profile, #ty>(#arguments, #heads, || #default, #same, #write, |__r| #value));
            }
            Presence::Always if field.attrs.has("if_missing") => {
                let (heads, missing) = (self.read_heads(field), default(field));
                return quote!(__r.if_missing_entry::<#profile, #ty>(#arguments, #heads, || #missing, |__r| #value));
            }
            Presence::UnlessNone => self.is_option(field),
            Presence::Always if field.attrs.has("nullable") => quote!(__P::LENIENT),
            Presence::Always => quote!(false),
        };
        let none = self.none(field);
        quote!(__r.entry_with::<#profile, #ty>(#arguments, #optional, || #none, |__r| #value))
    }

    /// `Some` of the field's `None`, if it has one.
    pub(super) fn none(&self, field: &Field) -> TokenStream {
        let ty = self.of(field.ty);
        match (self.is_layered(field), field.spelled_option()) {
            _ if field.has_codec() => quote!(__p::None),
            (false, _) => quote!(#ty::__absent()),
            (true, Some(_)) => quote!(__p::Some(__p::None)),
            (true, None) => quote!(__p::None),
        }
    }

    /// Reads a field. An `Option` is known to be `Some` if `present`. A map's plain field does not come here,
    /// because `read_keyed` reads it with one call.
    pub(super) fn read_value(&self, field: &Field, present: bool, outer: Profile) -> TokenStream {
        let (ty, tags) = (field.ty, &field.attrs.tags);
        let profile = outer.under(tags);
        let tagged = |outer, tags, read| tagged(outer, tags, read_len(field, profile, read));
        if let Some(decode) = field.whole_codec("decode") {
            return tagged(outer, tags, custom(&decode, ty, profile));
        }
        if self.is_layered(field) {
            let Some(content) = field.spelled_option().filter(|_| !field.has_codec()) else {
                return tagged(outer, tags, layers(ty, field.each(), profile));
            };
            let content = tagged(outer, tags, layers(content, field.each(), profile));
            return match present {
                true => {
                    quote!(__r.none_if_null_refused::<#profile, #ty>(|| __p::Some(__p::None), |__r| #content.map(__p::Some)))
                }
                false => quote!(__r.option::<#profile, _>(|__r| #content)),
            };
        }
        if field.has_codec() || (!present && tags.is_empty()) {
            return tagged(outer, tags, quote!(__r.read::<#profile, #ty>()));
        }
        if tags.is_empty() {
            return tagged(outer, tags, quote!(__r.present::<#profile, #ty>()));
        }
        let of = self.of(ty);
        let content = tagged(outer, tags, quote!(#of::__read_present::<#profile>(__r)));
        let takes_null = if present { quote!(__P::LENIENT) } else { quote!(true) };
        quote!(__r.none_if_null::<#profile, #ty>(#of::__absent, #takes_null, |__r| #content))
    }
}

/// The local that says whether a map's field with `len` or `validate` was read, and so has been checked.
pub fn is_read_flag(field: &Field) -> Ident {
    format_ident!("__is_read{}", field.index)
}

fn custom(decode: &ExprPath, ty: &Type, profile: Profile) -> TokenStream {
    let call = call(decode, &[&format_ident!("__d")]);
    quote!(__r.custom::<#profile, #ty>(|__d| #call))
}

/// Reads a type under `each`, or else under `owned`.
fn layers(ty: &Type, each: Option<&ExprPath>, profile: Profile) -> TokenStream {
    let inner = |ty| layers(ty, each, profile);
    match (Layer::of(ty), each, tuple_items(ty)) {
        (Some(Layer::Option(content)), ..) => {
            let content = inner(content);
            quote!(__r.option::<#profile, _>(|__r| #content))
        }
        (Some(Layer::Sequence(item)), ..) => {
            let item = inner(item);
            quote!(__r.each_item::<#profile, #ty>(|__r| #item))
        }
        (Some(Layer::Map { key, value }), ..) => {
            let key = if each.is_some() { quote!(__r.read::<#profile, #key>()) } else { inner(key) };
            let value = inner(value);
            quote!(__r.each_entry::<#profile, #ty>(|__r| #key, |__r| #value))
        }
        (None, Some(module), _) => custom(&in_module(module, "decode"), ty, profile),
        (None, None, Some(items)) => {
            let (len, at, items) = (items.len(), 0..items.len(), items.into_iter().map(inner));
            quote! {
                __r.fork(|__r| {
                    __r.array::<#profile>(#len)?;
                    let __v = (#(__r.indexed(#at, |__r| #items)?,)*);
                    __r.close();
                    __p::Ok(__v)
                })
            }
        }
        (None, None, None) => {
            quote!(({ use __p::AlreadyOwned as _; <__p::Owned<#ty>>::read::<#profile>(__r) }))
        }
    }
}
