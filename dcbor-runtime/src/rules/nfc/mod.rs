//! Normalization Form C (UAX #15).
//!
//! A generated table gives each code point a class: its combining class if NFC keeps it as it is,
//! or `DOUBT`. Text with no doubt and with its marks in order is in NFC; that is the quick check.

mod table;

#[cfg(not(feature = "alloc"))]
mod compact;
#[cfg(not(feature = "alloc"))]
pub(crate) use {compact::check, table::UNICODE_VERSION};

#[cfg(all(feature = "std", target_arch = "x86_64"))]
pub(super) mod avx2;
#[cfg(feature = "alloc")]
mod full;
#[cfg(feature = "alloc")]
mod scan;
#[cfg(feature = "alloc")]
pub(crate) use {
    full::{check, check_heap, normalize, normalized_len},
    unicode_normalization::UNICODE_VERSION,
};

const DOUBT: u8 = 255;

/// The quick check of one code point, given the class of the one before.
#[inline]
fn clears(previous: u8, class: u8) -> bool {
    class == 0 || (class != DOUBT && previous <= class)
}
