//! A map's entries as a value: for the struct that flattens it, and for its own `flatten` fields.

use super::field::{is_absent, is_default, is_plain, named_value};
use crate::emit::context::{Impl, Profile, bytes, local, tree, verdict};
use crate::model::{Field, Presence, Record, Shape};
use crate::plan::{self, Label, Value};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Member;

impl Impl<'_> {
    /// The trait's items that let another struct flatten this one.
    pub(super) fn entries_items(&self) -> Option<TokenStream> {
        let record = self.container.flattenable().filter(|_| self.proxy().is_none())?;
        let table = self.record_table(record, Label::None, usize::MAX);
        let mut entries = self.entries(record, Label::None, Profile::CALL, true);
        if let Some(verdict) = self.container.attrs.validate.as_ref().map(verdict) {
            let check = quote!(move |__w, __c| { let __v = self; __w.approve(__c, #verdict) });
            entries = tree(&[quote!(__p::check_entries::<__P>(#check)), entries]);
        }
        // Clippy would have a body of `()` left empty.
        let entries = (entries.to_string() != "()").then_some(entries);
        Some(quote! {
            const __RECORD: &'static __p::Record = &#table;

            #[inline(always)]
            fn __entries<__P: __rt::Profile>(&self) -> impl __p::Entries<__P> {
                #entries
            }
        })
    }

    pub(super) fn write_flat(&self, record: &Record, label: Label, profile: Profile) -> TokenStream {
        let (table, entries) =
            (self.record_table(record, label, usize::MAX), self.entries(record, label, profile, false));
        quote!(__w.flat::<#profile, _>(__c, || const { &#table.plan() }, #entries))
    }

    /// In the order of the record's indices. The fields are those `of_self`, or else are bound.
    fn entries(&self, record: &Record, label: Label, profile: Profile, of_self: bool) -> TokenStream {
        let place = |field: &Field| {
            let (local, member) = (local(field), &field.member);
            if of_self { quote!(&self.#member) } else { quote!(#local) }
        };
        let own = plan::entries(record, label).into_iter().map(|entry| {
            let key = bytes(&entry.bytes);
            let (binding, left_out, write) = match entry.value {
                Value::Field(field) if is_plain(field) && !self.container.packed => {
                    let (place, name) = (place(field), &field.name);
                    return self.call_on(field.ty, "__entry", profile, quote!(#place, #key, #name));
                }
                Value::Field(field) => {
                    let binding = of_self.then(|| self.bindings([field]));
                    (binding, is_left_out(field, profile), named_value(field, Shape::Map, profile))
                }
                Value::Variant(variant) => {
                    let variant = bytes(&variant.bytes());
                    (None, quote!(__p::Ok(false)), quote!(__w.put(__c, #variant)))
                }
            };
            quote! {
                __p::coded_entry::<#profile>(#key, move |__w, __c| { #binding #left_out }, move |__w, __c| { #binding #write })
            }
        });
        let inner = record.flattened().map(|field| {
            let (entries, name) = (self.call_on(field.ty, "__entries", profile, place(field)), &field.name);
            match field.member {
                Member::Named(_) => quote!(__p::NamedEntries(#name, #entries)),
                Member::Unnamed(_) => entries,
            }
        });
        let rest = record.rest().map(|field| {
            let (ty, place, name) = (field.ty, place(field), &field.name);
            quote!(__p::rest_entries::<#profile>(#name, <#ty as __p::RestField>::rest(#place)))
        });
        tree(&own.chain(inner).chain(rest).collect::<Vec<_>>())
    }
}

fn is_left_out(field: &Field, profile: Profile) -> TokenStream {
    let absent = is_absent(field, &local(field));
    match field.presence(Shape::Map) {
        Presence::Always => quote!(__p::Ok(false)),
        Presence::UnlessNone => quote!(__p::Ok(#absent)),
        Presence::UnlessDefault => is_default(field, profile),
    }
}
