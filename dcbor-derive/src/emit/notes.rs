//! What decides a value's bytes, and CDDL cannot say. It goes into a schema's comments, so that the schema
//! changes whenever the bytes do. Each note is an expression that gives a `String`.

use super::context::Impl;
use crate::attr::Attrs;
use crate::key::{Key, KeyValue};
use crate::model::{Field, Layout, Record, Shape, Variant};
use crate::spelling::text_of;
use proc_macro2::TokenStream;
use quote::quote;

pub fn text(text: &str) -> TokenStream {
    quote!(__p::cddl::literal(#text))
}

/// The key as a CDDL value.
pub fn key_text(key: &Key) -> TokenStream {
    let key = key.bytes();
    quote!(__p::cddl::key(#key))
}

pub fn key_note(key: &Key) -> TokenStream {
    let (start, key) = (text("key "), key_text(key));
    quote!(#start + &#key)
}

/// The description of a field or a variant, which leaves a line of notes on it if there are any.
pub fn noted(name: &str, notes: Vec<TokenStream>, description: TokenStream) -> TokenStream {
    quote!(__s.__noted(#name, &[#(#notes),*], |__s| #description))
}

/// A statement that leaves a line of notes on something that has no description.
fn note(name: &str, notes: Vec<TokenStream>) -> TokenStream {
    let line = noted(name, notes, quote!(()));
    quote!(#line;)
}

/// `place` says which member the field is, where its name does not.
pub fn field_notes(field: &Field, place: Option<TokenStream>) -> Vec<TokenStream> {
    let attrs = &field.attrs;
    let default = attrs.default.as_ref().map_or("Default::default()".into(), text_of);
    let default = attrs.has("default").then(|| format!("default = {default}"));
    let codecs = [("each", &attrs.each), ("written by", &attrs.encode_with)];
    let codecs =
        codecs.into_iter().filter_map(|(how, codec)| Some(format!("{how} {}", text_of(codec.as_ref()?))));
    // The schema says `any` for such a field.
    let ty = (field.has_codec() || attrs.each.is_some()).then(|| text_of(field.ty));
    place.into_iter().chain(ty.into_iter().chain(codecs).chain(default).map(|note| text(&note))).collect()
}

pub fn variant_notes(layout: &Layout, at: usize, variant: &Variant) -> Vec<TokenStream> {
    let is_named = variant.attrs.key.is_none() && matches!(variant.key.value, KeyValue::Text(_));
    let mut notes = match layout {
        _ if variant.is_other() => vec![text("other")],
        Layout::Untagged | Layout::Repr(_) => vec![text(&format!("choice {}", at + 1))],
        _ if is_named => Vec::new(),
        _ => vec![key_note(&variant.key)],
    };
    notes.extend(variant.attrs.is_default_variant.then(|| text("default")));
    notes
}

/// Statements that note a map's `rest` field, or the `skip` fields of any other shape. The schema's members
/// do not show which fields these are.
pub fn unseen_fields(record: &Record) -> TokenStream {
    let is_unseen =
        |field: &&Field| if record.shape == Shape::Map { field.is_rest() } else { field.is_skipped() };
    let notes = record.fields.iter().filter(is_unseen);
    notes.map(|field| note(&field.name, vec![text(if field.is_rest() { "rest" } else { "skip" })])).collect()
}

impl Impl<'_> {
    /// Statements that note the type's profile, and how it is converted.
    pub(super) fn type_notes(&self) -> TokenStream {
        let pin =
            self.container.attrs.pin.map(|pin| note("Self", vec![text(&format!("profile = {}", pin.word))]));
        let conversion = self.conversion_notes();
        quote!(#pin #conversion)
    }

    fn conversion_notes(&self) -> TokenStream {
        let container = self.container;
        if let Some(into) = &container.attrs.into {
            return note("Self", vec![text(&format!("into {}", text_of(into)))]);
        }
        if container.attrs.try_from.is_none() {
            return TokenStream::new();
        }
        // The schema is of the type that is read. The fields that are written need have no `Cddl`.
        let declared = |name: &str, ty: Option<String>, attrs: &Attrs| {
            let constants =
                attrs.key.iter().chain(&attrs.discriminator).filter(|key| key.is_constant()).map(key_note);
            let tags =
                attrs.tags.iter().map(|tag| quote!(__p::cddl::literal(::core::format_args!("tag {}", #tag))));
            let written = ty.into_iter().chain(attrs.written.iter().map(text_of)).map(|note| text(&note));
            note(name, written.chain(constants).chain(tags).collect())
        };
        let fields = |record: &Record| -> TokenStream {
            record
                .fields
                .iter()
                .map(|field| declared(&field.name, Some(text_of(field.ty)), &field.attrs))
                .collect()
        };
        let mut notes = declared("Self", None, &container.attrs);
        for variant in container.variants() {
            let discriminant = variant
                .discriminant
                .map_or("variant".into(), |value| format!("variant = {}", text_of(value)));
            notes.extend([
                declared(&variant.name(), Some(discriminant), &variant.attrs),
                fields(&variant.record),
            ]);
        }
        notes.extend(container.records().into_iter().filter(|_| container.variants().is_empty()).map(fields));
        notes
    }
}
