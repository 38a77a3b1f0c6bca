//! The operations on 32 lanes of one byte, in AVX2. `neon.rs` has the same ones.

use core::arch::x86_64::*;

pub(super) type Vector = __m256i;

/// Whether the processor can run this file.
#[inline]
pub(in crate::rules::text) fn is_available() -> bool {
    std::is_x86_feature_detected!("avx2")
}

macro_rules! lane_by_lane {
    ($($name:ident: $intrinsic:ident,)*) => {$(
        #[target_feature(enable = "avx2")]
        #[inline]
        pub(super) fn $name(a: Vector, b: Vector) -> Vector {
            $intrinsic(a, b)
        }
    )*};
}

lane_by_lane! {
    and: _mm256_and_si256,
    or: _mm256_or_si256,
    xor: _mm256_xor_si256,
    max: _mm256_max_epu8,
    equal: _mm256_cmpeq_epi8,
    wrapping_add: _mm256_add_epi8,
    wrapping_sub: _mm256_sub_epi8,
    saturating_add: _mm256_adds_epu8,
    saturating_sub: _mm256_subs_epu8,
}

#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn each(byte: u8) -> Vector {
    _mm256_set1_epi8(byte as i8)
}

/// The bytes of four little-endian words. If the words come from memory, this compiles to loads.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn from_words([a, b, c, d]: [u64; 4]) -> Vector {
    _mm256_setr_epi64x(a as i64, b as i64, c as i64, d as i64)
}

/// The same two words in both halves.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn twice([a, b]: [u64; 2]) -> Vector {
    _mm256_broadcastsi128_si256(_mm_set_epi64x(b as i64, a as i64))
}

/// The bytes as four little-endian words.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn words(lanes: Vector) -> [u64; 4] {
    [
        _mm256_extract_epi64::<0>(lanes) as u64,
        _mm256_extract_epi64::<1>(lanes) as u64,
        _mm256_extract_epi64::<2>(lanes) as u64,
        _mm256_extract_epi64::<3>(lanes) as u64,
    ]
}

/// In each half, the table's entry for the low four bits of a lane, or 0 where its top bit is set.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn shuffle(table: Vector, lanes: Vector) -> Vector {
    _mm256_shuffle_epi8(table, lanes)
}

/// The bytes that stand one, two and three places before each byte of `block`.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn preceding(previous: Vector, block: Vector) -> [Vector; 3] {
    let between = _mm256_permute2x128_si256::<0x21>(previous, block);
    [
        _mm256_alignr_epi8::<15>(block, between),
        _mm256_alignr_epi8::<14>(block, between),
        _mm256_alignr_epi8::<13>(block, between),
    ]
}

#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn high_nibbles(lanes: Vector) -> Vector {
    and(_mm256_srli_epi16::<4>(lanes), each(15))
}

/// A bit for each lane of a result of `equal`.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn bits(lanes: Vector) -> u32 {
    _mm256_movemask_epi8(lanes) as u32
}

#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn is_zero(lanes: Vector) -> bool {
    _mm256_testz_si256(lanes, lanes) != 0
}
