//! Floats: the shortest exact width, one NaN, dCBOR's numeric reduction, and DAG-CBOR's doubles.

use super::head::{DOUBLE, HALF, Head, NEGATIVE, SINGLE, UNSIGNED};
use super::kind::ErrorKind;
use super::profile::Profile;
use crate::tuning::COMPACT;
use half::f16;

const TWO_TO_63: f64 = (1u64 << 63) as f64;

/// Whether a double has none of the last 29 mantissa bits, which a single lacks.
#[inline]
pub(crate) fn is_round(bits: u64) -> bool {
    bits & 0x1fff_ffff == 0
}

/// Whether the bits alone show a double that fits no narrower float and is not reduced. Most
/// doubles do; the others need [`encoding`].
#[inline]
pub(crate) fn is_plain_double<P: Profile>(bits: u64) -> bool {
    if P::DAG {
        return bits << 1 < f64::INFINITY.to_bits() << 1 && bits != (-0f64).to_bits();
    }
    // Below 2^24, the bits that a single lacks are all in the fraction.
    let bound = if P::DCBOR { f64::from(1 << 24) } else { f64::INFINITY };
    !is_round(bits) && bits << 1 < bound.to_bits() << 1
}

/// Whether the bits alone show a single that fits no half and is not reduced.
#[inline]
pub(crate) fn is_plain_single<P: Profile>(bits: u32) -> bool {
    /// By sign and exponent. With the table, a test takes half of the instructions.
    static TELLING_BITS: [u16; 512] = {
        let mut table = [0; 512];
        let mut index = 0;
        while index < table.len() {
            table[index] = telling_bits(index as u8);
            index += 1;
        }
        table
    };
    let (last, top) = (bits as u16, bits >> 23);
    match P::DCBOR {
        _ if P::DAG => false,
        _ if COMPACT => last & telling_bits(top as u8) != 0,
        true => last & TELLING_BITS[top as usize] != 0,
        false => last & BEYOND_HALF != 0 && top as u8 != u8::MAX,
    }
}

/// The mantissa bits of a single that a half lacks.
const BEYOND_HALF: u16 = 0x1fff;

/// The bits of `BEYOND_HALF` that stand after the binary point in a single with this exponent. A single's last bit
/// weighs 2^(exponent - 150).
#[inline]
const fn telling_bits(exponent: u8) -> u16 {
    match exponent {
        ..137 => BEYOND_HALF,
        137..150 => BEYOND_HALF >> (exponent - 137),
        150.. => 0,
    }
}

/// The one encoding of `value`.
#[inline(always)]
pub(crate) fn encoding<P: Profile>(value: f64) -> Result<Head, ErrorKind> {
    if !P::DAG {
        return Ok(shortest::<P>(value));
    }
    // DAG-CBOR, "Strictness" 4 and 5: a finite double. The two zeros are equal, so they share one form.
    let argument = if value == 0.0 { 0 } else { value.to_bits() };
    if value.is_finite() { Ok(Head { initial: DOUBLE, argument }) } else { Err(ErrorKind::NonFiniteFloat) }
}

/// The encoding of `value` in dCBOR or CDEP, from its exponent and its last set bit.
#[inline]
pub(crate) fn shortest<P: Profile>(value: f64) -> Head {
    let bits = value.to_bits();
    let (sign, exponent) = (bits >> 63, (bits >> 52 & 0x7ff) as i32 - 1023);
    if bits << 1 == 0 {
        // dCBOR §2.5: -0.0 reduces to 0.
        return if P::DCBOR { Head::new(UNSIGNED, 0) } else { Head { initial: HALF, argument: sign << 15 } };
    }
    if exponent > 1023 {
        return Head { initial: HALF, argument: if bits << 12 == 0 { sign << 15 | 0x7c00 } else { 0x7e00 } };
    }
    // The first set bit weighs 2^exponent, and the last 2^last. A subnormal double is far too small
    // for any form but its own, so its made-up first bit does no harm.
    let significand = bits << 11 | 1 << 63;
    let last = exponent - 63 + significand.trailing_zeros() as i32;
    // dCBOR §2.5: whole values in [-2^63, 2^64-1] are integers.
    if P::DCBOR && last >= 0 && exponent < 64 {
        let argument = (significand >> (63 - exponent)) - sign;
        if sign == 0 || argument <= i64::MAX as u64 {
            return Head::new(sign as u8 * NEGATIVE, argument);
        }
    }
    // A float of `width` bits, of which the mantissa has `mantissa`.
    let narrowed = |initial, width: i32, mantissa: i32| {
        let bias = (1 << (width - mantissa - 2)) - 1;
        // Below the least normal exponent the digits move down instead.
        let stored = exponent.max(1 - bias);
        (exponent <= bias && last >= stored - mantissa).then(|| {
            // A normal value's first bit carries into the exponent's field.
            let digits = significand >> (63 - mantissa + stored - exponent);
            Head {
                initial,
                argument: sign << (width - 1) | ((((stored + bias - 1) as u64) << mantissa) + digits),
            }
        })
    };
    narrowed(HALF, 16, 10)
        .or_else(|| narrowed(SINGLE, 32, 23))
        .unwrap_or(Head { initial: DOUBLE, argument: bits })
}

pub(crate) fn to_single(value: f64) -> Option<f32> {
    let single = value as f32;
    (f64::from(single) == value || value.is_nan()).then_some(single)
}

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
    match encoding::<P>(value)? {
        expected if expected == head => Ok(value),
        _ if P::DAG && head.initial == DOUBLE => Err(ErrorKind::NegativeZero),
        _ if P::DAG => Err(ErrorKind::NarrowFloat),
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
