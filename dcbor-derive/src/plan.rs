//! The key plan: the entries of a map in canonical order. Every emitter reads it.

use crate::key::Key;
use crate::model::{Field, Layout, Record, Variant};

pub struct Entry<'a> {
    pub key: &'a Key,
    /// The encoded key.
    pub bytes: Vec<u8>,
    pub value: Value<'a>,
}

impl<'a> Entry<'a> {
    pub fn field(&self) -> Option<&'a Field<'a>> {
        if let Value::Field(field) = self.value { Some(field) } else { None }
    }
}

pub enum Value<'a> {
    Field(&'a Field<'a>),
    /// The variant's key, under the enum's discriminator.
    Variant(&'a Key),
}

/// Where a record holds the key of its variant.
#[derive(Clone, Copy)]
pub enum Label<'a> {
    None,
    /// As the first item of its array.
    First(&'a Key),
    /// In its map, under the discriminator.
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

    pub fn first(self) -> Option<&'a Key> {
        if let Self::First(key) = self { Some(key) } else { None }
    }
}

/// dCBOR §2.3, CDEP §2.1: sorted by the bytes of the encoded keys. Equal keys keep their order,
/// with the discriminator first.
pub fn entries<'a>(record: &'a Record<'a>, label: Label<'a>) -> Vec<Entry<'a>> {
    let discriminator = match label {
        Label::Entry { discriminator, variant } => Some((discriminator, Value::Variant(variant))),
        _ => None,
    };
    let all = discriminator.into_iter().chain(record.coded().map(|field| (&field.key, Value::Field(field))));
    let mut entries: Vec<_> = all.map(|(key, value)| Entry { key, bytes: key.bytes(), value }).collect();
    entries.sort_by(|a, b| a.bytes.cmp(&b.bytes));
    entries
}
