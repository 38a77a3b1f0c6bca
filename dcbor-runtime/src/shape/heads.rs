//! Which heads a type's encodings can start with, known at compile time.

use crate::rules::head::{self, Head};
use crate::rules::tag;

/// A set of heads: major types, simple values and tag numbers.
#[derive(Clone, Copy)]
pub struct Heads {
    pub(super) bits: u16,
    /// The heads that the type takes only if no other variant of an `untagged` enum has them.
    fallback: u8,
    pub(crate) tag: Option<u64>,
    /// The length of each array or byte string, if the type fixes it.
    pub(super) len: Option<u64>,
    /// Further sets, for their tags and lengths; `bits` covers them already.
    pub(super) alternatives: &'static [Heads],
}

// The bits 0 to 5 are the major types.
pub(super) const ANY_TAG: u16 = 1 << 6;
pub(super) const BOOL: u16 = 1 << 7;
pub(super) const NULL: u16 = 1 << 8;
pub(super) const FLOAT: u16 = 1 << 9;
pub(super) const BIGNUM: u16 = 1 << 10;
/// The type is known to write `null` for some value, where `NULL` alone says that it might.
pub(super) const KNOWN_NULL: u16 = 1 << 11;
/// User code writes the item, so nothing is known of it.
pub(super) const OPAQUE: u16 = 1 << 12;
/// Lenient decoding may read `undefined` as the type. Only a set with `NULL` has this bit.
const UNDEFINED: u16 = 1 << 13;
const INTEGER: u16 = 0b11;
/// The major types that a length can tell apart.
pub(super) const SIZED: u16 = Heads::BYTES.bits | Heads::ARRAY.bits;

// The fallback heads. All but the first are other encoders' spellings, which only lenient decoding takes.
const EXTENDED_TIME: u8 = 1 << 0;
const TEXT_TIME: u8 = 1 << 1;
const SET_TAG: u8 = 1 << 2;
const ARRAY_OF_BYTES: u8 = 1 << 3;
const BARE_BYTES: u8 = 1 << 4;

#[allow(missing_docs)]
impl Heads {
    pub const UNSIGNED: Self = Self::of(1 << 0);
    pub const NEGATIVE: Self = Self::of(1 << 1);
    pub const INTEGER: Self = Self::of(INTEGER);
    pub const BYTES: Self = Self::of(1 << 2);
    pub const TEXT: Self = Self::of(1 << 3);
    pub const ARRAY: Self = Self::of(1 << 4);
    pub const MAP: Self = Self::of(1 << 5);
    /// A variant's key, or the map around one.
    pub const KEY: Self = Self::INTEGER.or(Self::BYTES).or(Self::TEXT).or(Self::MAP);
    pub const BOOL: Self = Self::of(BOOL);
    pub const NULL: Self = Self::of(NULL | KNOWN_NULL);
    pub const FLOAT: Self = Self::of(FLOAT);
    pub const BIGNUM: Self = Self::of(BIGNUM);
    pub const ANY: Self = Self::of(KNOWN_NULL - 1);
    pub const ANY_OR_UNDEFINED: Self = Self::of(Self::ANY.bits | UNDEFINED);
    pub const UNKNOWN: Self = Self::of(Self::ANY_OR_UNDEFINED.bits | OPAQUE);
    pub const TIME: Self = Self { fallback: EXTENDED_TIME | TEXT_TIME, ..Self::tag(tag::EPOCH_TIME) };
    pub const SET: Self = Self { fallback: SET_TAG, ..Self::ARRAY };
    pub const OWNED_BYTES: Self = Self { fallback: ARRAY_OF_BYTES, ..Self::BYTES };

    const fn of(bits: u16) -> Self {
        Self { bits, fallback: 0, tag: None, len: None, alternatives: &[] }
    }

    pub const fn tag(number: u64) -> Self {
        Self { tag: Some(number), ..Self::of(0) }
    }

    /// The head of an encoded key.
    pub const fn key(key: &[u8]) -> Self {
        Self::of(1 << (key[0] >> 5))
    }

