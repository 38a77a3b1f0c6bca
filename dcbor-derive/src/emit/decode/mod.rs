//! `Decode`. Each piece is an expression that takes the reader `__r` and gives a `Result`.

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
        // Such a struct's codec is one of the trait's items, where another struct can call it too.
        let (de, path) = (&self.de, self.path());
        let fields = self.flattenable().map(|record| {
            let (table, map) =
                (self.record_table(record, Label::None, usize::MAX), self.own_map(record, Label::None));
            let codec =
                std::mem::replace(&mut body, quote!(<Self as #path>::__read_fields::<__P, _>(__r, #map)));
            quote! {
                const __RECORD: &'static __p::Record = &#table;

                #[inline(always)]
                fn __read_fields<__P: __rt::Profile, __M: __p::ReadMap<#de, __P>>(
                    __r: &mut __p::Reader<'_, #de>,
                    __map: __M,
                ) -> __p::Result<Self, __p::Fail> {
                    #codec
                }
            }
        });
        let advice = self.advise_bound();
        let asserts = self.late_asserts(profile, quote!(__r.ambiguous()));
        let (signature, heads) = (self.signature(), self.heads());
        quote! {
            #[inline]
            #signature { __d.decode() }

            const __HEADS: __p::Heads = #heads;

            #[inline]
            fn __read<__P: __rt::Profile>(__r: &mut __p::Reader<'_, #de>) -> __p::Result<Self, __p::Fail> {
                #advice
                #asserts
                #body
            }

            #fields
        }
    }
}
