//! `MaxLen`. Each piece is a constant expression.

use super::checks::bounds;
use super::context::Impl;
use super::group::rest_len;
use crate::bytes::{ARRAY, Bytes};
use crate::key::tag_heads;
use crate::model::{Body, Field, Layout, Record, Shape, Variant};
use crate::plan::{self, Label, Value};
use proc_macro2::TokenStream;
use quote::quote;

impl Impl<'_> {
    pub(super) fn max_len(&self) -> TokenStream {
        let body = match (self.proxy().map(|proxy| self.of(proxy)), &self.container.body) {
            (Some(proxy), _) => quote!(#proxy::MAX_LEN),
            (None, Body::Struct(record)) => self.record_len(record, Label::of_struct(self.container)),
            // An `Option` of an enum without variants still takes a byte.
            (None, Body::Enum(_, variants)) if variants.is_empty() => quote!(1),
            (None, Body::Enum(layout, variants)) => {
                let lens = variants.iter().map(|variant| self.variant_len(layout, variant));
                quote!(__p::longest(&[#(#lens),*]))
            }
        };
        let (signature, tags) = (self.signature(), tag_heads(&self.container.attrs.tags).length());
        quote!(#signature = #tags + #body;)
    }

    fn variant_len(&self, layout: &Layout, variant: &Variant) -> TokenStream {
        let (tags, key, ident) =
            (tag_heads(&variant.attrs.tags).length(), variant.key.bytes().length(), variant.ident);
        let payload = self.record_len(&variant.record, Label::of(layout, variant));
        match layout {
            _ if variant.is_other() => payload,
            Layout::Repr(int) if int == "u128" || int == "i128" => {
                quote!(<::core::primitive::#int as __rt::MaxLen>::MAX_LEN)
            }
            Layout::Repr(_) => quote!(__p::integer_len(Self::#ident as ::core::primitive::i128)),
            Layout::Keyed if variant.record.shape == Shape::Unit => quote!(#tags + #key),
            Layout::Keyed => quote!(#tags + 1 + #key + #payload),
            _ => quote!(#tags + #payload),
        }
    }

    fn record_len(&self, record: &Record, label: Label) -> TokenStream {
        let count = record.coded().count() as u64;
        let fixed = match record.shape {
            Shape::Array if record.is_composed() || record.rest().is_some() => {
                return self.composed_len(record, label);
            }
            Shape::Unit => quote!(1),
            Shape::Single => quote!(0),
            Shape::Array => {
                let first = label.first().map(|key| key.bytes());
                Bytes::head(ARRAY, count + u64::from(first.is_some()))
                    .then(first.unwrap_or_default())
                    .length()
            }
            Shape::Map => {
                let (entries, inner) =
                    (plan::entries(record, label), record.flattened().map(|field| field.ty));
                let (count, mut keys, mut shared) = (entries.len(), Bytes::default(), None);
                for entry in entries {
                    keys = keys.then(entry.bytes.clone());
                    if let Value::Variant(variant) = entry.value {
                        keys = keys.then(variant.bytes());
                        let len = entry.bytes.clone().then(variant.bytes()).length();
                        shared = self.is_label_inner(record, &entry.bytes).map(|inner| (inner, len));
                    }
                }
                // A `discriminator` entry that an inner struct brings too stands once.
                let (is_shared, shared_len) = shared.unwrap_or((quote!(false), quote!(0)));
                let count = quote!(#count #(+ <#inner as __rt::Encode>::__RECORD.key_count())* - #is_shared as __p::usize);
                let keys = keys.length();
                quote!(__p::head_len(#count) + #keys - #is_shared as __p::usize * (#shared_len))
            }
        };
        let tags = tag_heads(record.coded().flat_map(|field| &field.attrs.tags)).length();
        let fields = record.coded().map(|field| self.field_len(field));
        // A flattened struct loses its own head.
        let inner = record.flattened().map(|field| self.of(field.ty));
        quote!(#fixed + #tags #(+ #fields)* #(+ #inner::MAX_LEN - 1)*)
    }

    /// That of an array with `omit`, `flatten` or `rest`.
    fn composed_len(&self, record: &Record, label: Label) -> TokenStream {
        let key = label.first().map(|key| key.bytes());
        let (keys, key) = (usize::from(key.is_some()), key.unwrap_or_default().length());
        let each = record.items().map(|field| {
            let ty = field.content_type();
            let (count, len) = match field.is_flat {
                true => (quote!(<#ty as __rt::Encode>::__GROUP.most_items), quote!(__p::items_len::<#ty>())),
                false if field.varies() => (quote!(1), self.field_len(&field.content(&ty))),
                false => (quote!(1), self.field_len(field)),
            };
            let times =
                field.is_rest().then(|| rest_len(field)).map(|len| quote!(* __p::Bounds::upper(#len)));
            (quote!(#count #times), quote!(#len #times))
        });
        let (counts, lens): (Vec<_>, Vec<_>) = each.unzip();
        let tags = tag_heads(record.items().flat_map(|field| &field.attrs.tags)).length();
        quote!(__p::head_len(#keys #(.saturating_add(#counts))*) + #key + #tags #(+ #lens)*)
    }

    /// That of a field without its tags.
    fn field_len(&self, field: &Field) -> TokenStream {
        let ty = field.ty;
        match bounds(field).filter(|_| field.attrs.len.as_ref().is_some_and(|len| len.most.is_some())) {
            Some(len) => quote!(__p::measured_len(#len, <#ty as __p::MeasuredMax>::MEMBER)),
            None => quote!(<#ty as __rt::MaxLen>::MAX_LEN),
        }
    }
}
