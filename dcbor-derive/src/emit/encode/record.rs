//! A struct's or a variant's fields, which are bound to their locals.

use super::field::value;
use crate::emit::checks::write_validate;
use crate::emit::context::{Impl, Profile, local};
use crate::model::{Record, Shape};
use crate::plan::Label;
use proc_macro2::TokenStream;
use quote::quote;

impl Impl<'_> {
    /// Binds a reference to each of a struct's fields that is on the wire.
    pub(super) fn bindings(&self, record: &Record) -> TokenStream {
        let bound = record.fields.iter().filter(|field| !field.is_skipped() && !self.is_unbound(field));
        let bindings = bound.map(|field| {
            let (local, member) = (local(field), &field.member);
            match self.container.packed {
                true => quote!(let #local = &{ self.#member };),
                false => quote!(let #local = &self.#member;),
            }
        });
        bindings.collect()
    }

    pub(super) fn write_record(&self, record: &Record, label: Label, profile: Profile) -> TokenStream {
        match record.shape {
            Shape::Unit => quote!(__w.null(__c)),
            Shape::Single => {
                let write = |field| {
                    [write_validate(field, &local(field)), Some(value(field, &local(field), false, profile))]
                };
                record.coded().flat_map(write).flatten().collect()
            }
            Shape::Array => self.write_array(record, label, profile),
            Shape::Map => self.write_map(record, label, profile, self.own_map(record, label)),
        }
    }
}
