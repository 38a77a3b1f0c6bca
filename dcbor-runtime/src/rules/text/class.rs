//! The classes of the quick check for Normalization Form C (UAX #15).
//!
//! A generated table gives each code point a class: its combining class if NFC keeps it as it is,
//! or `DOUBT`. Text with no doubt and with its marks in order is in NFC; that is the quick check.

pub(super) const DOUBT: u8 = 255;

/// The quick check of one code point, given the class of the one before.
#[inline]
pub(super) fn clears(previous: u8, class: u8) -> bool {
    class == 0 || (class != DOUBT && previous <= class)
}

/// Below this lead byte, that of U+0300, every code point has class 0.
#[cfg(feature = "alloc")]
pub(super) const LEAST_MARKED_LEAD: u8 = 0xcc;
