//! Hash tables of an enum's keys, built by constant evaluation.
//!
//! Which variant comes next is seldom predictable, so a search by comparisons would pay for a
//! missed branch at each step. These have none that depends on the key, unless two keys collide.

use super::record::split_key;
use crate::rules::head;
use core::array::from_fn;
use core::hint::select_unpredictable;

/// A table of an enum's keys.
pub trait Find {
    /// The position and the length of the key that `input` starts with. Without one it gives `None`,
    /// or a position that no variant has.
    fn find(&self, input: &[u8]) -> Option<(usize, usize)>;
}

/// How many bytes of a key are hashed and compared as words.
const PREFIX: usize = 24;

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
static MASKS: [[u64; PREFIX / 8]; 32] = {
    let (mut masks, mut len) = ([[0; PREFIX / 8]; 32], 0);
    while len <= PREFIX {
        masks[len] = words([0xff; PREFIX].split_at(len).0);
        len += 1;
    }
    masks
};

/// The first words of `bytes`, with zeros after their end.
const fn words<const WORDS: usize>(bytes: &[u8]) -> [u64; WORDS] {
    let (mut words, mut at) = ([0; WORDS], 0);
    while at < 8 * WORDS && at < bytes.len() {
        words[at / 8] |= (bytes[at] as u64) << (at % 8 * 8);
        at += 1;
    }
    words
}

/// The table of an enum with `KEYS` keys. `SLOTS` is a larger power of two. `WORDS` hold the longest
/// key, or else the whole prefix.
pub struct Index<const KEYS: usize, const SLOTS: usize, const WORDS: usize> {
    /// A key's position, or `u16::MAX`. A key that collides takes the next free slot.
    slots: [u16; SLOTS],
    prefixes: [[u64; WORDS]; KEYS],
    keys: [&'static [u8]; KEYS],
}

impl<const KEYS: usize, const SLOTS: usize, const WORDS: usize> Index<KEYS, SLOTS, WORDS> {
    /// Takes the encoded keys, one after another.
    pub const fn new(mut keys: &'static [u8]) -> Self {
        let mut index = Self { slots: [u16::MAX; SLOTS], prefixes: [[0; WORDS]; KEYS], keys: [&[]; KEYS] };
        let mut position = 0;
        while let Some((key, _, others)) = split_key(keys) {
            (index.prefixes[position], index.keys[position]) = (words(key), key);
            let mut slot = Self::slot(&index.prefixes[position]);
            while index.slots[slot] != u16::MAX {
                slot = (slot + 1) % SLOTS;
            }
            index.slots[slot] = position as u16;
            (keys, position) = (others, position + 1);
        }
        index
    }

    #[inline(always)]
    const fn slot(prefix: &[u64; WORDS]) -> usize {
        let (mut folded, mut at) = (0, 0);
        while at < WORDS {
            folded ^= prefix[at].rotate_left(21 * at as u32);
            at += 1;
        }
        // Fibonacci hashing: the factor is 2^64 over the golden ratio.
        (folded.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - SLOTS.ilog2())) as usize
    }
}

impl<const KEYS: usize, const SLOTS: usize, const WORDS: usize> Find for Index<KEYS, SLOTS, WORDS> {
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn find(&self, input: &[u8]) -> Option<(usize, usize)> {
        let filled = usize::from(FILLED[usize::from(*input.first()?)]);
        let prefix: [u64; WORDS] = match input.as_chunks().0.first_chunk::<WORDS>() {
            Some(chunks) => from_fn(|at| u64::from_le_bytes(chunks[at]) & MASKS[filled % MASKS.len()][at]),
            None => words(input.get(..filled)?),
        };
        let mut slot = Self::slot(&prefix);
        loop {
            let position = usize::from(self.slots[slot]);
            let found = self.prefixes.get(position)?;
            // Equal prefixes have the same head, so the input's key is as long as the one found.
            if (0..WORDS).fold(0, |differ, at| differ | (found[at] ^ prefix[at])) == 0 {
                if 8 * WORDS < PREFIX || filled < PREFIX {
                    return Some((position, filled));
                }
                if input.starts_with(self.keys[position]) {
                    return Some((position, self.keys[position].len()));
                }
            }
            slot = (slot + 1) % SLOTS;
        }
    }
}

/// The table of an enum whose keys are all integers from 0 to 255, which are their own hashes.
pub struct ByteIndex([u16; 256]);

impl ByteIndex {
    /// Takes the encoded keys, one after another.
    pub const fn new(mut keys: &'static [u8]) -> Self {
        let (mut positions, mut position) = ([u16::MAX; 256], 0);
        while let Some((_, number, others)) = split_key(keys) {
            positions[number as usize] = position;
            (keys, position) = (others, position + 1);
        }
        Self(positions)
    }
}

impl Find for ByteIndex {
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn find(&self, input: &[u8]) -> Option<(usize, usize)> {
        let (&initial, next) = (input.first()?, input.get(1).copied().unwrap_or(0));
        let is_long = initial == 24;
        // In its shortest form, the number is below 24 exactly when it stands in the initial byte.
        let number = select_unpredictable(is_long, next, initial);
        ((number >= 24) == is_long).then(|| (self.0[usize::from(number)].into(), 1 + usize::from(is_long)))
    }
}
