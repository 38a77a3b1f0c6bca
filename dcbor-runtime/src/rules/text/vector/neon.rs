//! The operations on 32 lanes of one byte, in pairs of NEON's vectors. `avx2.rs` says what each does.

use core::arch::aarch64::*;

pub(super) type Vector = [uint8x16_t; 2];

#[inline]
pub(in crate::rules::text) fn is_available() -> bool {
    std::arch::is_aarch64_feature_detected!("neon")
}

macro_rules! half_by_half {
    ($($name:ident: $intrinsic:ident,)*) => {$(
        #[target_feature(enable = "neon")]
        #[inline]
        pub(super) fn $name(a: Vector, b: Vector) -> Vector {
            [$intrinsic(a[0], b[0]), $intrinsic(a[1], b[1])]
        }
    )*};
}

half_by_half! {
    and: vandq_u8,
    or: vorrq_u8,
    xor: veorq_u8,
    max: vmaxq_u8,
    equal: vceqq_u8,
    wrapping_add: vaddq_u8,
    wrapping_sub: vsubq_u8,
    saturating_add: vqaddq_u8,
    saturating_sub: vqsubq_u8,
}

#[target_feature(enable = "neon")]
#[inline]
pub(super) fn each(byte: u8) -> Vector {
    [vdupq_n_u8(byte); 2]
}

#[target_feature(enable = "neon")]
#[inline]
pub(super) fn from_words([a, b, c, d]: [u64; 4]) -> Vector {
    [vcombine_u8(vcreate_u8(a), vcreate_u8(b)), vcombine_u8(vcreate_u8(c), vcreate_u8(d))]
}

#[target_feature(enable = "neon")]
#[inline]
pub(super) fn twice([a, b]: [u64; 2]) -> Vector {
    from_words([a, b, a, b])
}

#[target_feature(enable = "neon")]
#[inline]
pub(super) fn words([low, high]: Vector) -> [u64; 4] {
    let (low, high) = (vreinterpretq_u64_u8(low), vreinterpretq_u64_u8(high));
    [vgetq_lane_u64::<0>(low), vgetq_lane_u64::<1>(low), vgetq_lane_u64::<0>(high), vgetq_lane_u64::<1>(high)]
}

#[target_feature(enable = "neon")]
#[inline]
pub(super) fn shuffle(table: Vector, lanes: Vector) -> Vector {
    // NEON gives 0 for every place from 16 on, so the three bits between must go.
    let [low, high] = and(lanes, each(0x8f));
    [vqtbl1q_u8(table[0], low), vqtbl1q_u8(table[1], high)]
}

#[target_feature(enable = "neon")]
#[inline]
pub(super) fn preceding([_, previous]: Vector, [low, high]: Vector) -> [Vector; 3] {
    [
        [vextq_u8::<15>(previous, low), vextq_u8::<15>(low, high)],
        [vextq_u8::<14>(previous, low), vextq_u8::<14>(low, high)],
        [vextq_u8::<13>(previous, low), vextq_u8::<13>(low, high)],
    ]
}

#[target_feature(enable = "neon")]
#[inline]
pub(super) fn high_nibbles([low, high]: Vector) -> Vector {
    [vshrq_n_u8::<4>(low), vshrq_n_u8::<4>(high)]
}

#[target_feature(enable = "neon")]
#[inline]
pub(super) fn bits(lanes: Vector) -> u32 {
    // Each lane keeps its own bit of a byte, and three rounds add up each eight neighbours.
    let [low, high] = and(lanes, from_words([0x8040_2010_0804_0201; 4]));
    let twos = vpaddq_u8(low, high);
    let fours = vpaddq_u8(twos, twos);
    vgetq_lane_u32::<0>(vreinterpretq_u32_u8(vpaddq_u8(fours, fours)))
}

#[target_feature(enable = "neon")]
#[inline]
pub(super) fn is_zero([low, high]: Vector) -> bool {
    let either = vorrq_u8(low, high);
    vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpmaxq_u8(either, either))) == 0
}
