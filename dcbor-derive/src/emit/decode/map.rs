//! A map: an `Option` for each field, and one closure that fills any range of them.

use super::field::is_read_flag;
use crate::emit::checks::read_supplied;
use crate::emit::context::{Impl, Profile, bind, flattened_name, local};
use crate::model::Record;
use crate::plan::{self, Entry, Label, Value};
use proc_macro2::TokenStream;
use quote::quote;

impl Impl<'_> {
    /// Statements that have `map` read the record's fields, each into the `Option` that is its local.
    pub(super) fn read_map(
        &self,
        record: &Record,
        label: Label,
        profile: Profile,
        mut map: TokenStream,
    ) -> TokenStream {
        let mut rest = None;
        if let Some(field) = record.rest() {
            let (local, ty) = (local(field), field.ty);
            rest = Some(quote!(let mut #local = <#ty as __p::RestField>::empty();));
            map = quote!(__p::Allowing(<#ty as __p::RestField>::rest_mut(&mut #local), #map));
        } else if record.ignore_unknown {
            map = quote!(__p::Allowing(__p::Ignore, #map));
        }
        for field in record.flattened().rev() {
            let (ty, name, local) = (field.ty, flattened_name(field), local(field));
            map = quote!(__p::ReadFlattened::<#ty, _> { name: #name, place: &mut #local, map: #map });
        }
        let entries = plan::entries(record, label);
        let (len, steps) = (
            entries.len(),
            entries.iter().enumerate().map(|(at, entry)| self.read_entry(record, at, entry, profile)),
        );
        let steps = if len == 0 { quote!(true) } else { quote!(#(#steps)&&*) };
        let read = quote!(__r.fields::<#profile, #len>(#map, #[inline(always)] |__r, __m, __range| #steps));
        let read = bind(quote!(()), read);
        let empty = record.coded().chain(record.flattened()).map(|field| {
            let (local, ty) = (local(field), self.of(field.ty));
            match field.has_codec() || self.is_layered(field) {
                true => quote!(let mut #local = __p::None;),
                // A missing impl then reads as it does in the type's constants, and is reported once.
                false => quote!(let mut #local = #ty::__UNREAD;),
            }
        });
        let checked: Vec<_> = record.items().filter(|field| field.is_checked()).collect();
        let start = (!checked.is_empty()).then(|| quote!(let __start = __r.rest;));
        let flags = record.coded().filter(|field| field.is_checked()).map(is_read_flag);
        // Only a map that has been read whole shows that a key is left out, and not cut off or out of order.
        let supplied = checked.into_iter().map(|field| {
            let (local, is_read) = (local(field), is_read_flag(field));
            let check = read_supplied(field, &quote!(__v), profile);
            match (field.is_rest(), field.is_flat) {
                (true, _) => quote!({ let __v = &#local; #check }),
                (_, true) => quote!(if let __p::Some(__v) = &#local { #check }),
                _ => quote!(if let (false, __p::Some(__v)) = (#is_read, &#local) { #check }),
            }
        });
        quote!(#start #(let mut #flags = false;)* #(#empty)* #rest #read #(#supplied)*)
    }

    /// An expression that says whether all went well, which compiles sooner than a `Result`.
    fn read_entry(&self, record: &Record, at: usize, entry: &Entry, profile: Profile) -> TokenStream {
        let key = &entry.bytes;
        match entry.value {
            Value::Field(field) => {
                let (name, local) = (&field.name, local(field));
                self.read_keyed(field, &quote!(__m, __range, #at, #key, #name, &mut #local), profile)
            }
            Value::Variant(variant) => {
                let (variant, is_inner) =
                    (variant.bytes(), self.is_label_inner(record, key).unwrap_or(quote!(false)));
                quote!(__r.label_entry::<#profile>(__m, __range, #at, #key, #variant, #is_inner))
            }
        }
    }
}
