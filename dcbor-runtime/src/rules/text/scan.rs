//! The quick check over UTF-8, at speed.
//!
//! A filter passes the stretches that are plainly clear, and the code points where it stops are
//! looked at one by one. So the filter decides how fast the answer comes, and never what it is.

use super::class::{DOUBT, LEAST_MARKED_LEAD, clears};
use super::table::{BLOCKS, INDEX};
use core::iter::once;
use unicode_normalization::{IsNormalized, char::canonical_combining_class, is_nfc_quick};

/// A starter that composes with some `SECOND`.
const FIRST: u8 = 253;
/// A starter that NFC keeps unless it follows a `FIRST`, like many vowel signs of Indic scripts.
const SECOND: u8 = 254;

/// Where the first code point starts that the quick check does not clear.
pub(super) fn first_doubt(text: &str) -> Option<usize> {
    let mut at = 0;
    while at < text.len() {
        at = filter(text, at);
        let mut previous = text[..at].chars().next_back().map_or(0, class);
        // The filter takes over again after a code point of class 0.
        for c in text[at..].chars() {
            let class = class(c);
            let is_clear = match class {
                FIRST => true,
                SECOND => previous != FIRST,
                _ => clears(if previous >= FIRST { 0 } else { previous }, class),
            };
            if !is_clear {
                return Some(at);
            }
            at += c.len_utf8();
            previous = class;
            if class == 0 {
                break;
            }
        }
    }
    None
}

#[inline]
fn class(c: char) -> u8 {
    let code = c as usize;
    match INDEX.get(code >> 6) {
        Some(&block) => class_in(block, code as u8),
        // `FIRST` is the cautious class of a starter.
        None if is_stable_starter(c) => FIRST,
        None => DOUBT,
    }
}

/// Whether the table has `c` in class 0.
#[inline]
pub(super) fn is_plain(c: char) -> bool {
    INDEX.get(c as usize >> 6).is_some_and(|&block| class_in(block, c as u8) == 0)
}

#[inline]
fn class_in(block: u8, last: u8) -> u8 {
    BLOCKS.get(usize::from(block) << 6 | usize::from(last & 63)).map_or(DOUBT, |&class| class)
}

/// The start of a code point up to which the text is clear, given that it is so up to `from` and
/// that no code point of another class than 0 ends there.
#[inline]
fn filter(text: &str, from: usize) -> usize {
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    if let Some(end) = super::unchecked::vector_scan(text, from) {
        return end;
    }
    portable_filter(text.as_bytes(), from)
}

/// Stops at the first code point whose class is not 0, or that is outside the basic plane.
fn portable_filter(bytes: &[u8], from: usize) -> usize {
    let mut rest = &bytes[from..];
    loop {
        let (block, last, tail) = match *rest {
            [lead @ 0xe0..0xf0, middle, last, ref tail @ ..] => {
                (usize::from(lead & 15) << 6 | usize::from(middle & 63), last, tail)
            }
            [lead @ LEAST_MARKED_LEAD..0xe0, last, ref tail @ ..] => (usize::from(lead & 31), last, tail),
            [0..LEAST_MARKED_LEAD, ref tail @ ..] => {
                rest = tail;
                while let Some((word, tail)) = rest.split_first_chunk()
                    && !has_marked_lead(u64::from_ne_bytes(*word))
                {
                    rest = tail;
                }
                continue;
            }
            _ => break,
        };
        if class_in(INDEX[block], last) != 0 {
            break;
        }
        rest = tail;
    }
    bytes.len() - rest.len()
}

/// Whether a byte of the word is `LEAST_MARKED_LEAD` or more.
#[inline]
fn has_marked_lead(word: u64) -> bool {
    const fn each(byte: u8) -> u64 {
        u64::from_ne_bytes([byte; 8])
    }
    // The low seven bits carry into the top one from the least such value on.
    ((word & each(0x7f)) + each(LEAST_MARKED_LEAD.wrapping_neg())) & word & each(0x80) != 0
}

/// Whether the library knows `c` as a starter that NFC keeps.
pub(super) fn is_stable_starter(c: char) -> bool {
    canonical_combining_class(c) == 0 && is_nfc_quick(once(c)) == IsNormalized::Yes
}
