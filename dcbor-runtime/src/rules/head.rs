//! Heads: a major type and an argument in its shortest form (RFC 8949 §3, §4.2.1).

use super::kind::ErrorKind;
use crate::tuning::COMPACT;

// The major types, as the top three bits of the initial byte.
pub(crate) const UNSIGNED: u8 = 0x00;
pub(crate) const NEGATIVE: u8 = 0x20;
pub(crate) const BYTES: u8 = 0x40;
pub(crate) const TEXT: u8 = 0x60;
pub(crate) const ARRAY: u8 = 0x80;
pub(crate) const MAP: u8 = 0xa0;
pub(crate) const TAG: u8 = 0xc0;
pub(crate) const SIMPLE: u8 = 0xe0;

// The initial bytes of major type 7 that the profiles allow.
pub(crate) const FALSE: u8 = 0xf4;
pub(crate) const TRUE: u8 = 0xf5;
pub(crate) const NULL: u8 = 0xf6;
pub(crate) const HALF: u8 = 0xf9;
pub(crate) const SINGLE: u8 = 0xfa;
pub(crate) const DOUBLE: u8 = 0xfb;

/// No profile allows `undefined`, but lenient decoding reads it as `None`.
pub(crate) const UNDEFINED: u8 = 0xf7;
/// Starts a simple value from 32 on, whose number is the next byte.
const WIDE_SIMPLE: u8 = 0xf8;

/// The start of an item. A float's argument is its bits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Head {
    pub(crate) initial: u8,
    pub(crate) argument: u64,
}

impl Head {
    /// The shortest head for the argument.
    #[inline]
    pub(crate) const fn new(major: u8, argument: u64) -> Self {
        let info = match argument {
            0..24 => argument as u8,
            24..=0xff => 24,
            0x100..=0xffff => 25,
            0x1_0000..=0xffff_ffff => 26,
            _ => 27,
        };
        Self { initial: major | info, argument }
    }

    #[inline]
    pub(crate) const fn major(self) -> u8 {
        major(self.initial)
    }

    #[inline]
    pub(crate) const fn len(self) -> usize {
        1 + width(self.initial)
    }

    /// Writes the head at the end of `buffer` and returns that part.
    #[inline]
    pub(crate) fn encode(self, buffer: &mut [u8; 9]) -> &[u8] {
        buffer[1..].copy_from_slice(&self.argument.to_be_bytes());
        let start = 8 - width(self.initial).min(8);
        buffer[start] = self.initial;
        &buffer[start..]
    }

    /// What belongs to the item after this head: so many bytes of a string, and so many items.
    #[inline]
    pub(crate) fn announces(self) -> (usize, usize) {
        let count = usize::try_from(self.argument).unwrap_or(usize::MAX);
        match self.major() {
            BYTES | TEXT => (count, 0),
            ARRAY => (0, count),
            MAP => (0, count.saturating_mul(2)),
            TAG => (0, 1),
            _ => (0, 0),
        }
    }

    /// What the item is, for messages.
    pub(crate) fn describe(self) -> &'static str {
        match (self.major(), self.initial) {
            (UNSIGNED, _) => "an integer",
            (NEGATIVE, _) => "a negative integer",
            (BYTES, _) => "a byte string",
            (TEXT, _) => "text",
            (ARRAY, _) => "an array",
            (MAP, _) => "a map",
            (TAG, _) => "a tag",
            (_, FALSE | TRUE) => "a boolean",
            (_, NULL) => "null",
            _ => "a float",
        }
    }
}

#[inline]
pub(crate) const fn major(initial: u8) -> u8 {
    initial & 0xe0
}

/// How many bytes of argument follow the initial byte.
#[inline]
pub(crate) const fn width(initial: u8) -> usize {
    match initial & 0x1f {
        info @ 24..28 => 1 << (info - 24),
        _ => 0,
    }
}

/// Splits off a well-formed head of any width, with a definite length and an allowed simple value.
pub(crate) const fn split_any_width(input: &[u8]) -> Result<(Head, &[u8]), ErrorKind> {
    let [initial, ref tail @ ..] = *input else { return Err(ErrorKind::Truncated) };
    let info = initial & 0x1f;
    match (major(initial), info) {
        (BYTES | TEXT | ARRAY | MAP, 31) => return Err(ErrorKind::IndefiniteLength),
        (_, 28..) => return Err(ErrorKind::Malformed),
        // dCBOR §2.6, CDEP §2.2.
        (SIMPLE, ..20 | 23 | 24) => return Err(ErrorKind::UnsupportedSimple),
        _ => {}
    }
    let Some((mut bytes, rest)) = tail.split_at_checked(width(initial)) else {
        return Err(ErrorKind::Truncated);
    };
    let mut argument = if info < 24 { info as u64 } else { 0 };
    while let [byte, later @ ..] = bytes {
        (argument, bytes) = (argument << 8 | *byte as u64, later);
    }
    Ok((Head { initial, argument }, rest))
}

