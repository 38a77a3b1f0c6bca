//! A block of text in vectors, and the few operations on bytes that the checks are made of.

use core::arch::x86_64::*;

/// The bytes in a block.
pub(super) const BLOCK: usize = 32;
/// The bytes in half a block, which is what a shuffle reaches.
pub(super) const HALF: usize = 16;

/// Each byte of a block, with the three before it in the same lane.
#[derive(Clone, Copy)]
pub(super) struct Lanes {
    pub(super) byte: __m256i,
    pub(super) back1: __m256i,
    pub(super) back2: __m256i,
    pub(super) back3: __m256i,
}

impl Lanes {
    #[target_feature(enable = "avx2")]
    #[inline]
    pub(super) fn new(previous: __m256i, byte: __m256i) -> Self {
        let between = _mm256_permute2x128_si256::<0x21>(previous, byte);
        Self {
            byte,
            back1: _mm256_alignr_epi8::<15>(byte, between),
            back2: _mm256_alignr_epi8::<14>(byte, between),
            back3: _mm256_alignr_epi8::<13>(byte, between),
        }
    }
}

#[inline]
fn word(bytes: &[u8], at: usize) -> i64 {
    bytes[at..].first_chunk().map_or(0, |word| i64::from_le_bytes(*word))
}

/// One unaligned load, once compiled.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn load(bytes: &[u8; BLOCK]) -> __m256i {
    _mm256_setr_epi64x(word(bytes, 0), word(bytes, 8), word(bytes, 16), word(bytes, 24))
}

#[target_feature(enable = "avx2")]
#[inline]
fn load_half(bytes: &[u8; HALF]) -> __m128i {
    _mm_set_epi64x(word(bytes, 8), word(bytes, 0))
}

/// The `len` bytes from `at` on, fewer than a block, and then zeros.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn load_last(input: &[u8], at: usize, len: usize) -> __m256i {
    let places = load(&const { counting() });
    let bytes = match input[at..].first_chunk() {
        Some(block) => load(block),
        None if input.len() >= HALF => {
            _mm256_setr_m128i(load_near_end(input, at), load_near_end(input, at + HALF))
        }
        None => _mm256_zextsi128_si256(load_few(&input[at..])),
    };
    _mm256_and_si256(bytes, _mm256_cmpgt_epi8(each(len as u8), places))
}

/// Half a block from `at` on, with any bytes in the place of those that `input` lacks.
#[target_feature(enable = "avx2")]
#[inline]
fn load_near_end(input: &[u8], at: usize) -> __m128i {
    let start = at.min(input.len() - HALF);
    let places = _mm_add_epi8(load_half(&const { counting() }), _mm_set1_epi8((at - start) as i8));
    _mm_shuffle_epi8(load_half(input[start..].first_chunk().unwrap_or(&[0xff; HALF])), places)
}

/// Fewer than `HALF` bytes, and then zeros. Two words that overlap spare it a loop.
#[target_feature(enable = "avx2")]
#[inline]
fn load_few(bytes: &[u8]) -> __m128i {
    let len = bytes.len();
    let (low, high) = if let Some(&last) = bytes.last_chunk() {
        (word(bytes, 0), (u64::from_le_bytes(last) >> 8 >> (8 * (HALF - 1 - len))) as i64)
    } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (i64::from(u32::from_le_bytes(first)) | i64::from(u32::from_le_bytes(last)) << (8 * (len - 4)), 0)
    } else {
        (bytes.iter().rfold(0, |later, &byte| later << 8 | i64::from(byte)), 0)
    };
    _mm_set_epi64x(high, low)
}

/// One store, once compiled.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn bytes(lanes: __m256i) -> [u8; BLOCK] {
    let words = [
        _mm256_extract_epi64::<0>(lanes),
        _mm256_extract_epi64::<1>(lanes),
        _mm256_extract_epi64::<2>(lanes),
        _mm256_extract_epi64::<3>(lanes),
    ];
    let mut bytes = [0; BLOCK];
    for (chunk, word) in bytes.as_chunks_mut().0.iter_mut().zip(words) {
        *chunk = word.to_le_bytes();
    }
    bytes
}

const fn counting<const N: usize>() -> [u8; N] {
    let (mut places, mut place) = ([0; N], 0);
    while place < N {
        places[place] = place as u8;
        place += 1;
    }
    places
}

#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn each(byte: u8) -> __m256i {
    _mm256_set1_epi8(byte as i8)
}

/// The table's entry for the low four bits of each lane, or 0 where the lane's top bit is set.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn look_up(table: &[u8; HALF], lanes: __m256i) -> __m256i {
    _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load_half(table)), lanes)
}

#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn low_nibbles(lanes: __m256i) -> __m256i {
    _mm256_and_si256(lanes, each(15))
}

#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn high_nibbles(lanes: __m256i) -> __m256i {
    low_nibbles(_mm256_srli_epi16::<4>(lanes))
}

/// By how much each lane exceeds `bound`, or 0.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn above(lanes: __m256i, bound: u8) -> __m256i {
    _mm256_subs_epu8(lanes, each(bound))
}

/// A bit for each lane where the two are equal.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn equal(a: __m256i, b: __m256i) -> u32 {
    _mm256_movemask_epi8(_mm256_cmpeq_epi8(a, b)) as u32
}

/// A bit for each lane that is not 0.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn not_zero(lanes: __m256i) -> u32 {
    !equal(lanes, each(0))
}

#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn is_zero(lanes: __m256i) -> bool {
    _mm256_testz_si256(lanes, lanes) != 0
}
