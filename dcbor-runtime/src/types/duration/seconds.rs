//! Seconds with a fraction, and the float that stands for them.
//!
//! A float stands for the time that it is, if that is a whole number of nanoseconds. Otherwise it
//! stands for the time with the fewest decimals, nine at most, whose nearest double it is; of two
//! such, the nearer, then the even.

use crate::rules::kind::ErrorKind;

pub(crate) const NANOS_PER_SECOND: u32 = 1_000_000_000;

/// The bits of a double's significand that are stored.
const STORED_BITS: u32 = f64::MANTISSA_DIGITS - 1;

/// Whole seconds, rounded down, and the nanoseconds after them.
#[derive(Clone, Copy, PartialEq)]
pub struct Seconds {
    pub(crate) whole: i64,
    pub(crate) nanos: u32,
}

impl Seconds {
    /// The time that `float` stands for.
    pub(crate) fn from_float(float: f64) -> Result<Self, ErrorKind> {
        if !(i64::MIN as f64..-(i64::MIN as f64)).contains(&float) {
            return Err(ErrorKind::OutOfRange);
        }
        let whole = float as i64;
        if whole as f64 == float {
            return Ok(Self { whole, nanos: 0 });
        }
        let nanos = fraction_in_nanos(float.abs()).ok_or(ErrorKind::Inexact)?;
        Ok(match float < 0.0 {
            true => Self { whole: whole - 1, nanos: NANOS_PER_SECOND - nanos },
            false => Self { whole, nanos },
        })
    }

    /// The float that stands for this time, if one does. Only the nearest can.
    #[cfg(any(feature = "std", feature = "chrono", feature = "jiff"))]
    pub(crate) fn to_float(self) -> Option<f64> {
        let nearest = self.nearest_float();
        (Self::from_float(nearest) == Ok(self)).then_some(nearest)
    }

    /// The time that the nearest double stands for, or this time if it is whole.
    #[cfg(any(feature = "std", feature = "chrono", feature = "jiff"))]
    pub(crate) fn rounded_to_float(self) -> Option<Self> {
        let nearest = match self {
            Self { nanos: 0, .. } => return Some(self),
            // Here doubles are even numbers and their ties are whole, so any fraction rounds as a half does.
            Self { whole, .. } if whole.unsigned_abs() > 1 << f64::MANTISSA_DIGITS => {
                (2 * i128::from(whole) + 1) as f64 / 2.0
            }
            _ => self.nearest_float(),
        };
        Self::from_float(nearest).ok()
    }

    /// The double that is nearest to this time, if a double holds its whole seconds.
    #[cfg(any(feature = "std", feature = "chrono", feature = "jiff"))]
    fn nearest_float(self) -> f64 {
        let scale = f64::from(NANOS_PER_SECOND);
        if self.whole.unsigned_abs() <= 1 << 23 {
            // Both operands are exact, so this rounds once.
            (self.whole * i64::from(NANOS_PER_SECOND) + i64::from(self.nanos)) as f64 / scale
        } else {
            // This rounds twice, to the same end. The sum's ties are multiples of 2^-30, which a count
            // of nanoseconds meets or misses by over 2^-51, and the quotient errs by 2^-54 at most.
            self.whole as f64 + f64::from(self.nanos) / scale
        }
    }
}

/// The 1 to 999,999,999 nanoseconds that the fraction of a positive float stands for.
fn fraction_in_nanos(float: f64) -> Option<u32> {
    if float < 1e-9 {
        return None;
    }
    // The unit is the gap to the next double, 2^-shift s, and the shift is from 1 to 82.
    let shift = 1023 + STORED_BITS - (float.to_bits() >> STORED_BITS) as u32;
    let significand = float.to_bits() & ((1 << STORED_BITS) - 1) | 1 << STORED_BITS;
    let second = 1u128 << shift;
    let fraction = u128::from(significand) & (second - 1);
    // The fraction times `scale`, as its whole part and what is left.
    let scaled = |scale: u32| {
        let product = fraction * u128::from(scale);
        ((product >> shift) as u32, product & (second - 1))
    };
    if let (nanos, 0) = scaled(NANOS_PER_SECOND) {
        return Some(nanos);
    }
    let mut scale = 1;
    while scale < NANOS_PER_SECOND {
        scale *= 10;
        let (below, left) = scaled(scale);
        let up = 2 * left + u128::from(below & 1) > second;
        // A decimal has this double as its nearest if it is within half a gap. None is at exactly
        // half, or near a power of two where the gaps differ, unless the float was exact above.
        if 2 * if up { second - left } else { left } < u128::from(scale) {
            return Some((below + u32::from(up)) * (NANOS_PER_SECOND / scale));
        }
    }
    None
}
