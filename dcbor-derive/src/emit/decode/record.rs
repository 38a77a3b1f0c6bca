//! A struct's or a variant's fields, each into its local.

use crate::emit::context::{Impl, Profile, bind, bytes, default, local};
use crate::model::{Record, Shape};
use crate::plan::{self, Label, Value};
use proc_macro2::TokenStream;
use quote::quote;

/// `path { ... }`, from the locals.
pub fn construct(record: &Record, path: &TokenStream) -> TokenStream {
    let fields = record.fields.iter().map(|field| {
        let (member, local) = (&field.member, local(field));
        let value = if field.is_skipped() { default(field) } else { quote!(#local) };
        quote!(#member: #value)
    });
    quote!(#path { #(#fields),* })
}

/// Reads the entry that holds a variant's key, from the map behind the reference `__m`.
pub fn read_label(key: &[u8], variant: &[u8], profile: Profile) -> TokenStream {
    let (key, variant) = (bytes(key), bytes(variant));
    quote!(__r.label::<#profile>(__m, #key, #variant))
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
            Shape::Map if record.flattened().next().is_some() => self.read_flat(record, label, profile),
            Shape::Map => self.read_map(record, label, profile),
        };
        let value = construct(record, path);
        // A missing impl then reads as it does in the type's constants, and is reported once.
        let by_impl = record.coded().filter(|field| record.shape != Shape::Array && !field.has_codec());
        let named: Vec<_> = by_impl.map(|field| self.is_option(field)).collect();
        let named = (!named.is_empty()).then(|| quote!(let _ = [#(#named),*];));
        quote!(#named #statements __p::Ok(#value))
    }

    /// A reference to the runtime's description of a map.
    pub(super) fn table(&self, record: &Record, label: Label) -> TokenStream {
        if self.container.flattenable().is_some() {
            let path = self.path();
            return quote!(<Self as #path>::__RECORD);
        }
        let table = self.record_table(record, label, usize::MAX);
        quote!(const { &#table })
    }

    fn read_array(&self, record: &Record, label: Label, profile: Profile) -> TokenStream {
        let key = label.first().map(|key| bytes(&key.bytes())).map(|key| step(quote!(__r.chosen(#key))));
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
            (field, quote!(__r.optional::<#ty>(#at, __more, || #none, |__r| #value)))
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

    fn read_map(&self, record: &Record, label: Label, profile: Profile) -> TokenStream {
        let (declare, keep) = match record.rest() {
            Some(field) => {
                let (local, ty) = (local(field), field.ty);
                (
                    quote!(let mut #local = <#ty as __p::RestField>::empty();),
                    quote!(<#ty as __p::RestField>::rest_mut(&mut #local)),
                )
            }
            None => (quote!(), quote!(&mut __p::Ignore)),
        };
        let unknown = |key| record.is_open().then(|| step(quote!(__r.unknown::<#profile>(__m, #key, #keep))));
        let statements = plan::entries(record, label).into_iter().map(|entry| {
            let key = bytes(&entry.bytes);
            let unknown = unknown(quote!(__p::Some(#key)));
            let read = match entry.value {
                Value::Field(field) => bind(local(field), self.read_entry(field, &entry.bytes, profile)),
                Value::Variant(variant) => step(read_label(&entry.bytes, &variant.bytes(), profile)),
            };
            quote!(#unknown #read)
        });
        let table = self.table(record, label);
        let open = bind(quote!(ref mut __m), quote!(__r.map::<#profile>(#table)));
        let (last, end) = (unknown(quote!(__p::None)), step(quote!(__r.end_map::<#profile>(__m))));
        quote!(#open #declare #(#statements)* #last #end)
    }
}
