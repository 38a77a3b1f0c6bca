//! The tests of text that need `unsafe`: checked bytes as `str`, and the calls of vector code.
#![allow(unsafe_code)]

#[cfg(all(
    feature = "std",
    any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little"))
))]
use super::vector::{scan as vector, unit};
use crate::rules::head::TEXT;
use crate::rules::profile::Profile;

/// The longest text whose length stands in its initial byte, rounded up to whole words.
pub(crate) const SHORT: usize = 24;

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
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
pub(crate) fn split_short_ascii(input: &[u8]) -> Option<(&str, &[u8])> {
    let (&initial, tail) = input.split_first()?;
    let len = usize::from(initial ^ TEXT);
    let window = tail.first_chunk::<SHORT>()?;
    if len >= SHORT {
        return None;
    }
    let mask = &TOP_BITS[SHORT - len..][..SHORT];
    if masked(window, mask, 0) | masked(window, mask, 8) | masked(window, mask, 16) != 0 {
        return None;
    }
    let (text, rest) = tail.split_at(len);
    // SAFETY: the mask has 0x80 in its first `len` bytes, so no byte of `text` has its top bit
    // set, and ASCII is UTF-8.
    Some((unsafe { core::str::from_utf8_unchecked(text) }, rest))
}

#[inline(always)]
fn masked(bytes: &[u8], mask: &[u8], at: usize) -> u64 {
    word(&bytes[at..]) & word(&mask[at..])
}

#[inline]
fn word(bytes: &[u8]) -> u64 {
    bytes.first_chunk().map_or(u64::MAX, |chunk| u64::from_ne_bytes(*chunk))
}

/// The bytes as text, if they are ASCII. It reads whole words that may overlap, which spares it a
/// loop over the last bytes.
#[inline]
pub(crate) fn ascii(bytes: &[u8]) -> Option<&str> {
    let pair = |chunk: &[u8]| word(chunk) | word(&chunk[8..]);
    let is_ascii = |word: u64| word & u64::from_ne_bytes([0x80; 8]) == 0;
    // Up to twice `SHORT`, the two ends cover the text, and no loop's length can be mispredicted. That takes a
    // tenth off the benchmark `requests-array`, read borrowed. Narrower targets keep the smaller code.
    let all_ascii = if let (Some(first), Some(last)) =
        (bytes.first_chunk::<SHORT>(), bytes.last_chunk::<SHORT>())
        && bytes.len() <= 2 * SHORT
        && usize::BITS == 64
    {
        is_ascii(pair(first) | word(&first[16..]) | pair(last) | word(&last[16..]))
    } else if let Some(last) = bytes.last_chunk::<16>() {
        is_ascii(pair(last)) && bytes.as_chunks::<16>().0.iter().all(|chunk| is_ascii(pair(chunk)))
    } else if let Some(last) = bytes.last_chunk::<8>() {
        is_ascii(word(bytes) | word(last))
    } else {
        bytes.iter().all(u8::is_ascii)
    };
    // SAFETY: each byte was seen to be ASCII, in a chunk or in the last word, and ASCII is UTF-8.
    all_ascii.then(|| unsafe { core::str::from_utf8_unchecked(bytes) })
}

/// The first `len` bytes of `input` as text, if one quick pass shows that they keep the profile's
/// rules. It is quickest where `input` goes on after them.
#[inline(always)]
pub(crate) fn quick_check<P: Profile>(input: &[u8], len: usize) -> Option<&str> {
    let bytes = input.get(..len)?;
    let is_clear = match P::DCBOR {
        #[cfg(feature = "alloc")]
        true => scan::<true>(input, len).is_none(),
        #[cfg(all(
            feature = "std",
            any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little"))
        ))]
        // SAFETY: the function is safe code that needs only the vector unit, which the processor has.
        false if unit::is_available() => unsafe { vector::is_short_utf8(input, len) },
        _ => false,
    };
    // SAFETY: each of those passes refuses bytes that are not UTF-8.
    is_clear.then(|| unsafe { core::str::from_utf8_unchecked(bytes) })
}

/// Where the first code point starts that the quick check does not clear.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn first_doubt(text: &str) -> Option<usize> {
    scan::<false>(text.as_bytes(), text.len())
}

#[cfg(feature = "alloc")]
#[inline(always)]
fn scan<const UNTRUSTED: bool>(input: &[u8], len: usize) -> Option<usize> {
    #[cfg(all(
        feature = "std",
        any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little"))
    ))]
    if unit::is_available() {
        // SAFETY: the function is safe code that needs only the vector unit, which the processor has.
        return unsafe { vector::first_doubt::<UNTRUSTED>(input, len) };
    }
    super::scan::first_doubt(&input[..len])
}
