//! The order of a map's keys where the macro cannot see them all, since some are named constants or
//! come from `flatten` fields. Constant evaluation finds it.
//!
//! An entry's *index* counts a record's own keys first, and then each inner record's keys in the same way. An
//! entry's *rank* is its place on the wire.

use super::message::Message;
use super::record::{Record, is_same, split_key};

/// A constant's length cannot depend on a type parameter, so every plan has room for this many.
const MOST_KEYS: usize = 256;

/// All the keys of a record, by index.
struct Keys {
    all: [&'static [u8]; MOST_KEYS],
    len: usize,
}

impl Keys {
    #[track_caller]
    const fn of(record: &Record) -> Self {
        let mut keys = Self { all: [&[]; MOST_KEYS], len: 0 };
        keys.add(record);
        keys
    }

    #[track_caller]
    const fn add(&mut self, record: &Record) {
        let (mut own, mut inner) = (record.keys, record.inner);
        while let Some((key, _, others)) = split_key(own) {
            assert!(
                self.len < MOST_KEYS,
                "with `flatten` or a constant key, a map has at most 256 keys; nest some of them"
            );
            self.all[self.len] = key;
            self.len += 1;
            own = others;
        }
        while let [record, others @ ..] = inner {
            self.add(record);
            inner = others;
        }
    }
}

/// Below, at or above zero as `a` sorts before, with or after `b`. No key is a prefix of another.
const fn compare(a: &[u8], b: &[u8]) -> i16 {
    let mut at = 0;
    while at + 1 < a.len() && a[at] == b[at] {
        at += 1;
    }
    a[at] as i16 - b[at] as i16
}

/// The index of the entry at each rank.
pub type Plan = [u8; MOST_KEYS];

const DECLARED_ORDER: Plan = {
    let (mut plan, mut rank) = ([0; MOST_KEYS], 0);
    while rank < MOST_KEYS {
        plan[rank] = rank as u8;
        rank += 1;
    }
    plan
};

/// A map of a few fields, whose keys the macro has sorted.
pub struct InOrder(pub &'static Record);

/// How many structs of one map call each other directly. Any further struct goes through `dyn`. Each direct
/// call doubles the length of the types' names, which debug information spells out.
pub(crate) const MOST_DIRECT: usize = 6;

impl Record {
    /// How many keys the map declares, with those of its `flatten` fields.
    pub const fn key_count(&self) -> usize {
        let (mut own, mut inner, mut count) = (self.keys, self.inner, 0);
        while let Some((_, _, others)) = split_key(own) {
            (own, count) = (others, count + 1);
        }
        while let [record, others @ ..] = inner {
            (inner, count) = (others, count + record.key_count());
        }
        count
    }

    /// Whether the map has no `flatten` field, and its keys are sorted already.
    const fn is_in_order(&self) -> bool {
        let (mut keys, mut previous) = (self.keys, None);
        while let Some((key, _, others)) = split_key(keys) {
            if matches!(previous, Some(previous) if compare(previous, key) > 0) {
                return false;
            }
            (keys, previous) = (others, Some(key));
        }
        self.inner.is_empty()
    }

    /// dCBOR §2.3, CDEP §2.1: sorted by the bytes of the encoded keys.
    pub(super) const fn plan(&self) -> Plan {
        // A map that needs no sorting may have any number of keys.
        if self.is_in_order() {
            return DECLARED_ORDER;
        }
        let (keys, mut plan, mut index) = (Keys::of(self), [0; MOST_KEYS], 0);
        while index < keys.len {
            let mut rank = index;
            while rank > 0 && compare(keys.all[plan[rank - 1] as usize], keys.all[index]) > 0 {
                plan[rank] = plan[rank - 1];
                rank -= 1;
            }
            plan[rank] = index as u8;
            index += 1;
        }
        plan
    }

    /// Fails the constant, at the caller's span, if `inner` brings a key that is here already.
    #[track_caller]
    pub const fn refuse_clash(&self, inner: &Self) {
        let mut keys = Keys::of(self);
        let earlier = keys.len;
        keys.add(inner);
        let mut pair = 0;
        while pair < earlier * (keys.len - earlier) {
            let key = keys.all[pair % earlier];
            if is_same(key, keys.all[earlier + pair / earlier]) && !self.shares_label(inner, key) {
                let mut message = Message::new("this struct brings the key ");
                message.push_key(key);
                message.fail(", which the map has already; give one of the two another `key`");
            }
            pair += 1;
        }
    }

    /// Whether `key` is the discriminator of both this record and `inner`, so that its entry is written once.
    /// If the two values differ, constant evaluation fails.
    #[track_caller]
    const fn shares_label(&self, inner: &Self, key: &[u8]) -> bool {
        let (Some(own), Some(other), None) = (self.label(key), inner.label(key), self.inner_label(key))
        else {
            return false;
        };
        if !is_same(own, other) {
            let mut message = Message::new("this struct's `key` is ");
            message.push_key(other);
            message.push(b", but here its discriminator holds ");
            message.push_key(own);
            message.fail("; make the two equal");
        }
        true
    }
}
