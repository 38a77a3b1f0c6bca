//! Text: UTF-8 in both profiles, and NFC under dCBOR (§2.7). ASCII is both, so it is tried first.
#![allow(unsafe_code)]

use super::head::TEXT;
use super::nfc;
use crate::{ErrorKind, Profile};

/// The longest text whose length stands in its initial byte, rounded up to whole words.
const SHORT: usize = 24;

/// Any `SHORT` bytes of this mask the top bits of a text of some length, and nothing after it.
static TOP_BITS: [u8; 2 * SHORT] = {
    let mut mask = [0; 2 * SHORT];
    let mut index = 0;
    while index < SHORT {
        mask[index] = 0x80;
        index += 1;
    }
    mask
};

/// Splits off a whole item of short ASCII text, with no branch on its length. Refuses whatever
/// else, and any text near the end of the input.
#[inline]
pub(crate) fn split_short_ascii(input: &[u8]) -> Option<(&str, &[u8])> {
    let (&initial, tail) = input.split_first()?;
    let len = usize::from(initial ^ TEXT);
    let window = tail.first_chunk::<SHORT>()?;
    if len >= SHORT {
        return None;
    }
    let mask = &TOP_BITS[SHORT - len..][..SHORT];
    let top = |at: usize| word(&window[at..]) & word(&mask[at..]);
    if top(0) | top(8) | top(16) != 0 {
        return None;
    }
    let (text, rest) = tail.split_at(len);
    // SAFETY: the mask has 0x80 in its first `len` bytes, so no byte of `text` has its top bit
    // set, and ASCII is UTF-8.
    Some((unsafe { core::str::from_utf8_unchecked(text) }, rest))
}

#[inline]
fn word(bytes: &[u8]) -> u64 {
    bytes.first_chunk().map_or(u64::MAX, |chunk| u64::from_ne_bytes(*chunk))
}

/// `[u8]::is_ascii` in whole words that may overlap, which spares it a loop over the last bytes.
#[inline]
pub(crate) fn is_ascii(bytes: &[u8]) -> bool {
    let top = |chunk: &[u8]| (word(chunk) | word(&chunk[8..])) & u64::from_ne_bytes([0x80; 8]);
    let Some(last) = bytes.last_chunk::<16>() else {
        return bytes.iter().fold(0, |all, byte| all | byte) < 0x80;
    };
    top(last) == 0 && bytes.as_chunks::<16>().0.iter().all(|chunk| top(chunk) == 0)
}

/// Checks the content of a text string. `heap` is what a long run of combining marks may take.
#[inline]
pub(crate) fn check<P: Profile>(bytes: &[u8], heap: usize) -> Result<&str, ErrorKind> {
    if !crate::COMPACT && is_ascii(bytes) {
        // SAFETY: ASCII is UTF-8.
        return Ok(unsafe { core::str::from_utf8_unchecked(bytes) });
    }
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

/// How far from `from` the vector scan clears `text`, where the processor can run it.
#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[inline]
pub(super) fn vector_scan(text: &str, from: usize) -> Option<usize> {
    if text.len() < nfc::avx2::WINDOW || !std::is_x86_feature_detected!("avx2") {
        return None;
    }
    // SAFETY: the function is safe code that needs AVX2, which the processor has.
    Some(unsafe { nfc::avx2::scan(text.as_bytes(), from) })
}