    pub const fn of_len(self, len: usize) -> Self {
        Self { len: Some(len as u64), ..self }
    }

    /// Those of an array that also holds the items of a group with these heads.
    pub const fn joined(self, group: Self) -> Self {
        match (self.len, group.fixed_len()) {
            (Some(own), Some(more)) => Self { len: Some(own + more), ..self },
            _ => Self { len: None, ..self },
        }
    }

    /// The length that all the alternatives have, if they have one.
    const fn fixed_len(&self) -> Option<u64> {
        let [first, ..] = self.alternatives else { return self.len };
        let (Some(len), mut index) = (first.fixed_len(), 1) else { return None };
        while index < self.alternatives.len() {
            if !matches!(self.alternatives[index].fixed_len(), Some(other) if other == len) {
                return None;
            }
            index += 1;
        }
        Some(len)
    }

    pub const fn union(alternatives: &'static [Self]) -> Self {
        let (mut bits, mut fallback, mut index) = (0, 0, 0);
        while index < alternatives.len() {
            bits |= alternatives[index].bits;
            fallback |= alternatives[index].fallback;
            index += 1;
        }
        Self { bits, fallback, tag: None, len: None, alternatives }
    }

    /// Adds the fallback heads of tagged bytes that other encoders write without the tag.
    pub const fn or_bare_bytes(self) -> Self {
        Self { fallback: self.fallback | BARE_BYTES | ARRAY_OF_BYTES, ..self }
    }

    /// Keeps the heads that can start an item with a variant's key. The item starts with one of `starts`,
    /// under any tags.
    pub const fn keyed(self, starts: Self) -> Self {
        Self { bits: self.bits(true) & (starts.bits | ANY_TAG | BIGNUM), ..self }
    }

    /// These heads as the content of the tag `number`. Tag 201 holds dCBOR in any profile.
    pub const fn inside(self, number: u64) -> Self {
        Self { bits: self.bits(number == tag::ENCLOSED), ..self }
    }

    /// Adds a set that names no tag.
    pub(crate) const fn or(self, plain: Self) -> Self {
        Self { bits: self.bits | plain.bits, ..self }
    }

    /// Adds the heads of `None`, if the type is an `Option`.
    pub const fn or_null_if(self, is_option: bool) -> Self {
        if is_option { self.or(Self::NULL).or(Self::of(UNDEFINED)) } else { self }
    }

    /// The heads of an ordered sequence, which is a byte string if it holds bytes.
    pub(crate) const fn sequence(of_bytes: bool) -> Self {
        if of_bytes { Self::OWNED_BYTES } else { Self::ARRAY }
    }

    pub(crate) const fn may_be_null(&self) -> bool {
        self.bits & NULL != 0
    }

    pub(crate) const fn may_be_undefined(&self) -> bool {
        self.bits & UNDEFINED != 0
    }

    pub const fn is_known_null(&self) -> bool {
        self.bits & KNOWN_NULL != 0
    }

    /// Under dCBOR a float type also writes and reads integers.
    pub(super) const fn bits(&self, dcbor: bool) -> u16 {
        if dcbor && self.bits & FLOAT != 0 { self.bits | INTEGER } else { self.bits }
    }

    /// Whether the set names this very tag.
    pub(crate) const fn names_tag(&self, number: u64) -> bool {
        let mut index = 0;
        while index < self.alternatives.len() {
            if self.alternatives[index].names_tag(number) {
                return true;
            }
            index += 1;
        }
        matches!(self.tag, Some(own) if own == number)
    }

    pub(super) const fn has_tag(&self, number: u64) -> bool {
        let bignum = matches!(number, tag::UNSIGNED_BIGNUM | tag::NEGATIVE_BIGNUM);
        self.bits & ANY_TAG != 0 || (bignum && self.bits & BIGNUM != 0) || self.names_tag(number)
    }

