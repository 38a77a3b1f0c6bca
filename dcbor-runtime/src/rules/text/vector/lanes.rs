//! A block of text in vectors, and the few operations on bytes that the checks are made of.

use super::unit::{
    Vector, and, bits, each, equal, from_words, preceding, saturating_sub, shuffle, twice, words,
};

/// The bytes in a block.
pub(super) const BLOCK: usize = 32;
/// The bytes in half a block, which is what a shuffle reaches.
pub(super) const HALF: usize = 16;

/// From some place on, the shuffle that drops that many bytes from a half and fills up with zeros.
static DROPPING: [u8; BLOCK + HALF] = {
    let (mut places, mut place) = ([0x80; BLOCK + HALF], 0);
    while place < HALF {
        places[place] = place as u8;
        place += 1;
    }
    places
};

/// From some place on, the mask that clears that many bytes at the end of a block.
static CLEARING: [[u8; BLOCK]; 2] = [[0xff; BLOCK], [0; BLOCK]];

/// Each byte of a block, with the three before it in the same lane.
#[derive(Clone, Copy)]
pub(super) struct Lanes {
    pub(super) byte: Vector,
    pub(super) back1: Vector,
    pub(super) back2: Vector,
    pub(super) back3: Vector,
}

impl Lanes {
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    #[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
    #[inline]
    pub(super) fn new(previous: Vector, byte: Vector) -> Self {
        let [back1, back2, back3] = preceding(previous, byte);
        Self { byte, back1, back2, back3 }
    }
}

/// The word at `at`. Callers see to it that `bytes` has one there.
#[inline]
fn word(bytes: &[u8], at: usize) -> u64 {
    bytes[at..].first_chunk().map_or(u64::MAX, |word| u64::from_le_bytes(*word))
}

/// The block as a vector. This compiles to one unaligned load.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline]
pub(super) fn load(block: &[u8; BLOCK]) -> Vector {
    load_halves(block, 0, HALF)
}

/// Half a block from `low` on, and half a block from `high` on.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline]
fn load_halves(bytes: &[u8], low: usize, high: usize) -> Vector {
    let (low, high) = (&bytes[low..][..HALF], &bytes[high..][..HALF]);
    from_words([word(low, 0), word(low, 8), word(high, 0), word(high, 8)])
}

/// The `len` bytes from `at` on, fewer than a block, and then zeros.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline]
pub(super) fn load_last(input: &[u8], at: usize, len: usize) -> Vector {
    let rest = &input[at..];
    let bytes = match input.len().checked_sub(HALF) {
        _ if rest.len() >= BLOCK => load_halves(rest, 0, HALF),
        // A half that would reach beyond the input is loaded from further back, and moved.
        Some(last) => {
            let (low, high) = (HALF.saturating_sub(rest.len()), BLOCK - rest.len());
            shuffle(load_halves(input, at.min(last), last), load_halves(&DROPPING, low, high))
        }
        None => from_words(few(rest)),
    };
    and(bytes, load_halves(CLEARING.as_flattened(), BLOCK - len, BLOCK - len + HALF))
}

/// Fewer than `HALF` bytes, and then zeros. Two words that overlap spare it a loop.
#[inline]
fn few(bytes: &[u8]) -> [u64; 4] {
    let len = bytes.len();
    let (low, high) = if len >= 8 {
        (word(bytes, 0), word(bytes, len - 8) >> 8 >> (8 * (HALF - 1 - len)))
    } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u64::from(u32::from_le_bytes(first)) | u64::from(u32::from_le_bytes(last)) << (8 * (len - 4)), 0)
    } else {
        (bytes.iter().rfold(0, |later, &byte| later << 8 | u64::from(byte)), 0)
    };
    [low, high, 0, 0]
}

/// The vector as bytes. This compiles to one store.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline]
pub(super) fn bytes(lanes: Vector) -> [u8; BLOCK] {
    let mut bytes = [0; BLOCK];
    for (chunk, word) in bytes.as_chunks_mut().0.iter_mut().zip(words(lanes)) {
        *chunk = word.to_le_bytes();
    }
    bytes
}

/// The table's entry for the low four bits of each lane, or 0 where the lane's top bit is set.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline]
pub(super) fn look_up(table: &[u8; HALF], lanes: Vector) -> Vector {
    shuffle(twice([word(table, 0), word(table, 8)]), lanes)
}

#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline]
pub(super) fn low_nibbles(lanes: Vector) -> Vector {
    and(lanes, each(15))
}

/// By how much each lane exceeds `bound`, or 0.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline]
pub(super) fn above(lanes: Vector, bound: u8) -> Vector {
    saturating_sub(lanes, each(bound))
}

/// A bit for each lane that is not 0.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline]
pub(super) fn not_zero(lanes: Vector) -> u32 {
    !bits(equal(lanes, each(0)))
}
