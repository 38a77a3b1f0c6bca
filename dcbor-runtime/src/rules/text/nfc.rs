//! Decides whether text that the quick check doubts is in NFC, by normalising it.
//!
//! That is done one segment at a time: a starter and what may combine with it. So it stays off
//! most of the text.

use super::compose::{self, INLINE_MARKS};
use super::scan::is_boundary;
use super::unchecked::first_doubt;
use crate::rules::kind::ErrorKind;

pub(crate) use unicode_normalization::UNICODE_VERSION;

#[inline]
pub(crate) fn check(text: &str, heap: usize) -> Result<(), ErrorKind> {
    if first_doubt(text).is_none() { Ok(()) } else { check_segments(text, heap) }
}

#[inline(never)]
fn check_segments(text: &str, heap: usize) -> Result<(), ErrorKind> {
    for segment in doubted(text) {
        check_marks(segment, heap)?;
        let (mut given, mut same) = (segment.chars(), true);
        compose::normalize(segment, &mut |c| same &= given.next() == Some(c));
        if !same || given.next().is_some() {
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
    let mut rest = text;
    while let Some((clear, segment, after)) = split_doubted(rest) {
        let mut outcome = Some(emit(state, clear));
        compose::normalize(segment, &mut |c| {
            outcome = outcome.take().map(|state| emit(state?, c.encode_utf8(&mut [0; 4])));
        });
        (state, rest) = (outcome.expect("each step puts the outcome back")?, after);
    }
    emit(state, rest)
}

/// The length of the NFC form of `text`.
pub(crate) fn normalized_len(text: &str) -> u64 {
    let Ok(len) =
        normalize(text, 0, |len, piece| Ok::<_, core::convert::Infallible>(len + piece.len() as u64));
    len
}

/// Refuses text that could not be normalised within `heap` bytes.
pub(crate) fn check_heap(text: &str, heap: usize) -> Result<(), ErrorKind> {
    if fits(text.len(), heap) {
        return Ok(());
    }
    doubted(text).try_for_each(|segment| check_marks(segment, heap))
}

fn check_marks(segment: &str, heap: usize) -> Result<(), ErrorKind> {
    let mut run = 0;
    let run_fits = |c: char| {
        run = if compose::is_mark(c) { run + c.len_utf8() } else { 0 };
        fits(run, heap)
    };
    if fits(segment.len(), heap) || segment.chars().all(run_fits) {
        Ok(())
    } else {
        Err(ErrorKind::AllocLimit)
    }
}

/// Whether `heap` is enough for `len` bytes of marks in a row.
fn fits(len: usize, heap: usize) -> bool {
    // A byte decomposes to at most one mark, and the starter brings up to three. A mark takes 8
    // bytes in a buffer that doubles, and is copied when it does.
    len + 3 < INLINE_MARKS || len <= heap / 32
}

/// The segments that hold a doubt.
fn doubted(mut text: &str) -> impl Iterator<Item = &str> {
    core::iter::from_fn(move || {
        let (_, segment, after) = split_doubted(text)?;
        text = after;
        Some(segment)
    })
}

/// The first segment that holds a doubt, between the text before it and after it.
#[inline(never)]
fn split_doubted(text: &str) -> Option<(&str, &str, &str)> {
    // Both splits are at boundaries of code points. Indexing would link its panic, which is large.
    let (clear, doubtful) = text.split_at_checked(first_doubt(text)?)?;
    let start = clear.rfind(is_boundary).unwrap_or(0);
    let len =
        doubtful.char_indices().skip(1).find(|&(_, c)| is_boundary(c)).map_or(doubtful.len(), |(at, _)| at);
    let (front, after) = text.split_at_checked(clear.len() + len)?;
    let (before, segment) = front.split_at_checked(start)?;
    Some((before, segment, after))
}
