//! `MaxLen`. Each piece is a constant expression.

use super::context::Impl;
use crate::key::{self, tag_heads};
use crate::model::{Body, Field, Layout, Record, Shape, Variant};
use crate::plan::{self, Label, Value};
use proc_macro2::TokenStream;
use quote::quote;

impl Impl<'_> {
    pub(super) fn max_len(&self) -> TokenStream {
        let body = match (self.proxy().map(|proxy| self.of(proxy)), &self.container.body) {
            (Some(proxy), _) => quote!(#proxy::MAX_LEN),
            (None, Body::Struct(record)) => self.record_len(record, Label::None),
            // An `Option` of it still takes a byte.
            (None, Body::Enum(_, variants)) if variants.is_empty() => quote!(1),
            (None, Body::Enum(layout, variants)) => {
                let lens = variants.iter().map(|variant| self.variant_len(layout, variant));
                quote!(__p::longest(&[#(#lens),*]))
            }
        };
        let (signature, tags) = (self.signature(), tag_heads(&self.container.attrs.tags).len());
        quote!(#signature = #tags + #body;)
    }

    fn variant_len(&self, layout: &Layout, variant: &Variant) -> TokenStream {
        let (tags, key, ident) =
            (tag_heads(&variant.attrs.tags).len(), variant.key.bytes().len(), variant.ident);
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
        let mut head = TokenStream::new();
        let fixed = match record.shape {
            Shape::Unit => 1,
            Shape::Single => 0,
            Shape::Array => {
                let first = label.first().map(key::Key::bytes);
                key::head(key::ARRAY, count + u64::from(first.is_some())).len()
                    + first.map_or(0, |key| key.len())
            }
            Shape::Map => {
                let entries = plan::entries(record, label);
                let keys = entries.iter().map(|entry| match entry.value {
                    Value::Field(_) => entry.bytes.len(),
                    Value::Variant(variant) => entry.bytes.len() + variant.bytes().len(),
                });
                let (count, inner) = (entries.len(), record.flattened().map(|field| field.ty));
                head = quote!(+ __p::head_len(#count #(+ <#inner as __rt::Encode>::__RECORD.key_count())*));
                keys.sum()
            }
        };
        let tags: usize = record.coded().map(|field| tag_heads(&field.attrs.tags).len()).sum();
        let (fixed, types) = (fixed + tags, record.coded().map(|Field { ty, .. }| self.of(ty)));
        // A flattened struct loses its own head.
        let inner = record.flattened().map(|field| self.of(field.ty));
        quote!(#fixed #head #(+ #types::MAX_LEN)* #(+ #inner::MAX_LEN - 1)*)
    }
}
