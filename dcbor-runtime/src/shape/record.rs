//! The keys that a map declares, including the keys of the structs that are flattened into it.

use crate::rules::head;

/// What becomes of the keys that a map does not declare.
#[derive(Clone, Copy)]
pub enum Unknown {
    /// An unknown key is an error.
    Refused,
    /// Unknown entries are dropped, as `ignore_unknown` asks.
    Dropped,
    /// A `rest` field holds the unknown entries.
    Kept,
}

/// The declared keys of a map.
#[derive(Clone, Copy)]
pub struct Record {
    /// The map's own keys, encoded, one after another. The literal keys come first, sorted.
    pub(super) keys: &'static [u8],
    /// For each of `keys`, whether it may be left out. An encoder's record does not say.
    optional: &'static [bool],
    /// The positions of the `nullable` fields' keys, which lenient decoding does not require.
    nullable: &'static [usize],
    /// The records of the map's `flatten` fields. The fields below count these records in.
    pub(super) inner: &'static [&'static Record],
    /// How many keys must be there: strictly, and leniently.
    required: [u32; 2],
    /// Whether no key may be left out.
    complete: bool,
    /// Whether other keys are allowed.
    pub(crate) open: bool,
    /// Whether a `rest` field holds the other keys.
    pub(super) keeps: bool,
    /// The key and the value of the record's own `discriminator` entry, encoded.
    label: Option<(&'static [u8], &'static [u8])>,
    is_map: bool,
    is_enum: bool,
}

impl Record {
    /// The record of every type that cannot be flattened.
    pub const NONE: Self = Self { is_map: false, ..Self::new(&[], &[], Unknown::Refused) };

    /// The record of an enum. An enum cannot be flattened either, but its compile error gives other advice.
    pub const ENUM: Self = Self { is_enum: true, ..Self::NONE };

    /// Describes a map.
    pub const fn new(keys: &'static [u8], optional: &'static [bool], unknown: Unknown) -> Self {
        let (mut required, mut index) = (0, 0);
        while index < optional.len() {
            required += !optional[index] as u32;
            index += 1;
        }
        Self {
            keys,
            optional,
            nullable: &[],
            inner: &[],
            required: [required; 2],
            complete: required as usize == optional.len(),
            open: !matches!(unknown, Unknown::Refused),
            keeps: matches!(unknown, Unknown::Kept),
            label: None,
            is_map: true,
            is_enum: false,
        }
    }

    /// Names the `nullable` and `if_missing` fields, by their positions among the keys.
    pub const fn nullable(mut self, nullable: &'static [usize]) -> Self {
        self.nullable = nullable;
        self.required[1] -= nullable.len() as u32;
        self
    }

    /// Names the record's `discriminator` entry.
    pub const fn labelled(self, key: &'static [u8], value: &'static [u8]) -> Self {
        Self { label: Some((key, value)), ..self }
    }

    /// Adds the records of the `flatten` fields.
    pub const fn join(mut self, mut inner: &'static [&'static Self]) -> Self {
        self.inner = inner;
        while let [record, others @ ..] = inner {
            self.required[0] += record.required[0];
            self.required[1] += record.required[1];
            self.complete &= record.complete;
            self.open |= record.open;
            self.keeps |= record.keeps;
            inner = others;
        }
        // An entry that both this record and an inner record declare stands once.
        if let Some((key, _)) = self.label
            && self.inner_label(key).is_some()
        {
            self.required = [self.required[0].saturating_sub(1), self.required[1].saturating_sub(1)];
        }
        self
    }

    /// The value of the `discriminator` entry with this key, if this record or an inner record has that
    /// entry.
    pub const fn label(&self, key: &[u8]) -> Option<&'static [u8]> {
        match self.label {
            Some((own, value)) if is_same(own, key) => Some(value),
            _ => self.inner_label(key),
        }
    }

    pub(super) const fn inner_label(&self, key: &[u8]) -> Option<&'static [u8]> {
        let mut inner = self.inner;
        while let [record, others @ ..] = inner {
            if let Some(value) = record.label(key) {
                return Some(value);
            }
            inner = others;
        }
        None
    }

    /// Whether the type is a derived enum.
    pub const fn is_enum(&self) -> bool {
        self.is_enum
    }

    /// Whether the type is a derived struct that is a map, and has no tag.
    pub const fn is_map(&self) -> bool {
        self.is_map
    }

    /// Whether both records have a `rest` field.
    pub const fn both_keep(&self, other: &Self) -> bool {
        self.keeps && other.keeps
    }

    #[inline(always)]
    pub(crate) fn required(&self, lenient: bool) -> u64 {
        self.required[usize::from(lenient)].into()
    }

    /// Whether the map has the required keys and never another.
    #[inline(always)]
    pub(crate) fn is_fixed(&self, lenient: bool) -> bool {
        !self.open && self.complete && self.required(lenient) == self.required(false)
    }

    /// Whether this record or an inner record declares the encoded key.
    #[cfg(feature = "alloc")]
    pub(crate) fn declares(&self, key: &[u8]) -> bool {
        head::items(self.keys).any(|own| own == key) || self.inner.iter().any(|record| record.declares(key))
    }

    /// The first key that sorts after `previous`, and whether it may be left out.
    pub(crate) fn after(&self, previous: &[u8], lenient: bool) -> Option<(&'static [u8], bool)> {
        let mut first = None;
        self.lower(&mut first, previous, lenient);
        first
    }

    /// Replaces `first` with any key that sorts between `previous` and it. Plain loops take the least flash.
    fn lower(&self, first: &mut Option<(&'static [u8], bool)>, previous: &[u8], lenient: bool) {
        let mut keys = self.keys;
        for (index, &optional) in self.optional.iter().enumerate() {
            let Ok((key, later)) = head::split_item(keys) else { break };
            if previous < key && first.is_none_or(|first| key <= first.0) {
                *first = Some((key, optional || (lenient && self.nullable.contains(&index))));
            }
            keys = later;
        }
        for record in self.inner {
            record.lower(first, previous, lenient);
        }
    }
}

/// Splits off the first of the encoded keys, and gives its argument too.
pub(super) const fn split_key(keys: &'static [u8]) -> Option<(&'static [u8], u64, &'static [u8])> {
    let Ok((head, _)) = head::split_any_width(keys) else { return None };
    let content = if head.initial < head::BYTES { 0 } else { head.argument as usize };
    let (key, others) = keys.split_at(head.len() + content);
    Some((key, head.argument, others))
}

/// `==`, for a constant.
pub(super) const fn is_same(mut a: &[u8], mut b: &[u8]) -> bool {
    while let ([first, later @ ..], [other, others @ ..]) = (a, b)
        && *first == *other
    {
        (a, b) = (later, others);
    }
    a.is_empty() && b.is_empty()
}
