//! The order of a map's keys across its `flatten` fields, found by constant evaluation.
//!
//! An entry's *index* counts a record's own keys first, and then those of each inner record in the
//! same way. Its *rank* is its place on the wire.

use super::record::{Record, split_key};
use crate::rules::head;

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
            assert!(self.len < MOST_KEYS, "with `flatten`, a map has at most 256 keys; nest some of them");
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

/// A map whose record has its keys in the wire's order, since the macro has sorted them.
pub struct InOrder(pub &'static Record);

/// A map that follows a plan. The record and the plan come from a closure, whose type makes them
/// constants where they are used.
pub struct Planned<F: Fn() -> (&'static Record, &'static Plan)>(pub F);

/// So many structs of one map call each other directly, and any further one goes through `dyn`. Each
/// direct one doubles the length of the types' names, which debug information spells out.
pub(crate) const MOST_DIRECT: usize = 6;

impl Record {
    /// How many keys it declares in all.
    pub const fn key_count(&self) -> usize {
        Keys::of(self).len
    }

    /// dCBOR §2.3, CDEP §2.1: sorted by the bytes of the encoded keys.
    pub const fn plan(&self) -> Plan {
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
            if compare(key, keys.all[earlier + pair / earlier]) == 0 {
                let mut message = Message { bytes: [0; 192], len: 0 };
                message.push(b"this struct brings the key ");
                message.push_key(key);
                message.push(b", which the map has already; give one of the two another `key`");
                panic!("{}", message.text());
            }
            pair += 1;
        }
    }
}

/// Text that is put together in a constant.
struct Message {
    bytes: [u8; 192],
    len: usize,
}

impl Message {
    /// So many bytes of a key are shown.
    const SHOWN: usize = 32;

    const fn push(&mut self, bytes: &[u8]) {
        self.bytes.split_at_mut(self.len).1.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
        self.len += bytes.len();
    }

    const fn push_number(&mut self, number: u128, radix: u128, digits: usize) {
        if number >= radix || digits > 1 {
            self.push_number(number / radix, radix, digits.saturating_sub(1));
        }
        self.push(&[b"0123456789abcdef"[(number % radix) as usize]]);
    }

    const fn push_key(&mut self, key: &'static [u8]) {
        let Some((_, argument, _)) = split_key(key) else { return };
        let content = key.split_at(1 + head::width(key[0])).1;
        let mut shown = if content.len() < Self::SHOWN { content } else { content.split_at(Self::SHOWN).0 };
        match head::major(key[0]) {
            head::UNSIGNED => self.push_number(argument as u128, 10, 1),
            head::NEGATIVE => {
                self.push(b"-");
                self.push_number(argument as u128 + 1, 10, 1);
            }
            head::BYTES => {
                self.push(b"h'");
                while let [byte, others @ ..] = shown {
                    self.push_number(*byte as u128, 16, 2);
                    shown = others;
                }
                self.push(b"'");
            }
            _ => {
                self.push(b"\"");
                self.push(valid_prefix(shown).as_bytes());
                self.push(b"\"");
            }
        }
    }

    const fn text(&self) -> &str {
        valid_prefix(self.bytes.split_at(self.len).0)
    }
}

const fn valid_prefix(bytes: &[u8]) -> &str {
    match core::str::from_utf8(bytes) {
        Ok(text) => text,
        Err(error) => valid_prefix(bytes.split_at(error.valid_up_to()).0),
    }
}

/// Runs a block for each rank below `$len`. Those below the constant `$known` are spelled out, up to 32,
/// so that the optimiser knows each one's index, and keeps only that entry's code there.
macro_rules! for_each_rank {
    ($rank:ident < $len:expr, $known:expr => $body:block) => {
        for_each_rank!($rank, $len, $known, $body,
            0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31)
    };
    ($rank:ident, $len:expr, $known:expr, $body:block, $($first:literal)+) => {{
        #[cfg(all(feature = "alloc", not(debug_assertions)))]
        let spelled_out = {
            $(if const { $first < $known } {
                let $rank = $first;
                $body
            })+
            [$($first),+].len().min($known)
        };
        #[cfg(not(all(feature = "alloc", not(debug_assertions))))]
        let spelled_out = 0;
        let mut $rank = spelled_out;
        while $rank < $len {
            $body
            $rank += 1;
        }
    }};
}
pub(crate) use for_each_rank;
