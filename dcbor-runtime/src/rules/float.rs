//! Floats: the shortest exact width, one NaN, and dCBOR's numeric reduction.

use super::head::{DOUBLE, HALF, Head, NEGATIVE, SINGLE, UNSIGNED};
use super::kind::ErrorKind;
use super::profile::Profile;
use crate::tuning::COMPACT;
use half::f16;

const TWO_TO_63: f64 = (1u64 << 63) as f64;

/// Whether the bits alone show a double that fits no narrower float and is not reduced. Most
/// doubles do; the others need [`shortest`]. The reader is quicker with two branches, and the writer
/// with one.
#[inline]
pub(crate) fn is_plain_double<P: Profile, const BRANCHES: u8>(bits: u64) -> bool {
    // A single lacks the last 29 mantissa bits, and below 2^24 those are all in the fraction.
    let bound = if P::DCBOR { f64::from(1 << 24) } else { f64::INFINITY };
    let (last, magnitude, bound) = ((bits as u32) << 3, bits << 1, bound.to_bits() << 1);
    match BRANCHES {
        // Without those bits, the left side wraps to all ones.
        1 => u64::from(last).wrapping_sub(1) | magnitude < bound,
        _ => last != 0 && magnitude < bound,
    }
}

/// The same for a single: a half lacks its last 13 mantissa bits, and its lowest set bit weighs
/// 2^(exponent + zeros - 150).
#[inline]
pub(crate) fn is_plain_single<P: Profile>(bits: u32) -> bool {
    let (zeros, exponent) = (bits.trailing_zeros(), bits >> 23 & 0xff);
    zeros < 13 && if P::DCBOR || COMPACT { exponent + zeros < 150 } else { exponent < 0xff }
}

/// The one encoding of `value`.
pub(crate) fn shortest<P: Profile>(value: f64) -> Head {
    // dCBOR §2.5: whole values in [-2^63, 2^64-1] are integers, and -0.0 reduces to 0.
    if P::DCBOR {
        if (0.0..2.0 * TWO_TO_63).contains(&value) && value as u64 as f64 == value {
            return Head::new(UNSIGNED, value as u64);
        }
        if (-TWO_TO_63..0.0).contains(&value) && value as i64 as f64 == value {
            return Head::new(NEGATIVE, !(value as i64) as u64);
        }
    }
    let (initial, argument) = if value.is_nan() {
        (HALF, 0x7e00)
    } else if let Some(single) = to_single(value) {
        match to_half(single) {
            Some(half) => (HALF, half.to_bits().into()),
            None => (SINGLE, single.to_bits().into()),
        }
    } else {
        (DOUBLE, value.to_bits())
    };
    Head { initial, argument }
}

#[inline]
pub(crate) fn to_single(value: f64) -> Option<f32> {
    let single = value as f32;
    (f64::from(single) == value || value.is_nan()).then_some(single)
}

#[inline]
pub(crate) fn to_half(value: f32) -> Option<f16> {
    if value.is_nan() {
        return Some(f16::NAN);
    }
    // A half has 13 fewer mantissa bits.
    if value.to_bits() & 0x1fff != 0 {
        return None;
    }
    let half = f16::from_f32_const(value);
    (half.to_f32_const() == value).then_some(half)
}

/// The value of a float's head, in whatever width.
#[inline]
pub(crate) fn value(head: Head) -> f64 {
    match head.initial {
        HALF => f16::from_bits(head.argument as u16).to_f64_const(),
        SINGLE => f32::from_bits(head.argument as u32).into(),
        _ => f64::from_bits(head.argument),
    }
}

/// The value of a float's head, if the head is the one encoding of that value.
pub(crate) fn check<P: Profile>(head: Head) -> Result<f64, ErrorKind> {
    let value = value(head);
    match shortest::<P>(value) {
        expected if expected == head => Ok(value),
        _ if value.is_nan() => Err(ErrorKind::NonCanonicalNan),
        expected if expected.initial < HALF => Err(ErrorKind::UnreducedFloat),
        _ => Err(ErrorKind::NonShortestFloat),
    }
}

/// The double that equals a basic integer, if there is one.
pub(crate) fn from_integer(head: Head) -> Option<f64> {
    let negative = head.major() == NEGATIVE;
    let Some(magnitude) = head.argument.checked_add(negative.into()) else {
        return Some(-2.0 * TWO_TO_63);
    };
    let exact = magnitude.leading_zeros() + magnitude.trailing_zeros() >= 64 - f64::MANTISSA_DIGITS;
    exact.then(|| if negative { -(magnitude as f64) } else { magnitude as f64 })
}
