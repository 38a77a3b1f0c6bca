//! The constant that says which heads a type's encodings can start with.

use super::context::{Impl, distinct};
use crate::key::{KeyValue, Tag};
use crate::model::{Body, Field, Layout, Record, Shape, Variant};
use crate::spelling::{Layer, ungrouped};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Type, TypeArray};

impl Impl<'_> {
    /// The trait's constants: the type's heads, and the heads inside its first tag.
    pub(super) fn heads_items(&self) -> TokenStream {
        let tags = &self.container.attrs.tags;
        let inside = tags.split_first().map(|(first, inner)| {
            let heads = self.heads(inner);
            quote!(#heads.inside(#first))
        });
        let (heads, inside) = (self.heads(tags), inside.into_iter());
        quote! {
            const __HEADS: __p::Heads = #heads;
            #(const __INSIDE_TAG: __p::Option<__p::Heads> = __p::Some(#inside);)*
        }
    }

    fn heads(&self, tags: &[Tag]) -> TokenStream {
        if let Some(tag) = tags.first() {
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
            (Layout::Keyed, KeyValue::Constant(constant)) => {
                let key = constant.encoded();
                quote!(key(#key))
            }
            (Layout::Array, _) => return self.array_heads(&variant.record, 1),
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
            Shape::Array => self.array_heads(record, 0),
            Shape::Map => quote!(__p::Heads::MAP),
        }
    }

    /// A reference to the heads that a decoder reads a field from. In a function they may be the type's own.
    pub(super) fn read_heads(&self, field: &Field) -> TokenStream {
        let is_by_impl = field.attrs.tags.is_empty() && !self.uses_codec(field) && !self.is_layered(field);
        let ty = self.of(field.ty);
        let heads = if is_by_impl { quote!(#ty::__HEADS) } else { self.field_heads(field) };
        quote!(const { &#heads })
    }

    /// The heads of an array that holds the fields after `before` other items.
    fn array_heads(&self, record: &Record, before: usize) -> TokenStream {
        if record.items().any(|field| field.varies() || field.attrs.has("optional")) {
            return quote!(__p::Heads::ARRAY);
        }
        let (len, groups) =
            (before + record.coded().count(), record.flattened().map(|field| self.of(field.ty)));
        quote!(__p::Heads::ARRAY.of_len(#len) #(.joined(#groups::__HEADS))*)
    }

    /// The heads of an array's item. The array's own heads do not depend on them, so the item may be the type itself.
    pub(super) fn exact_heads(&self, field: &Field) -> TokenStream {
        let (is_plain, ty) =
            (field.attrs.tags.is_empty() && !field.has_codec() && !self.is_layered(field), self.of(field.ty));
        if is_plain { quote!(#ty::__HEADS) } else { self.field_heads(field) }
    }

    fn field_heads(&self, field: &Field) -> TokenStream {
        let is_option = self.is_option(field);
        match field.attrs.tags.first() {
            Some(tag) if field.has_codec() => quote!(__p::Heads::tag(#tag)),
            Some(tag) => quote!(__p::Heads::tag(#tag).or_null_if(#is_option)),
            None if field.has_codec() => quote!(__p::Heads::UNKNOWN),
            None if self.is_layered(field) => self.layer_heads(field.ty, field.each().is_some()),
            None => self.type_heads(field.ty),
        }
    }

    fn type_heads(&self, ty: &Type) -> TokenStream {
        // Heads that are defined by themselves would be refused by the compiler.
        if self.container.recurs_in(ty, false) {
            return quote!(__p::Heads::ANY_OR_UNDEFINED);
        }
        let ty = self.of(ty);
        quote!(#ty::__HEADS)
    }

    /// The heads of a type under `each`, or else under `owned`.
    fn layer_heads(&self, ty: &Type, each: bool) -> TokenStream {
        match Layer::of(ty) {
            Some(Layer::Sequence(_)) => match ungrouped(ty) {
                Type::Array(TypeArray { len, .. }) => quote!(__p::Heads::ARRAY.of_len(#len)),
                _ => quote!(__p::Heads::ARRAY),
            },
            Some(Layer::Map { .. }) => quote!(__p::Heads::MAP),
            Some(Layer::Option(content)) => {
                let content = self.layer_heads(content, each);
                quote!(#content.or_null_if(true))
            }
            None if each => quote!(__p::Heads::UNKNOWN),
            None if self.container.recurs_in(ty, false) => quote!(__p::Heads::ANY_OR_UNDEFINED),
            None => quote!({
                use __p::AlreadyOwned as _;
                <__p::Owned<#ty>>::HEADS
            }),
        }
    }
}
