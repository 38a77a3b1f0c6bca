//! The constant that says which heads a type's encodings can start with.

use super::context::{Impl, distinct};
use crate::key::KeyValue;
use crate::model::{Body, Field, Layout, Record, Shape, Variant};
use proc_macro2::TokenStream;
use quote::quote;

impl Impl<'_> {
    pub(super) fn heads(&self) -> TokenStream {
        if let Some(tag) = self.container.attrs.tags.first() {
            return quote!(__p::Heads::tag(#tag));
        }
        match (self.proxy().map(|proxy| self.of(proxy)), &self.container.body) {
            (Some(proxy), _) => quote!(#proxy::__HEADS),
            (None, Body::Struct(record)) => self.record_heads(record),
            (None, Body::Enum(layout, variants)) => {
                let all =
                    distinct(variants.iter().map(|variant| self.variant_heads(layout, variant)).collect());
                quote!(__p::Heads::union(&[#(#all),*]))
            }
        }
    }

    pub(super) fn variant_heads(&self, layout: &Layout, variant: &Variant) -> TokenStream {
        if let Some(tag) = variant.attrs.tags.first() {
            return quote!(__p::Heads::tag(#tag));
        }
        let name = match (layout, &variant.key.value) {
            // A later version's variant may have any key, and tags.
            (Layout::Keyed, _) if variant.is_other() => {
                quote!(INTEGER, __p::Heads::BYTES, __p::Heads::TEXT, __p::Heads::MAP)
            }
            (Layout::Keyed, _) if variant.record.shape != Shape::Unit => quote!(MAP),
            (Layout::Keyed, KeyValue::Integer(0..)) => quote!(UNSIGNED),
            (Layout::Keyed, KeyValue::Integer(_)) => quote!(NEGATIVE),
            (Layout::Keyed, KeyValue::Bytes(_)) => quote!(BYTES),
            (Layout::Keyed, KeyValue::Text(_)) => quote!(TEXT),
            (Layout::Array, _) => quote!(ARRAY),
            (Layout::Discriminator(_), _) => quote!(MAP),
            (Layout::Untagged, _) => return self.record_heads(&variant.record),
            (Layout::Repr(int), _) => return quote!(<::core::primitive::#int as __rt::Encode>::__HEADS),
        };
        match variant.is_other() {
            true => quote!(__p::Heads::union(&[__p::Heads::#name, __p::Heads::ANY_TAG])),
            false => quote!(__p::Heads::#name),
        }
    }

    fn record_heads(&self, record: &Record) -> TokenStream {
        match record.shape {
            Shape::Unit => quote!(__p::Heads::NULL),
            Shape::Single => record.coded().map(|field| self.field_heads(field)).collect(),
            Shape::Array => quote!(__p::Heads::ARRAY),
            Shape::Map => quote!(__p::Heads::MAP),
        }
    }

    fn field_heads(&self, field: &Field) -> TokenStream {
        let ty = self.of(field.ty);
        match field.attrs.tags.first() {
            Some(tag) if field.has_codec() => quote!(__p::Heads::tag(#tag)),
            Some(tag) => quote!(__p::Heads::tag(#tag).or_null_if(#ty::__OPTIONAL)),
            // Heads that are defined by themselves would be refused by the compiler.
            None if field.has_codec() || self.container.recurs_in(field.ty, false) => quote!(__p::Heads::ANY),
            None => quote!(#ty::__HEADS),
        }
    }
}
