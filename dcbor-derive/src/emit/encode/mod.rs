//! `Encode`. Each piece is an expression that takes the writer `__w` and the cursor `__c`, and
//! gives the next cursor.

mod array;
pub(super) mod field;
mod map;
mod newtype;
mod record;
mod variant;

use super::context::{Impl, Profile, at, verdict};
use crate::model::Body;
use crate::plan::Label;
use field::tagged;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Fields;

impl Impl<'_> {
    pub(super) fn encode(&self) -> TokenStream {
        let (attrs, label) = (&self.container.attrs, Label::of_struct(self.container));
        let profile = Profile::CALL.under(&attrs.tags);
        let body = match (self.proxy(), &self.container.body) {
            (Some(proxy), _) => quote_spanned! {at(proxy)=>
                let __v = <Self as __p::Into<#proxy>>::into(<Self as __p::Clone>::clone(self));
                __w.indirect(__c, |__w, __c| <#proxy as __rt::Encode>::__write::<#profile>(&__v, __w, __c))
            },
            (None, Body::Struct(record)) => {
                let body = match self.flattenable() {
                    Some(_) => self.write_map(record, label, profile, quote!(__map)),
                    None => self.write_record(record, label, profile),
                };
                let bindings = self.bindings(record);
                quote!(#bindings #body)
            }
            (None, Body::Enum(layout, variants)) => self.write_enum(layout, variants, profile),
        };
        let body = match attrs.tags.split_first() {
            Some((first, others)) => {
                let body = tagged(Profile::CALL.under(&attrs.tags[..1]), others, body);
                quote!(__w.tagged_if::<__P, __HEAD>(__c, #first, |__w, __c| { #body }))
            }
            None => body,
        };
        let (validate, fit, asserts) =
            (attrs.validate.iter().map(verdict), self.fit_asserts(profile), self.late_asserts(profile));
        let codec = quote!(#asserts #fit #(let __v = self; __w.approve(&__c, #validate)?;)* #body);
        let method = |name, generics, more, body| {
            quote! {
                fn #name<'__b, __P: __rt::Profile #generics>(
                    &self,
                    __w: &mut __p::Writer<'__b>,
                    __c: __p::Cursor<'__b>
                    #more
                ) -> __p::Written<'__b> {
                    #body
                }
            }
        };
        // The codec stands where `flatten` or `WithoutTag` can call it too, if either applies to the type.
        let (body, shared) = if let Some(record) = self.flattenable() {
            let map = self.own_map(record, label);
            let codec = method(
                quote!(__write_fields),
                quote!(, __M: __p::WriteMap<'__b, __P>),
                quote!(, __map: __M),
                codec,
            );
            (
                quote!(<Self as __rt::Encode>::__write_fields::<__P, _>(self, __w, __c, #map)),
                quote!(#[inline(always)] #codec),
            )
        } else if self.container.is_group() {
            let codec = method(quote!(__write_items), quote!(, const __HEAD: __p::bool), quote!(), codec);
            let count = self.count_items();
            (
                quote!(<Self as __rt::Encode>::__write_items::<__P, true>(self, __w, __c)),
                quote!(#[inline(always)] #codec #count),
            )
        } else if attrs.tags.is_empty() {
            (codec, quote!())
        } else {
            let codec = method(quote!(__write_tagged), quote!(, const __HEAD: __p::bool), quote!(), codec);
            (
                quote!(<Self as __rt::Encode>::__write_tagged::<__P, true>(self, __w, __c)),
                quote!(#[inline] #codec),
            )
        };
        let write = self.inlined(method(quote!(__write), quote!(), quote!(), body));
        let (signature, heads, record, same) =
            (self.signature(), self.heads_items(), self.record_items(), self.same());
        let newtype = self.newtype_items();
        let group = self.group_item();
        quote! {
            #[inline]
            #signature { __e.encode(self) }

            #heads
            #record
            #group

            #write
            #shared
            #same
            #newtype
        }
    }

    /// Unit variants have the same bytes exactly when they are the same variant. An answer spares a
    /// default its `validate`, which must stay so: such a default has always been written as no entry.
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