/// The input after the simple value that it starts with, if that is well-formed (RFC 8949 §3.3) and
/// no profile allows it.
#[inline]
pub(crate) fn after_foreign_simple(input: &[u8]) -> Option<&[u8]> {
    match input {
        [SIMPLE..FALSE | UNDEFINED, rest @ ..] | [WIDE_SIMPLE, 32..=u8::MAX, rest @ ..] => Some(rest),
        _ => None,
    }
}

/// Splits off a head that the profiles allow. A float is left to [`float`](super::float).
pub(crate) fn split(input: &[u8]) -> Result<(Head, &[u8]), ErrorKind> {
    let (head, rest) = split_any_width(input)?;
    // dCBOR §2.2, CDEP §2.3.
    if head.major() != SIMPLE && Head::new(head.major(), head.argument).initial != head.initial {
        return Err(ErrorKind::NonShortestHead);
    }
    Ok((head, rest))
}

/// The argument of a head of the given major type (not 7): [`split`] unrolled for hot paths,
/// which ask `split` for the reason when this refuses. With `split` inlined in its place, the benchmark
/// `logs` takes 1.4 times the instructions to decode.
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
pub(crate) fn split_argument(input: &[u8], major: u8) -> Option<(u64, &[u8])> {
    if COMPACT {
        let (head, rest) = split(input).ok()?;
        return (head.major() == major).then_some((head.argument, rest));
    }
    let (&initial, tail) = input.split_first()?;
    let info = initial ^ major;
    if info < 24 {
        return Some((info.into(), tail));
    }
    // Ranges, since tests for equality would be compiled to an indirect jump.
    if info < 26 {
        if info & 1 == 0 { split_wide::<1>(tail, 24) } else { split_wide::<2>(tail, 1 << 8) }
    } else if info < 28 {
        if info & 1 == 0 { split_wide::<4>(tail, 1 << 16) } else { split_wide::<8>(tail, 1 << 32) }
    } else {
        None
    }
}

/// Splits off an argument of `N` bytes, which is shortest from `least` on.
#[inline(always)]
fn split_wide<const N: usize>(input: &[u8], least: u64) -> Option<(u64, &[u8])> {
    let (bytes, rest) = input.split_first_chunk::<N>()?;
    let argument = match N {
        1 => bytes[0].into(),
        2 => u16::from_be_bytes(*bytes.first_chunk()?).into(),
        4 => u32::from_be_bytes(*bytes.first_chunk()?).into(),
        _ => u64::from_be_bytes(*bytes.first_chunk()?),
    };
    (argument >= least).then_some((argument, rest))
}

/// The additional information and the width of a short argument: [`Head::new`] without a branch.
#[inline(always)]
pub(crate) fn short_form(argument: u16) -> (u8, usize) {
    let width = u32::from(argument >= 24) + u32::from(argument >= 1 << 8);
    (u32::from(argument).min(23 + width) as u8, width as usize)
}

/// Splits off the `len` bytes of a string, if they are there.
#[inline]
pub(crate) fn split_content(input: &[u8], len: u64) -> Option<(&[u8], &[u8])> {
    input.split_at_checked(usize::try_from(len).ok()?)
}

/// What is wrong, and the input from the offending head on.
type Fault<'a> = (ErrorKind, &'a [u8]);

/// Splits off one item by its heads alone, without recursion. It is not validated, and may hold the
/// faults that a lenient reading leaves in its input.
pub(crate) fn split_item(input: &[u8]) -> Result<(&[u8], &[u8]), Fault<'_>> {
    let mut rest = input;
    let mut pending = 1usize;
    while pending > 0 {
        let (head, tail) = match rest.split_first() {
            Some((&initial, tail)) if !COMPACT && initial & 0x1f < 24 => {
                (Head { initial, argument: (initial & 0x1f).into() }, tail)
            }
            Some((&WIDE_SIMPLE, [_, tail @ ..])) if !COMPACT => (Head::new(SIMPLE, 0), tail),
            _ => split(rest).map_err(|kind| (kind, rest))?,
        };
        let (content, children) = head.announces();
        rest = tail.get(content..).ok_or((ErrorKind::Truncated, rest))?;
        pending = (pending - 1).saturating_add(children);
    }
    Ok((consumed(input, rest), rest))
}

/// The part of `input` before its suffix `rest`.
#[inline]
pub(crate) fn consumed<'a>(input: &'a [u8], rest: &[u8]) -> &'a [u8] {
    input.get(..input.len().wrapping_sub(rest.len())).unwrap_or(input)
}

/// The items of a sequence that is known to be well-formed.
pub(crate) fn items(mut sequence: &[u8]) -> impl Iterator<Item = &[u8]> {
    core::iter::from_fn(move || {
        let (item, rest) = split_item(sequence).ok()?;
        sequence = rest;
        Some(item)
    })
}
