//! Fast paths for round floats, such as 21.5 and 100.0. They repeat [`float`] for the values that
//! they take, and leave the others to it. Under DAG-CBOR they take none.
//!
//! Under dCBOR a reading is an integer of one, two or three bytes or a half, by chance. A branch on
//! that would be mispredicted, so tables and selections tell them apart.
//!
//! Without these paths the benchmark `floats` takes twice the instructions to encode, and 4 times to decode.

use super::float;
use super::head::{HALF, NEGATIVE, SIMPLE, SINGLE};
use super::profile::Profile;
use crate::tuning::unlikely;
use core::hint::select_unpredictable;

/// How to read the two bytes after an initial byte, as dCBOR's float.
#[derive(Clone, Copy)]
struct Reading {
    /// The item is valid if the two bytes, under this mask, are no less than `least`.
    checked: u16,
    least: u16,
    /// The item's value is `((bytes & digits) + offset) * scale`.
    digits: u16,
    offset: u16,
    scale: f64,
}

impl Reading {
    const REFUSED: Self = Self { checked: 0, least: 1, digits: 0, offset: 0, scale: 0.0 };

    const fn integer(initial: u8) -> Self {
        let negative = (initial >> 5) as u16;
        let (digits, least, offset, exponent) = match initial & 0x1f {
            info @ ..24 => (0, 0, info as u16 + negative, 0),
            24 => (0xff00, 24 << 8, negative << 8, -8),
            25 => (0xffff, 1 << 8, negative, 0),
            _ => return Self::REFUSED,
        };
        Self { checked: digits, least, digits, offset, scale: power_of_two(negative, exponent) }
    }

    /// A half must have a fraction. Infinities and NaNs are refused here.
    const fn half(sign_and_exponent: u16) -> Self {
        let (negative, exponent) = (sign_and_exponent >> 5, sign_and_exponent as i32 & 0x1f);
        let (checked, offset, exponent) = match exponent {
            0 => (0x3ff, 0, 1),
            1..15 => (0x7fff, 0x400, exponent),
            15..25 => (0x3ff >> (exponent - 15), 0x400, exponent),
            _ => return Self::REFUSED,
        };
        Self { checked, least: 1, digits: 0x3ff, offset, scale: power_of_two(negative, exponent - 25) }
    }
}

const fn power_of_two(negative: u16, exponent: i32) -> f64 {
    f64::from_bits((negative as u64) << 63 | ((1023 + exponent) as u64) << 52)
}

/// For each initial byte of an integer, and then for each sign and exponent of a half.
static READINGS: [Reading; 128] = {
    let mut readings = [Reading::REFUSED; 128];
    let mut index = 0;
    while index < 64 {
        readings[index] = Reading::integer(index as u8);
        readings[64 + index] = Reading::half(index as u16);
        index += 1;
    }
    readings
};

/// What an initial byte says of its item.
#[derive(Clone, Copy)]
#[repr(align(4))]
struct Row {
    /// Where the item's readings start in `READINGS`. The index is out of bounds if the item has no reading.
    first: u8,
    /// Which of the next six bits choose among the item's readings.
    choosing: u8,
    len: Len,
}

/// As a type of its own, an item's length needs no bounds check.
#[derive(Clone, Copy)]
enum Len {
    One = 1,
    Two,
    Three,
}

static ROWS: [Row; 256] = {
    let mut rows = [Row { first: 128, choosing: 0, len: Len::Three }; 256];
    let mut initial = 0;
    while initial < 64 {
        let len = match initial & 0x1f {
            ..24 => Len::One,
            24 => Len::Two,
            _ => Len::Three,
        };
        rows[initial] = Row { first: initial as u8, choosing: 0, len };
        initial += 1;
    }
    rows[HALF as usize] = Row { first: 64, choosing: 0x3f, len: Len::Three };
    rows
};

