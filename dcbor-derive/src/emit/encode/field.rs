//! One field's value, which stands behind a reference.

use crate::attr::in_module;
use crate::emit::checks::{measure, write_len};
use crate::emit::context::{Profile, call};
use crate::key::Tag;
use crate::model::{Field, Presence, Shape};
use crate::spelling::Layer;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{ExprPath, Type};

pub fn tagged(profile: Profile, tags: &[Tag], content: TokenStream) -> TokenStream {
    profile.nest(
        tags,
        content,
        |profile, tag, content| quote!(__w.tagged::<#profile>(__c, #tag, |__w, __c| { #content })),
    )
}

/// Whether a map's field is written by its type's impl, and left out only if it is `None`. Such a field
/// bypasses `value`, unless it has several tags. `read_keyed` makes the same choice for reading.
pub fn is_by_impl(field: &Field) -> bool {
    field.presence(Shape::Map) == Presence::UnlessNone && field.each().is_none() && !field.is_checked()
}

/// Whether the field is `None`.
pub fn is_absent(field: &Field, place: &impl ToTokens) -> TokenStream {
    let ty = field.ty;
    match (field.each(), field.spelled_option()) {
        (None, _) => quote!(<#ty as __rt::Encode>::__is_absent(#place)),
        (Some(_), Some(_)) => quote!(#place.is_none()),
        (Some(_), None) => quote!(false),
    }
}

/// A function that says whether two values of the field have the same encoding, if their type knows.
pub fn same(field: &Field) -> TokenStream {
    let ty = field.ty;
    match field.has_codec() || field.each().is_some() {
        true => quote!(|_, _| __p::None),
        false => quote!(<#ty as __rt::Encode>::__same),
    }
}

/// A closure that writes any value of a `default` field.
pub fn value_writer(field: &Field, profile: Profile) -> TokenStream {
    let write = value(field, &format_ident!("__v"), false, profile);
    quote!(#[inline(always)] |__v, __w, __c| #write)
}

/// Writes the field behind the reference `place`. An `Option` is known to be `Some` if `present`.
pub fn value(field: &Field, place: &Ident, present: bool, outer: Profile) -> TokenStream {
    let write = measured_value(field, place, present, outer);
    match measure(field, place, outer.under(&field.attrs.tags)) {
        Some(found) => quote!({ let __found = #found; #write }),
        None => write,
    }
}

/// The same, where `__found` is the length of a field with `len`. That is checked inside the field's tags.
fn measured_value(field: &Field, place: &Ident, present: bool, outer: Profile) -> TokenStream {
    let (ty, tags) = (field.ty, &field.attrs.tags);
    let profile = outer.under(tags);
    let tagged = |outer, tags, write| match write_len(field, &quote!(__found)) {
        Some(check) => tagged(outer, tags, quote!({ #check #write })),
        None => tagged(outer, tags, write),
    };
    if let Some(encode) = field.whole_codec("encode") {
        return tagged(outer, tags, custom(&encode, place, profile));
    }
    if let Some(module) = field.each() {
        let Some(content) = field.spelled_option() else {
            return tagged(outer, tags, layers(ty, module, place, profile));
        };
        let content = tagged(outer, tags, layers(content, module, &format_ident!("__v"), profile));
        return match present {
            true => quote!(match #place { __p::Some(__v) => #content, __p::None => __w.null(__c) }),
            false => quote!(__w.option(__c, #place, |__v, __w, __c| #content)),
        };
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

fn custom(encode: &ExprPath, place: &Ident, profile: Profile) -> TokenStream {
    let call = call(encode, &[place, &format_ident!("__e")]);
    quote!(__w.custom::<#profile>(__c, |__e| #call))
}

/// Writes a type under `each`.
fn layers(ty: &Type, module: &ExprPath, place: &Ident, profile: Profile) -> TokenStream {
    let Some(layer) = Layer::of(ty) else {
        return custom(&in_module(module, "encode"), place, profile);
    };
    let method = match layer {
        Layer::Option(_) => quote!(option),
        Layer::Sequence(_) => quote!(each_item::<#ty>),
        Layer::Map { .. } => quote!(each_value::<#profile, #ty>),
    };
    let content = layers(layer.content(), module, &format_ident!("__v"), profile);
    quote!(__w.#method(__c, #place, |__v, __w, __c| #content))
}
