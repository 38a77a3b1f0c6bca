//! The key plan: the entries of a map in canonical order. Every emitter reads it.

use crate::bytes::Bytes;
use crate::key::Key;
use crate::model::{Body, Container, Field, Layout, Record, Shape, Variant};

pub struct Entry<'a> {
    pub key: &'a Key,
    /// The encoded key.
    pub bytes: Bytes,
    pub value: Value<'a>,
}

impl<'a> Entry<'a> {
    pub fn field(&self) -> Option<&'a Field<'a>> {
        if let Value::Field(field) = self.value { Some(field) } else { None }
    }
}

pub enum Value<'a> {
    Field(&'a Field<'a>),
    /// The key of a variant or a struct, under its discriminator.
    Variant(&'a Key),
}

/// Where a record holds the key of its variant.
#[derive(Clone, Copy)]
pub enum Label<'a> {
    None,
    /// The key is the first item of the record's array.
    First(&'a Key),
    /// The key is in the record's map, as the value of the discriminator.
    Entry {
        discriminator: &'a Key,
        variant: &'a Key,
    },
}

impl<'a> Label<'a> {
    pub fn of(layout: &'a Layout, variant: &'a Variant) -> Self {
        match layout {
            Layout::Array => Self::First(&variant.key),
            Layout::Discriminator(discriminator) => Self::Entry { discriminator, variant: &variant.key },
            _ => Self::None,
        }
    }

    pub fn of_struct(container: &'a Container) -> Self {
        match (&container.attrs.discriminator, &container.attrs.key) {
            (Some(discriminator), Some(variant)) => Self::Entry { discriminator, variant },
            _ => Self::None,
        }
    }

    pub fn first(self) -> Option<&'a Key> {
        if let Self::First(key) = self { Some(key) } else { None }
    }
}

/// The struct's record or the variants' records, each with its label.
pub fn records<'a>(container: &'a Container<'a>) -> Vec<(&'a Record<'a>, Label<'a>)> {
    match &container.body {
        Body::Struct(record) => vec![(record, Label::of_struct(container))],
        Body::Enum(layout, variants) => {
            variants.iter().map(|variant| (&variant.record, Label::of(layout, variant))).collect()
        }
    }
}

/// The most fields of a map that is coded in one function. The runtime's `tuning.rs` has the same number, and the reason.
pub const MOST_INLINED: usize = 32;

/// An array's fields in pieces of about one size, each with whether it gets a function of its own.
pub fn pieces<T>(fields: &[T]) -> impl Iterator<Item = (&[T], bool)> {
    let count = fields.len().div_ceil(MOST_INLINED).max(1);
    fields.chunks(fields.len().div_ceil(count).max(1)).map(move |piece| (piece, count > 1))
}

/// Whether the runtime codes the map run by run, since the macro cannot sort its keys or they are many.
pub fn is_planned(record: &Record, label: Label) -> bool {
    let entries = entries(record, label);
    record.shape == Shape::Map
        && (record.flattened().next().is_some()
            || entries.len() > MOST_INLINED
            || entries.iter().any(|entry| entry.key.is_constant()))
}

/// dCBOR §2.3, CDEP §2.1: sorted by the bytes of the encoded keys. Equal keys keep their order,
/// with the discriminator first. Named constants come last, as they are declared.
pub fn entries<'a>(record: &'a Record<'a>, label: Label<'a>) -> Vec<Entry<'a>> {
    let discriminator = match label {
        Label::Entry { discriminator, variant } => Some((discriminator, Value::Variant(variant))),
        _ => None,
    };
    let all = discriminator.into_iter().chain(record.coded().map(|field| (&field.key, Value::Field(field))));
    let mut entries: Vec<_> = all.map(|(key, value)| Entry { key, bytes: key.bytes(), value }).collect();
    entries.sort_by(|a, b| {
        (a.key.is_constant(), a.bytes.literal()).cmp(&(b.key.is_constant(), b.bytes.literal()))
    });
    entries
}

/// Whether the variant's key is its whole item.
pub fn is_bare(layout: &Layout, variant: &Variant) -> bool {
    matches!(layout, Layout::Keyed) && variant.record.shape == Shape::Unit && variant.attrs.tags.is_empty()
}

/// Each variant's item, if every item is a single byte. A `match` that chooses a byte becomes arithmetic or a
/// table. A `match` that chooses code would be a jump that cannot be predicted.
pub fn single_bytes(layout: &Layout, variants: &[Variant]) -> Option<Vec<u8>> {
    if variants.is_empty() {
        return None;
    }
    let byte = |variant: &Variant| match variant.key.bytes().literal() {
        Some(&[byte]) if is_bare(layout, variant) => Some(byte),
        _ => None,
    };
    variants.iter().map(byte).collect()
}
