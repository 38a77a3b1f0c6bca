//! Big integers in decimal. Changing the base takes quadratic time, so the size is capped.

use alloc::vec::Vec;
use core::fmt;

/// The longest bignum that is printed in decimal: 8,192 bits.
pub(super) const MAX_BYTES: usize = 1024;

/// The longest decimal integer that is parsed, which covers all that are printed.
#[cfg(feature = "diag")]
pub(super) const MAX_DIGITS: usize = 2500;

/// Sets the little-endian `limbs` in base `BASE` to `limbs * factor + addend`.
fn multiply_add<const BASE: u64>(limbs: &mut Vec<u32>, factor: u32, addend: u32) {
    let mut carry = u64::from(addend);
    for limb in limbs.iter_mut() {
        carry += u64::from(*limb) * u64::from(factor);
        (*limb, carry) = ((carry % BASE) as u32, carry / BASE);
    }
    while carry > 0 {
        limbs.push((carry % BASE) as u32);
        carry /= BASE;
    }
}

/// Writes `argument`, which is big-endian, or `-1 - argument` if `negative`.
pub(super) fn write(f: &mut fmt::Formatter<'_>, negative: bool, argument: &[u8]) -> fmt::Result {
    const BILLION: u64 = 1_000_000_000;
    let mut limbs = Vec::new();
    for chunk in argument.chunks(3) {
        let addend = chunk.iter().fold(0, |high, &byte| high << 8 | u32::from(byte));
        multiply_add::<BILLION>(&mut limbs, 1 << (8 * chunk.len()), addend);
    }
    multiply_add::<BILLION>(&mut limbs, 1, negative.into());
    write!(f, "{}{}", if negative { "-" } else { "" }, limbs.pop().unwrap_or(0))?;
    limbs.iter().rev().try_for_each(|limb| write!(f, "{limb:09}"))
}

/// The big-endian bytes of a number in ASCII `digits`.
#[cfg(feature = "diag")]
pub(super) fn parse(digits: &str) -> Vec<u8> {
    let mut limbs = Vec::new();
    for chunk in digits.as_bytes().chunks(9) {
        let addend = chunk.iter().fold(0, |high, digit| high * 10 + u32::from(digit - b'0'));
        multiply_add::<{ 1 << 32 }>(&mut limbs, 10u32.pow(chunk.len() as u32), addend);
    }
    limbs.iter().rev().flat_map(|limb| limb.to_be_bytes()).collect()
}
