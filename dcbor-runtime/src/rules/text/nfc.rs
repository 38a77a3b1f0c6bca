//! Settles what the quick check doubts, with unicode-normalization.
//!
//! The library sees one segment at a time: a starter and what may combine with it. That keeps it
//! off most of the text, and within the inline buffers that it has for four code points.

use super::scan::{first_doubt, is_plain, is_stable_starter};
use crate::rules::kind::ErrorKind;
use core::iter::from_fn;
use core::ops::Range;
use unicode_normalization::char::{canonical_combining_class, compose, decompose_canonical};
use unicode_normalization::{UnicodeNormalization, is_nfc};

pub(crate) use unicode_normalization::UNICODE_VERSION;

pub(crate) fn check(text: &str, heap: usize) -> Result<(), ErrorKind> {
    for segment in doubted(text).map(|range| &text[range]) {
        check_heap(segment, heap)?;
        if !is_inert_pair(segment) && !is_nfc(segment) {
            return Err(ErrorKind::NotNfc);
        }
    }
    Ok(())
}

/// Hands the NFC form of `text` to `emit` piece by piece, threading `state` through.
pub(crate) fn normalize<S, E>(
    text: &str,
    mut state: S,
    mut emit: impl FnMut(S, &str) -> Result<S, E>,
) -> Result<S, E> {
    let mut done = 0;
    for segment in doubted(text) {
        state = emit(state, &text[done..segment.start])?;
        done = segment.end;
        for c in text[segment].nfc() {
            state = emit(state, c.encode_utf8(&mut [0; 4]))?;
        }
    }
    emit(state, &text[done..])
}

/// The length of the NFC form of `text`.
pub(crate) fn normalized_len(text: &str) -> u64 {
    let Ok(len) =
        normalize(text, 0, |len, piece| Ok::<_, core::convert::Infallible>(len + piece.len() as u64));
    len
}

/// Refuses text whose segments the library could not normalise within `heap` bytes.
pub(crate) fn check_heap(text: &str, heap: usize) -> Result<(), ErrorKind> {
    // For a byte of marks it keeps at most one decomposed code point: 8 bytes in a buffer that
    // doubles, 8 to sort it, and 4 in a second buffer that doubles.
    let fits = |len: usize| len <= 16 || len <= heap / 32;
    if fits(text.len()) || doubted(text).all(|segment| fits(segment.len())) {
        return Ok(());
    }
    Err(ErrorKind::AllocLimit)
}

/// The segments that hold a doubt.
fn doubted(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut done = 0;
    from_fn(move || {
        let doubt = done + first_doubt(&text[done..])?;
        let after = doubt + text[doubt..].chars().next()?.len_utf8();
        let start = text[done..after].rfind(is_boundary).map_or(done, |at| done + at);
        done = text[after..].find(is_boundary).map_or(text.len(), |at| after + at);
        Some(start..done)
    })
}

/// Whether nothing before `c` can combine with it or with what follows it.
fn is_boundary(c: char) -> bool {
    // The common combining marks need no look-up.
    is_plain(c) || (!('\u{300}'..'\u{34f}').contains(&c) && is_stable_starter(c))
}

/// Whether the segment is a starter and one more code point that NFC neither splits, moves into
/// the starter's own marks, nor composes with it: a consonant and a nukta, or a Yoruba vowel and
/// its tone.
fn is_inert_pair(segment: &str) -> bool {
    let last_part = |c| {
        let mut last = c;
        decompose_canonical(c, |part| last = part);
        last
    };
    let mut chars = segment.chars();
    let (Some(first), Some(second), None) = (chars.next(), chars.next(), chars.next()) else {
        return false;
    };
    is_plain(first)
        && last_part(second) == second
        && canonical_combining_class(last_part(first)) <= canonical_combining_class(second)
        && compose(first, second).is_none()
}
