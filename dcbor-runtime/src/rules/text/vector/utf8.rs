//! The faults of UTF-8 (RFC 3629 §4), found by looking up nibbles.
//!
//! Nearly every fault shows in two adjacent bytes, as a set of values for each of three nibbles.
//! A bit stands for each fault, and survives three look-ups only if all three nibbles have it.

use super::lanes::{HALF, Lanes, above, look_up, low_nibbles};
use super::unit::{Vector, and, each, high_nibbles, or, xor};

const fn nibbles(least: u32, most: u32) -> u16 {
    (u16::MAX << least) & (u16::MAX >> (15 - most))
}

const ANY: u16 = nibbles(0, 15);
const CONTINUATION: u16 = nibbles(8, 0xb);

/// The high and the low nibble of a byte, and the high one of the next.
const PAIRS: [[u16; 3]; 8] = [
    // A lead that nothing continues, and ASCII that something does.
    [nibbles(0xc, 0xf), ANY, !CONTINUATION],
    [nibbles(0, 7), ANY, CONTINUATION],
    // Overlong forms of two and of three bytes.
    [1 << 0xc, nibbles(0, 1), CONTINUATION],
    [1 << 0xe, 1 << 0, nibbles(8, 9)],
    // Surrogates.
    [1 << 0xe, 1 << 0xd, nibbles(0xa, 0xb)],
    // Overlong forms of four bytes, and what lies beyond U+10FFFF.
    [1 << 0xf, 1 << 0 | nibbles(5, 0xf), 1 << 8],
    [1 << 0xf, nibbles(4, 0xf), nibbles(9, 0xb)],
    // Right for a third or a fourth byte, and only there. This must be the top bit.
    [CONTINUATION, ANY, CONTINUATION],
];

/// For each value of one of the three nibbles, the pairs that have it.
const fn table(which: usize) -> [u8; HALF] {
    let (mut table, mut index) = ([0; HALF], 0);
    while index < HALF * PAIRS.len() {
        let (pair, nibble) = (index / HALF, index % HALF);
        table[nibble] |= ((PAIRS[pair][which] >> nibble & 1) as u8) << pair;
        index += 1;
    }
    table
}

/// A vector that is not zero in each lane whose byte cannot follow the bytes before it.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline]
pub(super) fn faults(lanes: Lanes) -> Vector {
    let first = and(
        look_up(&const { table(0) }, high_nibbles(lanes.back1)),
        look_up(&const { table(1) }, low_nibbles(lanes.back1)),
    );
    let pairs = and(first, look_up(&const { table(2) }, high_nibbles(lanes.byte)));
    let is_late = or(above(lanes.back2, 0xe0 - 0x80), above(lanes.back3, 0xf0 - 0x80));
    xor(pairs, and(is_late, each(0x80)))
}