    /// Whether some value starts with the tag. Unlike `has_tag`, this counts the second tag of a time.
    pub(super) const fn writes_tag(&self, number: u64) -> bool {
        self.has_tag(number) || (number == tag::EXTENDED_TIME && self.fallback & EXTENDED_TIME != 0)
    }

    /// Whether the set names any tag by its number.
    pub(super) const fn names_a_tag(&self) -> bool {
        let mut index = 0;
        while index < self.alternatives.len() && !self.alternatives[index].names_a_tag() {
            index += 1;
        }
        self.tag.is_some() || index < self.alternatives.len()
    }

    /// Whether the set has an array or a byte string, as the bit `kind` says, of `len` or else of any length.
    pub(super) const fn has_len(&self, kind: u16, len: Option<u64>) -> bool {
        let mut index = 0;
        while index < self.alternatives.len() && !self.alternatives[index].has_len(kind, len) {
            index += 1;
        }
        self.bits & kind != 0
            && match (self.alternatives, self.len, len) {
                ([], Some(own), Some(len)) => own == len,
                ([], ..) => true,
                _ => index < self.alternatives.len(),
            }
    }

    /// Whether this variant of an `untagged` enum writes times under a tag that one of `all` keeps.
    #[inline(always)]
    pub(crate) fn cedes_extended_time(&self, all: &Self) -> bool {
        self.fallback & EXTENDED_TIME != 0 && all.has_tag(tag::EXTENDED_TIME)
    }

    /// The alternative that takes the head. If several take it, the head's length chooses. If none of these
    /// has that length, the result is `Err`.
    pub(crate) fn variant_for(&self, head: Head, dcbor: bool) -> Result<Option<usize>, ()> {
        let (all, kind) = (self.alternatives, 1 << (head.initial >> 5));
        let mut variants = (0..all.len()).filter(|&index| all[index].contains(head, dcbor));
        let first = variants.next();
        if kind & SIZED == 0 || variants.next().is_none() {
            return Ok(first);
        }
        all.iter().position(|heads| heads.has_len(kind, Some(head.argument))).map(Some).ok_or(())
    }

    /// The alternative that has the head among its fallback ones, unless several do.
    #[inline(always)]
    pub(crate) fn fallback_for(&self, head: impl FnOnce() -> Option<Head>, lenient: bool) -> Option<usize> {
        if !lenient && self.fallback & EXTENDED_TIME == 0 {
            return None;
        }
        let (head, all) = (head()?, self.alternatives);
        let variants = (0..all.len()).filter(|&index| all[index].is_fallback_for(head, lenient));
        let bytes = Self::BYTES.bits;
        let has_len =
            |&index: &usize| all[index].bits & bytes == 0 || all[index].has_len(bytes, Some(head.argument));
        only(variants.clone()).or_else(|| only(variants.filter(has_len)))
    }

    fn is_fallback_for(&self, head: Head, lenient: bool) -> bool {
        let bit = match (head.major(), head.argument) {
            (head::TAG, tag::EXTENDED_TIME) => EXTENDED_TIME,
            _ if !lenient => 0,
            (head::TAG, tag::TEXT_TIME) => TEXT_TIME,
            (head::TAG, tag::SET) => SET_TAG,
            (head::ARRAY, _) => ARRAY_OF_BYTES,
            (head::BYTES, _) => BARE_BYTES,
            (head::UNSIGNED | head::NEGATIVE, _) => return self.bits & FLOAT != 0,
            _ => 0,
        };
        self.fallback & bit != 0
    }

    pub(crate) fn contains(&self, head: Head, dcbor: bool) -> bool {
        let bit = match (head.major(), head.initial) {
            (head::TAG, _) => return self.has_tag(head.argument),
            (_, head::FALSE | head::TRUE) => BOOL,
            (_, head::NULL) => NULL,
            (head::SIMPLE, _) => FLOAT,
            (major, _) => 1 << (major >> 5),
        };
        self.bits(dcbor) & bit != 0
    }
}

fn only(mut positions: impl Iterator<Item = usize>) -> Option<usize> {
    positions.next().filter(|_| positions.next().is_none())
}