/// Splits off a finite float of up to three bytes, if it is valid and the input has three. A single
/// holds its value exactly.
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
pub(crate) fn split_short<P: Profile>(input: &[u8]) -> Option<(f64, &[u8])> {
    let (&[initial, high, low], rest) = input.split_first_chunk()?;
    let bits = u16::from_be_bytes([high, low]);
    if !P::DCBOR {
        // With its fields moved to a double's places, only the exponent's bias is left to correct.
        let fields = (i64::from(bits as i16) << 42) as u64 & (1 << 63 | 0x7fff << 42);
        let valid = !P::DAG && initial == HALF && bits & 0x7c00 != 0x7c00;
        return valid.then(|| (f64::from_bits(fields) * power_of_two(0, 1023 - 15), rest));
    }
    let row = &ROWS[usize::from(initial)];
    let reading = READINGS.get(usize::from(row.first | (bits >> 10) as u8 & row.choosing))?;
    if bits & reading.checked < reading.least {
        return None;
    }
    let digits = i32::from(bits & reading.digits) + i32::from(reading.offset);
    Some((f64::from(digits) * reading.scale, &input[row.len as usize..]))
}

/// Splits off a single whose bits show that it is valid.
#[inline]
pub(crate) fn split_plain_single<P: Profile>(input: &[u8]) -> Option<(f32, &[u8])> {
    // The hints must stand at the branches. In the caller they are lost, and each single costs a jump.
    let Some(([SINGLE, bytes @ ..], rest)) = input.split_first_chunk::<5>() else {
        unlikely();
        return None;
    };
    if !float::is_plain_single::<P>(u32::from_be_bytes(*bytes)) {
        unlikely();
        return None;
    }
    Some((f32::from_be_bytes(*bytes), rest))
}

/// [`float::shortest`] of a value that a normal half holds, as a major type and an argument. A normal
/// half's bits are too large for one byte, so its head is the shortest for them too.
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
pub(crate) fn shortest_half<P: Profile>(value: f64) -> Option<(u8, u16)> {
    /// Adding this to a half's value puts the fraction in a double's last 32 bits, exactly. The floor is then
    /// in the bits before the fraction.
    const FIXED_POINT: f64 = (3 << 19) as f64;
    let bits = value.to_bits();
    // A half lacks a double's last 42 mantissa bits. If any of these bits is set, the rotation makes the
    // number too large.
    let above_least = (bits << 1).rotate_right(43).wrapping_sub((1023 - 14) << 10);
    if P::DAG || above_least >= 30 << 10 {
        return None;
    }
    let sign = (bits as i64 >> 63) as u32;
    let half = (above_least as u32 + (1 << 10)) | sign & 0x8000;
    if !P::DCBOR {
        return Some((SIMPLE, half as u16));
    }
    let fixed = (value + FIXED_POINT).to_bits();
    let whole = fixed as u32 == 0;
    let argument = select_unpredictable(whole, (fixed >> 32) as u32 ^ sign, half);
    let major = select_unpredictable(whole, sign & u32::from(NEGATIVE), SIMPLE.into());
    Some((major as u8, argument as u16))
}

#[cfg(test)]
mod tests {
    use super::super::head::{self, Head};
    use super::super::profile::{Cdep, Dcbor};
    use super::*;

    fn agrees_with_the_rule<P: Profile>(bits: u32) {
        let value = f64::from(f32::from_bits(bits));
        let expected = float::shortest::<P>(value);
        if float::is_plain_single::<P>(bits) {
            assert!(expected == Head { initial: SINGLE, argument: bits.into() }, "{bits:x}");
        }
        if let Some((major, argument)) = shortest_half::<P>(value) {
            let initial = major | head::short_form(argument).0;
            assert!(expected == Head { initial, argument: argument.into() }, "{bits:x}");
        }
    }

    #[test]
    #[ignore = "takes a minute or two in a release build"]
    fn long_every_single_on_a_fast_path_has_the_general_form() {
        (0..=u32::MAX).for_each(agrees_with_the_rule::<Dcbor>);
        (0..=u32::MAX).for_each(agrees_with_the_rule::<Cdep>);
    }
}
