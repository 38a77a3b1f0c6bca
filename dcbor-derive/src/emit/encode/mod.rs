//! `Encode`. Each piece is an expression that takes the writer `__w` and the cursor `__c`, and
//! gives the next cursor.

pub(super) mod field;
mod flat;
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
                let (bindings, body) =
                    (self.bindings(&record.fields), self.write_record(record, Label::None, profile));
                quote!(#bindings #body)
            }
            (None, Body::Enum(layout, variants)) => self.write_enum(layout, variants, profile),
        };
        let body = tagged(Profile::CALL, &attrs.tags, body);
        let validate = attrs.validate.iter().map(verdict);
        let asserts = self.late_asserts(profile, quote!(__w.ambiguous(&__c)));
        let (signature, heads, same, entries) =
            (self.signature(), self.heads(), self.same(), self.entries_items());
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
            #entries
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
