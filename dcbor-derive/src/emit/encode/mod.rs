//! `Encode`. Each piece is an expression that takes the writer `__w` and the cursor `__c`, and
//! gives the next cursor.

pub(super) mod field;
mod map;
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
        let attrs = &self.container.attrs;
        let profile = Profile::CALL.under(&attrs.tags);
        let body = match (self.proxy(), &self.container.body) {
            (Some(proxy), _) => quote_spanned! {at(proxy)=>
                let __v = <Self as __p::Into<#proxy>>::into(<Self as __p::Clone>::clone(self));
                __w.indirect(__c, |__w, __c| <#proxy as __rt::Encode>::__write::<#profile>(&__v, __w, __c))
            },
            (None, Body::Struct(record)) => {
                let body = match self.flattenable() {
                    Some(_) => self.write_map(record, Label::None, profile, quote!(__map)),
                    None => self.write_record(record, Label::None, profile),
                };
                let bindings = self.bindings(record);
                quote!(#bindings #body)
            }
            (None, Body::Enum(layout, variants)) => self.write_enum(layout, variants, profile),
        };
        let body = tagged(Profile::CALL, &attrs.tags, body);
        let validate = attrs.validate.iter().map(verdict);
        let mut body = quote!(#(let __v = self; __w.approve(&__c, #validate)?;)* #body);
        // Such a struct's codec is one of the trait's items, where another struct can call it too.
        let fields = self.flattenable().map(|record| {
            let (table, map) =
                (self.record_table(record, Label::None, usize::MAX), self.own_map(record, Label::None));
            let call = quote!(<Self as __rt::Encode>::__write_fields::<__P, _>(self, __w, __c, #map));
            let codec = std::mem::replace(&mut body, call);
            quote! {
                const __RECORD: &'static __p::Record = &#table;

                #[inline(always)]
                fn __write_fields<'__b, __P: __rt::Profile, __M: __p::WriteMap<'__b, __P>>(
                    &self,
                    __w: &mut __p::Writer<'__b>,
                    __c: __p::Cursor<'__b>,
                    __map: __M,
                ) -> __p::Written<'__b> {
                    #codec
                }
            }
        });
        let asserts = self.late_asserts(profile, quote!(__w.ambiguous(&__c)));
        let (signature, heads, same) = (self.signature(), self.heads(), self.same());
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
                #body
            }

            #same
            #fields
        }
    }

    /// Unit variants have the same bytes exactly when they are the same variant. An answer also vouches
    /// that a default is valid, which `validate` may deny.
    fn same(&self) -> Option<TokenStream> {
        let Body::Enum(_, variants) = &self.container.body else {
            return None;
        };
        let fieldless = variants.iter().all(|variant| matches!(variant.record.declared, Fields::Unit));
        (fieldless && self.proxy().is_none() && self.container.attrs.validate.is_none()).then(|| {
            quote! {
                #[inline]
                fn __same(&self, __other: &Self) -> __p::Option<__p::bool> {
                    __p::Some(__p::discriminant(self) == __p::discriminant(__other))
                }
            }
        })
    }
}
