//! Text: UTF-8 in every profile, and NFC under dCBOR (§2.7). ASCII is both, so it is tried first.

mod class;
#[cfg(feature = "alloc")]
mod compose;
#[cfg_attr(not(feature = "alloc"), path = "compact.rs")]
pub(crate) mod nfc;
#[cfg(feature = "alloc")]
mod scan;
mod table;
mod unchecked;
#[cfg(all(
    feature = "std",
    any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little"))
))]
mod vector;

#[cfg(feature = "alloc")]
pub(crate) use unchecked::first_doubt;
pub(crate) use unchecked::{ascii, quick_check, split_short_ascii};

use super::kind::ErrorKind;
use super::profile::Profile;

/// Whether the target's processors are likely to run the vector scan. No rule depends on it.
#[cfg(feature = "alloc")]
pub(crate) const HAS_VECTORS: bool =
    cfg!(all(feature = "std", any(target_arch = "x86_64", target_arch = "aarch64")));

/// Checks the content of a text string. `heap` is what a long run of combining marks may take.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn check<P: Profile>(bytes: &[u8], heap: usize) -> Result<&str, ErrorKind> {
    quick_check::<P>(bytes, bytes.len()).map_or_else(|| check_each_rule::<P>(bytes, heap), Ok)
}

/// Checks text that [`quick_check`] leaves open, rule by rule.
#[inline]
pub(crate) fn check_each_rule<P: Profile>(bytes: &[u8], heap: usize) -> Result<&str, ErrorKind> {
    let text = utf8(bytes)?;
    if P::DCBOR {
        nfc::check(text, heap)?;
    }
    Ok(text)
}

pub(crate) fn utf8(bytes: &[u8]) -> Result<&str, ErrorKind> {
    #[cfg(not(feature = "alloc"))]
    use core::str::from_utf8;
    #[cfg(feature = "alloc")]
    use simdutf8::basic::from_utf8;

    from_utf8(bytes).map_err(|_| ErrorKind::InvalidUtf8)
}
