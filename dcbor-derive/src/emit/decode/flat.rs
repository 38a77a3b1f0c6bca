//! A map's fields as places to read into: for the struct that flattens it, and for its own `flatten`
//! fields.

use super::record::{construct, read_label};
use crate::emit::context::{Impl, Profile, bind, bytes, local, tree, verdict};
use crate::model::Record;
use crate::plan::{self, Label, Value};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Member;

impl Impl<'_> {
    /// The trait's items that let another struct flatten this one.
    pub(super) fn slots_items(&self) -> Option<TokenStream> {
        let record = self.container.flattenable().filter(|_| self.proxy().is_none())?;
        let (table, de) = (self.record_table(record, Label::None, usize::MAX), &self.de);
        let ((pattern, slots), value) =
            (self.slots(record, Label::None, Profile::CALL), construct(record, &quote!(Self)));
        let slots = match self.container.attrs.validate.as_ref().map(verdict) {
            Some(verdict) => quote! {
                __p::then::<__P, _, Self>(#slots, |__r, __start, #pattern| {
                    let __v = #value;
                    { let __v = &__v; __r.approve(__start, #verdict)?; }
                    __p::Ok(__v)
                })
            },
            None => quote!(__p::build::<__P, _, Self>(#slots, |#pattern| #value)),
        };
        Some(quote! {
            const __RECORD: &'static __p::Record = &#table;

            #[inline(always)]
            fn __slots<__P: __rt::Profile>() -> impl __p::Slots<#de, __P, Output = Self> {
                #slots
            }
        })
    }

    pub(super) fn read_flat(&self, record: &Record, label: Label, profile: Profile) -> TokenStream {
        let (table, (pattern, slots)) = (self.table(record, label), self.slots(record, label, profile));
        bind(pattern, quote!(__r.flat::<#profile, _>(|| (#table, const { &#table.plan() }), #slots)))
    }

    /// The pattern that binds the locals, and the slots, in the order of the record's indices.
    fn slots(&self, record: &Record, label: Label, profile: Profile) -> (TokenStream, TokenStream) {
        let own = plan::entries(record, label).into_iter().map(|entry| {
            let key = bytes(&entry.bytes);
            let (pattern, ty, read) = match entry.value {
                Value::Field(field) if self.is_plain(field) => {
                    let name = &field.name;
                    let slot = self.call_on(field.ty, "__slot", profile, quote!(#key, #name));
                    return (local(field).to_token_stream(), slot);
                }
                Value::Field(field) => {
                    let read = self.read_entry(field, &entry.bytes, profile);
                    (local(field).to_token_stream(), field.ty.to_token_stream(), read)
                }
                Value::Variant(variant) => {
                    (quote!(()), quote!(()), read_label(&entry.bytes, &variant.bytes(), profile))
                }
            };
            (pattern, quote!(__p::coded_slot::<#profile, #ty>(#key, |__r, __m| #read)))
        });
        let inner = record.flattened().map(|field| {
            let (slots, name) = (self.call_on(field.ty, "__slots", profile, quote!()), &field.name);
            let slots = match field.member {
                Member::Named(_) => quote!(__p::named_slots::<#profile, _>(#name, #slots)),
                Member::Unnamed(_) => slots,
            };
            (local(field).to_token_stream(), slots)
        });
        let rest = record.rest().map(|field| {
            let ty = field.ty;
            let ty = quote!(<#ty as __p::RestField>);
            (local(field).to_token_stream(), quote!(__p::rest_slot::<#profile, _>(#ty::empty, #ty::rest_mut)))
        });
        let (patterns, slots): (Vec<_>, Vec<_>) = own.chain(inner).chain(rest).unzip();
        (tree(&patterns), tree(&slots))
    }
}
