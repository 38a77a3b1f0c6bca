//! A field's `len` and `validate`.

use super::constants::with_grouping;
use super::context::{Profile, bind, verdict};
use crate::model::Field;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

/// The constant `own`, which holds the lengths of the field's type, within those of its `len`.
pub fn narrowed(field: &Field, own: TokenStream) -> TokenStream {
    let Some(len) = &field.attrs.len else { return own };
    let [least, most] = [(&len.least, quote!(0)), (&len.most, quote!(__p::usize::MAX))]
        .map(|(bound, open)| bound.as_ref().map_or(open, |bound| with_grouping(bound.to_token_stream())));
    let arguments = quote!(#own, #least, #most);
    quote_spanned!(len.span=> __p::Bounds::narrowed(#arguments))
}

/// A constant expression for the lengths that a string or a collection with `len` may have.
pub fn bounds(field: &Field) -> Option<TokenStream> {
    let ty = field.ty;
    let own = if field.is_rest() { quote!(__p::RestItems) } else { quote!(__p::Measured) };
    field.attrs.len.is_some().then(|| narrowed(field, quote!(<#ty as #own>::LEN)))
}

/// An expression for the length of the field behind `place`, if the field has `len`.
pub fn measure(field: &Field, place: &impl ToTokens, profile: Profile) -> Option<TokenStream> {
    let ty = field.ty;
    field.attrs.len.is_some().then(|| quote!(<#ty as __p::Measured>::wire_len::<#profile>(#place)))
}

/// A statement of `Encode` that refuses the length `found`, if the field has `len`.
pub fn write_len(field: &Field, found: &impl ToTokens) -> Option<TokenStream> {
    bounds(field).map(|len| bind(quote!(()), quote!(__w.within(&__c, #found, const { #len }))))
}

/// A statement of `Encode` that runs the field's `validate` on `place`, if it has one.
pub fn write_validate(field: &Field, place: &impl ToTokens) -> Option<TokenStream> {
    field.attrs.validate.as_ref().map(verdict).map(|verdict| {
        let approve = bind(quote!(()), quote!(__w.approve(&__c, #verdict)));
        quote!({ let __v = #place; #approve })
    })
}

/// The statements of `Encode` for both, where nothing else writes the field's value.
pub fn write_both(field: &Field, place: &impl ToTokens, profile: Profile) -> TokenStream {
    let found = measure(field, place, profile.under(&field.attrs.tags));
    write_len(field, &found).into_iter().chain(write_validate(field, place)).collect()
}

/// `read`, after a look at the head if the field has `len`.
pub fn read_len(field: &Field, profile: Profile, read: TokenStream) -> TokenStream {
    let (Some(len), ty) = (bounds(field), field.ty) else { return read };
    quote!(__r.within::<#profile>(<#ty as __p::Measured>::MAJORS, const { #len }).and_then(|()| #read))
}

/// `read`, and then the field's `validate` if it has one.
pub fn read_validate(field: &Field, read: TokenStream) -> TokenStream {
    let (Some(approve), ty) = (approve(field, quote!(&__v)), field.ty) else { return read };
    let value = bind(quote!(__v), quote!(__r.fork::<#ty>(|__r| #read)));
    quote!(({ let __start = __r.rest; #value #approve __p::Ok::<_, __p::Fail>(__v) }))
}

/// A statement of `Decode` that runs the field's `validate` on `place`, and fails at `__start`.
fn approve(field: &Field, place: TokenStream) -> Option<TokenStream> {
    field.attrs.validate.as_ref().map(verdict).map(|verdict| {
        let approve = bind(quote!(()), quote!(__r.approve(__start, #verdict)));
        quote!({ let __v = #place; #approve })
    })
}

/// A statement of `Decode` that checks a map's field which no entry of its own gave, and fails at `__start`.
pub fn read_supplied(field: &Field, place: &TokenStream, profile: Profile) -> TokenStream {
    let (name, found) = (&field.name, measure(field, place, profile.under(&field.attrs.tags)));
    let len = bounds(field)
        .map(|len| bind(quote!(()), quote!(__r.supplied_within(__start, #found, const { #len }))));
    let approve = approve(field, place.clone());
    bind(quote!(()), quote!(__r.named(#name, |__r| { #len #approve __p::Ok(()) })))
}
