//! The constant that says which heads a type's encodings can start with.

use super::context::{Impl, distinct};
use crate::key::KeyValue;
use crate::model::{Body, Field, Layout, Record, Shape, Variant};
use crate::spelling::Layer;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Type;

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
        if variant.is_other() {
            let own = self.record_heads(&variant.record);
            // A later version's variant may have any key, and tags.
            let starts = match layout {
                Layout::Keyed => quote!(KEY),
                Layout::Array => quote!(ARRAY),
                Layout::Discriminator(_) => quote!(MAP),
                Layout::Untagged | Layout::Repr(_) => return own,
            };
            return quote!(#own.keyed(__p::Heads::#starts));
        }
        let name = match (layout, &variant.key.value) {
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
        quote!(__p::Heads::#name)
    }

    /// A reference to the heads of an `untagged` enum's declared variants, one alternative each.
    pub(super) fn declared_heads(&self, variants: &[Variant]) -> TokenStream {
        let declared = variants.iter().filter(|variant| !variant.is_other());
        let all = declared.map(|variant| self.variant_heads(&Layout::Untagged, variant));
        quote!(const { &__p::Heads::union(const { &[#(#all),*] }) })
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
        let is_option = self.is_option(field);
        match field.attrs.tags.first() {
            Some(tag) if field.has_codec() => quote!(__p::Heads::tag(#tag)),
            Some(tag) => quote!(__p::Heads::tag(#tag).or_null_if(#is_option)),
            None if field.has_codec() => quote!(__p::Heads::ANY),
            None if self.is_layered(field) => self.layer_heads(field.ty, field.each().is_some()),
            None => self.type_heads(field.ty),
        }
    }

    fn type_heads(&self, ty: &Type) -> TokenStream {
        // Heads that are defined by themselves would be refused by the compiler.
        if self.container.recurs_in(ty, false) {
            return quote!(__p::Heads::ANY);
        }
        let ty = self.of(ty);
        quote!(#ty::__HEADS)
    }

    /// Those of a type under `each`, or else under `owned`.
    fn layer_heads(&self, ty: &Type, each: bool) -> TokenStream {
        match Layer::of(ty) {
            Some(Layer::Sequence(_)) => quote!(__p::Heads::ARRAY),
            Some(Layer::Map { .. }) => quote!(__p::Heads::MAP),
            Some(Layer::Option(content)) => {
                let content = self.layer_heads(content, each);
                quote!(#content.or_null_if(true))
            }
            None if each || self.container.recurs_in(ty, false) => quote!(__p::Heads::ANY),
            None => quote!({
                use __p::AlreadyOwned as _;
                <__p::Owned<#ty>>::HEADS
            }),
        }
    }
}
