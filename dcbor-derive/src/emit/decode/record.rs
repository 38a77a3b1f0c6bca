//! A struct's or a variant's fields, each into its local.

use super::array::step;
use crate::emit::checks::read_validate;
use crate::emit::context::{Impl, Profile, bind, default, local};
use crate::model::{Record, Shape};
use crate::plan::Label;
use proc_macro2::TokenStream;
use quote::quote;

/// `path { ... }`, from the locals.
fn construct(record: &Record, path: &TokenStream) -> TokenStream {
    let fields = record.fields.iter().map(|field| {
        let (member, local) = (&field.member, local(field));
        let value = match record.shape {
            _ if field.is_skipped() => default(field),
            Shape::Map if !field.is_rest() => quote!(__p::filled(&mut #local)),
            _ => quote!(#local),
        };
        quote!(#member: #value)
    });
    quote!(#path { #(#fields),* })
}

impl Impl<'_> {
    /// Reads the fields, and builds them as `path { ... }`.
    pub(super) fn read_record(
        &self,
        record: &Record,
        path: &TokenStream,
        label: Label,
        profile: Profile,
    ) -> TokenStream {
        let statements = match record.shape {
            Shape::Unit => step(quote!(__r.null::<#profile>())),
            Shape::Single => record
                .coded()
                .map(|field| bind(local(field), read_validate(field, self.read_value(field, false, profile))))
                .collect(),
            Shape::Array => self.read_array(record, label, profile),
            Shape::Map if self.flattenable().is_some() => {
                self.read_map(record, label, profile, quote!(__map))
            }
            Shape::Map => self.read_map(record, label, profile, self.own_map(record, label)),
        };
        let (value, len) = (construct(record, path), record.fields.len());
        let result = match record.shape {
            Shape::Map => quote!(__p::build::<#len, _>(#[inline(always)] || #value)),
            _ => quote!(__p::Ok(#value)),
        };
        // A missing impl then reads as it does in the type's constants, and is reported once.
        let by_impl = record.coded().filter(|field| record.shape == Shape::Single && !field.has_codec());
        let named = by_impl.map(|field| self.is_option(field));
        quote!(#(let _ = #named;)* #statements #result)
    }
}
