//! A struct's or a variant's fields, each into its local.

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

/// The statement that runs a step which gives nothing.
fn step(result: TokenStream) -> TokenStream {
    bind(quote!(()), result)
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
                .map(|field| bind(local(field), self.read_value(field, false, profile)))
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

    fn read_array(&self, record: &Record, label: Label, profile: Profile) -> TokenStream {
        let key = label.first().map(|key| key.bytes()).map(|key| step(quote!(__r.chosen(#key))));
        let required: Vec<_> = record.coded().filter(|field| !field.attrs.has("optional")).collect();
        let len = usize::from(key.is_some()) + required.len();
        let open = match (record.rest(), record.optional().count()) {
            (Some(_), _) => bind(quote!(__more), quote!(__r.array_with_rest::<#profile>(#len))),
            (None, 0) => step(quote!(__r.array::<#profile>(#len))),
            (None, optional) => bind(quote!(__more), quote!(__r.array_from::<#profile>(#len, #optional))),
        };
        let required = required.into_iter().map(|field| (field, self.read_value(field, false, profile)));
        let optional = record.optional().enumerate().map(|(at, field)| {
            let (ty, none, value) = (field.ty, self.none(field), self.read_value(field, true, profile));
            (field, quote!(__r.optional::<#profile, #ty>(#at, __more, || #none, |__r| #value)))
        });
        let rest = record.rest().map(|field| {
            let ty = field.ty;
            (
                field,
                quote!(__p::Ok(<#ty as __p::RestItems>::from_items(__r.rest_items::<#profile, _>(__more)?))),
            )
        });
        let items = required.chain(optional).chain(rest).map(|(field, value)| {
            let name = &field.name;
            bind(local(field), quote!(__r.named(#name, |__r| #value)))
        });
        quote!(#open #key #(#items)* __r.close();)
    }
}
