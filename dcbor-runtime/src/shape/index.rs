//! A hash table of an enum's keys, built by constant evaluation.
//!
//! Which variant comes next is seldom predictable, so a search by comparisons would pay for a
//! missed branch at each step. This one has none that depends on the key, unless two keys collide.

use super::record::split_key;
use crate::rules::head;

/// So many bytes of a key are hashed and compared as words.
const PREFIX: usize = 24;

type Words = [u64; PREFIX / 8];

/// How many bytes of the prefix a key with this initial byte fills.
static FILLED: [u8; 256] = {
    let (mut filled, mut initial) = ([0; 256], 0);
    while initial < head::ARRAY {
        filled[initial as usize] = match initial & 0x1f {
            _ if initial < head::BYTES => 1 + head::width(initial) as u8,
            len @ ..24 => 1 + len,
            _ => PREFIX as u8,
        };
        initial += 1;
    }
    filled
};

/// The masks of a prefix, for each number of bytes that are filled.
static MASKS: [Words; 32] = {
    let (mut masks, mut len) = ([[0; PREFIX / 8]; 32], 0);
    while len <= PREFIX {
        masks[len] = words([0xff; PREFIX].split_at(len).0);
        len += 1;
    }
    masks
};

/// The prefix of `bytes`, with zeros after their end.
const fn words(bytes: &[u8]) -> Words {
    let (mut words, mut at) = ([0; PREFIX / 8], 0);
    while at < PREFIX && at < bytes.len() {
        words[at / 8] |= (bytes[at] as u64) << (at % 8 * 8);
        at += 1;
    }
    words
}

/// The table of an enum with `KEYS` keys. `SLOTS` is a larger power of two.
pub struct Index<const KEYS: usize, const SLOTS: usize> {
    /// A key's position, or `u16::MAX`. A key that collides takes the next free slot.
    slots: [u16; SLOTS],
    keys: [(Words, &'static [u8]); KEYS],
}

impl<const KEYS: usize, const SLOTS: usize> Index<KEYS, SLOTS> {
    /// Takes the encoded keys, one after another.
    pub const fn new(mut keys: &'static [u8]) -> Self {
        let mut index = Self { slots: [u16::MAX; SLOTS], keys: [([0; PREFIX / 8], &[]); KEYS] };
        let mut position = 0;
        while let Some((key, _, others)) = split_key(keys) {
            index.keys[position] = (words(key), key);
            let mut slot = Self::slot(index.keys[position].0);
            while index.slots[slot] != u16::MAX {
                slot = (slot + 1) % SLOTS;
            }
            index.slots[slot] = position as u16;
            (keys, position) = (others, position + 1);
        }
        index
    }

    #[inline(always)]
    const fn slot([a, b, c]: Words) -> usize {
        // Fibonacci hashing: the factor is 2^64 over the golden ratio.
        let hash = (a ^ b.rotate_left(19) ^ c.rotate_left(41)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (hash >> (64 - SLOTS.ilog2())) as usize
    }

    /// The position and the length of the key that `input` starts with.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn find(&self, input: &[u8]) -> Option<(usize, usize)> {
        let filled = usize::from(FILLED[usize::from(*input.first()?)]);
        let [a, b, c] = match input.as_chunks().0 {
            [a, b, c, ..] => [u64::from_le_bytes(*a), u64::from_le_bytes(*b), u64::from_le_bytes(*c)],
            _ => words(input.get(..filled)?),
        };
        let mask = &MASKS[filled % MASKS.len()];
        let [a, b, c] = [a & mask[0], b & mask[1], c & mask[2]];
        let mut slot = Self::slot([a, b, c]);
        loop {
            let position = usize::from(self.slots[slot]);
            let (prefix, key) = self.keys.get(position)?;
            if (prefix[0] ^ a) | (prefix[1] ^ b) | (prefix[2] ^ c) == 0 {
                if filled < PREFIX {
                    return Some((position, filled));
                }
                if input.starts_with(key) {
                    return Some((position, key.len()));
                }
            }
            slot = (slot + 1) % SLOTS;
        }
    }
}
