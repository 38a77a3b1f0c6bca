//! `Decode`. Each piece is an expression that takes the reader `__r` and gives a `Result`.

mod array;
mod field;
mod map;
mod record;
mod variant;

use super::context::{Impl, Profile, at, verdict};
use crate::model::Body;
use crate::plan::Label;
use field::tagged;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

impl Impl<'_> {
    pub(super) fn decode(&self) -> TokenStream {
        let (attrs, label) = (&self.container.attrs, Label::of_struct(self.container));
        let profile = Profile::CALL.under(&attrs.tags);
        let body = match (self.proxy(), &self.container.body) {
            (Some(proxy), _) => quote_spanned! {at(proxy)=>
                let __start = __r.rest;
                let __v = __r.indirect::<#profile, #proxy>()?;
                __r.approve(__start, <Self as __p::TryFrom<#proxy>>::try_from(__v))
            },
            (None, Body::Struct(record)) => self.read_record(record, &quote!(Self), label, profile),
            (None, Body::Enum(layout, variants)) => self.read_enum(layout, variants, profile),
        };
        let mut body = match attrs.tags.split_first() {
            Some((first, others)) => {
                let body = tagged(Profile::CALL.under(&attrs.tags[..1]), others, body);
                quote!(__r.tagged_if::<__P, __HEAD, _>(#first, |__r| { #body }))
            }
            None => body,
        };
        if let Some(validate) = attrs.validate.as_ref().map(verdict) {
            body = quote! {
                let __start = __r.rest;
                let __v: Self = __r.fork(|__r| { #body })?;
                { let __v = &__v; __r.approve(__start, #validate)?; }
                __p::Ok(__v)
            };
        }
        let (de, path, advice) = (&self.de, self.path(), self.advise_bound());
        let (fit, asserts) = (self.fit_asserts(profile), self.late_asserts(profile));
        let method = |name, generics, more, body| {
            quote! {
                fn #name<__P: __rt::Profile #generics>(__r: &mut __p::Reader<'_, #de> #more) -> __p::Result<Self, __p::Fail> {
                    #body
                }
            }
        };
        // The codec stands where `flatten` or `WithoutTag` can call it too, if either applies to the type.
        let (body, shared) = if let Some(record) = self.flattenable() {
            let map = self.own_map(record, label);
            let codec = method(
                quote!(__read_fields),
                quote!(, __M: __p::ReadMap<#de, __P>),
                quote!(, __map: __M),
                quote!(#asserts #fit #body),
            );
            (quote!(<Self as #path>::__read_fields::<__P, _>(__r, #map)), quote!(#[inline(always)] #codec))
        } else if self.container.is_group() {
            let codec = method(
                quote!(__read_items),
                quote!(, __A: __p::ReadArray<#de>),
                quote!(, mut __a: __A),
                quote!(#asserts #fit #body),
            );
            (quote!(<Self as #path>::__read_items::<__P, _>(__r, __p::Own)), quote!(#[inline(always)] #codec))
        } else if attrs.tags.is_empty() {
            (quote!(#asserts #fit #body), quote!())
        } else {
            let codec = method(
                quote!(__read_tagged),
                quote!(, const __HEAD: __p::bool),
                quote!(),
                quote!(#asserts #fit #body),
            );
            (quote!(<Self as #path>::__read_tagged::<__P, true>(__r)), quote!(#[inline] #codec))
        };
        let read = self.inlined(method(quote!(__read), quote!(), quote!(), quote!(#advice #body)));
        let (signature, heads, record) = (self.signature(), self.heads_items(), self.record_items());
        let group = self.group_item();
        quote! {
            #[inline]
            #signature { __d.decode() }

            #heads
            #record
            #group

            #read
            #shared
        }
    }
}
