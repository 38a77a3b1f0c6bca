//! Integers: the range of the basic ones, and the shortest form of the big ones.

use super::head::{Head, NEGATIVE, UNSIGNED};
use super::kind::ErrorKind;
use super::profile::Profile;

/// dCBOR §7.2: major type 1 ends at -2^63.
#[inline]
pub(crate) fn check_negative<P: Profile>(argument: u64) -> Result<(), ErrorKind> {
    if P::DCBOR && argument > i64::MAX as u64 {
        return Err(ErrorKind::NegativeTooLarge);
    }
    Ok(())
}

/// An integer of any size: `argument`, or `-1 - argument` if negative. The argument is big-endian.
#[derive(Clone, Copy)]
pub(crate) struct Wide<'a> {
    pub(crate) negative: bool,
    pub(crate) argument: &'a [u8],
}

impl<'a> Wide<'a> {
    /// The integer that a whole float is. The largest takes eight bytes and 127 more.
    pub(crate) fn from_float(value: f64, buffer: &'a mut [u8; 135]) -> Option<Self> {
        let (bits, negative) = (value.to_bits(), value < 0.0);
        if value == 0.0 {
            return Some(Self { negative, argument: &[] });
        }
        // The magnitude is an odd number times 2^shift. A subnormal's made-up first bit does no harm.
        let significand = bits & ((1 << 52) - 1) | 1 << 52;
        let zeros = significand.trailing_zeros();
        let shift = ((bits >> 52 & 0x7ff) as u32 + zeros).checked_sub(1075).filter(|_| value.is_finite())?;
        let high = (significand >> zeros << (shift % 8)) - u64::from(negative);
        buffer.fill(if negative { u8::MAX } else { 0 });
        buffer[..8].copy_from_slice(&high.to_be_bytes());
        Some(Self { negative, argument: &buffer[..8 + shift as usize / 8] })
    }

    pub(crate) fn trimmed(self) -> Self {
        let zeros = self.argument.iter().take_while(|&&byte| byte == 0).count();
        Self { argument: &self.argument[zeros..], ..self }
    }

    pub(crate) fn argument_u128(self) -> Option<u128> {
        let bytes = self.trimmed().argument;
        (bytes.len() <= 16).then(|| bytes.iter().fold(0, |high, &byte| high << 8 | u128::from(byte)))
    }

    pub(crate) fn to_i128(self) -> Option<i128> {
        let argument = i128::try_from(self.argument_u128()?).ok()?;
        Some(if self.negative { !argument } else { argument })
    }

    /// The basic integer that stands for this value, or `None` where it takes tag 2 or 3.
    pub(crate) fn basic<P: Profile>(self) -> Result<Option<Head>, ErrorKind> {
        let Some(argument) = self.argument_u128().and_then(|wide| u64::try_from(wide).ok()) else {
            return Ok(None);
        };
        if !self.negative {
            return Ok(Some(Head::new(UNSIGNED, argument)));
        }
        match check_negative::<P>(argument) {
            Ok(()) => Ok(Some(Head::new(NEGATIVE, argument))),
            // Inside tag 201 under CDEP, dCBOR refuses the basic form and CDEP the tagged one.
            Err(kind) if P::CDEP => Err(kind),
            Err(_) => Ok(None),
        }
    }

    /// CDEP §2.3.1: a bignum has no leading zeros, and no basic integer holds its value.
    pub(crate) fn check_bignum<P: Profile>(self) -> Result<(), ErrorKind> {
        if self.argument.first() == Some(&0) || !matches!(self.basic::<P>(), Ok(None)) {
            return Err(ErrorKind::NonShortestBignum);
        }
        Ok(())
    }
}
