//! Whether the first head tells the variants of an `untagged` enum apart.

use super::heads::{ANY_TAG, BIGNUM, Heads, OPAQUE, SIZED};
use super::message::Message;
use crate::rules::tag;

/// A head that two sets have.
pub(super) enum Shared {
    /// The bit of a major type or a simple value.
    Kind(u16),
    Tag(u64),
}

impl Heads {
    /// Whether some of the alternatives differ only in their lengths.
    pub const fn is_chosen_by_length(&self) -> bool {
        let (mut seen, mut index) = (0, 0);
        while index < self.alternatives.len() && self.alternatives[index].bits & seen == 0 {
            seen |= self.alternatives[index].bits & SIZED;
            index += 1;
        }
        index < self.alternatives.len()
    }

    /// Whether any of the sets overlaps another under dCBOR.
    pub const fn are_ambiguous(sets: &'static [Self]) -> bool {
        let mut index = 1;
        while index < sets.len() && !Self::repeats(sets, index, true) {
            index += 1;
        }
        index < sets.len()
    }

    /// Fails the constant, at the caller's span, if the set at `index` overlaps one before it.
    #[track_caller]
    pub const fn refuse_overlap(sets: &'static [Self], names: &[&str], index: usize, dcbor: bool) {
        // What overlaps in any profile gets the advice that holds in any.
        let is_by_reduction = !Self::repeats(sets, index, false);
        if is_by_reduction && !(dcbor && Self::repeats(sets, index, true)) {
            return;
        }
        let mut earlier = 0;
        let shared = loop {
            match sets[index].shared(&sets[earlier], is_by_reduction) {
                Some(shared) => break shared,
                None => earlier += 1,
            }
        };
        let mut message = Message::new("untagged variants ");
        message.push_name(names[earlier]);
        message.push(b" and ");
        message.push_name(names[index]);
        message.push(b" can both start with ");
        shared.describe(&mut message);
        if is_by_reduction {
            message.fail(", as dCBOR writes whole floats as integers; give one a `tag`, or use `cdep`");
        }
        let opaque = if sets[index].bits & OPAQUE != 0 { index } else { earlier };
        if sets[opaque].bits & OPAQUE != 0 {
            message.push(b", as ");
            message.push_name(names[opaque]);
            message.push(b" goes through a codec or a hand-written impl, which may write anything");
        }
        message.push(b"; give each a different `tag`, put `other` on one that is to take all the rest, ");
        message.fail("or write `Decode` by hand and try each with `Decoder::attempt`");
    }

    /// Whether the set at `index` overlaps one before it.
    const fn repeats(sets: &'static [Self], index: usize, dcbor: bool) -> bool {
        sets[index].shared(&Self::union(sets.split_at(index).0), dcbor).is_some()
    }

    pub(super) const fn shared(&self, other: &Self, dcbor: bool) -> Option<Shared> {
        let (own, others) = (self.bits(dcbor), other.bits(dcbor));
        let mut kinds = own & others & !SIZED;
        if self.shares_a_len(other, Self::BYTES.bits) {
            kinds |= Self::BYTES.bits;
        }
        if self.shares_a_len(other, Self::ARRAY.bits) {
            kinds |= Self::ARRAY.bits;
        }
        if kinds != 0 {
            return Some(Shared::Kind(kinds));
        }
        if own & (ANY_TAG | BIGNUM) != 0 && others & (ANY_TAG | BIGNUM) != 0 {
            return Some(Shared::Tag(tag::UNSIGNED_BIGNUM));
        }
        match (self.named_tag_of(other), other.named_tag_of(self)) {
            (Some(number), _) | (_, Some(number)) => Some(Shared::Tag(number)),
            _ => None,
        }
    }

    const fn shares_a_len(&self, other: &Self, kind: u16) -> bool {
        if self.bits & other.bits & kind == 0 {
            return false;
        }
        let mut index = 0;
        while index < self.alternatives.len() && !self.alternatives[index].shares_a_len(other, kind) {
            index += 1;
        }
        index < self.alternatives.len() || (self.alternatives.is_empty() && other.has_len(kind, self.len))
    }

    /// A tag that this set names, and that `other` has.
    const fn named_tag_of(&self, other: &Self) -> Option<u64> {
        let mut index = 0;
        while index < self.alternatives.len() {
            if let Some(number) = self.alternatives[index].named_tag_of(other) {
                return Some(number);
            }
            index += 1;
        }
        match self.tag {
            Some(own) if other.has_tag(own) => Some(own),
            _ => None,
        }
    }
}

impl Shared {
    pub(super) const fn describe(&self, message: &mut Message) {
        /// In the order of the bits.
        const KINDS: [&str; 11] = [
            "an integer",
            "a negative integer",
            "a byte string",
            "text",
            "an array",
            "a map",
            "a tag",
            "a boolean",
            "null",
            "a float",
            "tag 2",
        ];
        match *self {
            Self::Kind(bits) => message.push(KINDS[bits.trailing_zeros() as usize].as_bytes()),
            Self::Tag(number) => {
                message.push(b"tag ");
                message.push_number(number as u128, 10, 1);
            }
        }
    }
}
