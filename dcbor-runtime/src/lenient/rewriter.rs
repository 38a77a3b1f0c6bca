//! Rewrites any well-formed item in a profile's one form (CDEP appendix C).
//!
//! It is one pass from bytes to bytes. A map is sorted when it ends, and an indefinite length gets
//! its head then.

use super::orders::Orders;
use super::output::Output;
use super::plain;
use super::state::{Kept, Rewriter, Step, is_fault};
use crate::decode::reader::Reader;
use crate::error::Error;
use crate::error::slot::Fail;
use crate::rules::head::{self, Head};
use crate::rules::integer::{self, Wide};
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::rules::sort::Notes;
use crate::rules::wipe::Wiped;
use crate::rules::{float, round, tag, text};
use alloc::vec::Vec;

/// How much of the input the item is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    Whole,
    /// Any amount of input may follow it.
    Start,
}

/// What becomes of an item that needs no change.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unchanged {
    Copied,
    /// The output stays empty, and the caller reads the input.
    Left,
}

/// Rewrites all of the reader's input into a new vector.
pub(crate) fn rewritten<P: Profile>(reader: &mut Reader<'_, '_>, kept: Kept) -> Result<Wiped, Fail> {
    let mut buffer = Wiped::default();
    rewrite::<P>(reader, Extent::Whole, Unchanged::Copied, kept, &mut buffer).map(|()| buffer)
}

/// Rewrites the reader's next item for a typed reading. If the item has faults, it is rewritten a second
/// time with them, and the first is returned. That is the error of the call, unless the reading succeeds.
#[inline(never)]
pub(super) fn rewrite_to_read<P: Profile>(
    reader: &mut Reader<'_, '_>,
    extent: Extent,
    unchanged: Unchanged,
    buffer: &mut Vec<u8>,
) -> Result<Option<Error>, Fail> {
    let heap = reader.context.heap;
    match rewrite::<P>(reader, extent, unchanged, Kept::SimpleValues, buffer) {
        Err(Fail) if reader.context.error.kind().is_some_and(is_fault) => {}
        result => return result.map(|()| None),
    }
    let fault = reader.context.error.take();
    reader.context.heap = heap;
    if rewrite::<P>(reader, extent, unchanged, Kept::Faults, buffer).is_ok() {
        return Ok(Some(fault));
    }
    reader.context.tries.note(reader.context.error.take().kind());
    Err(reader.context.error.set(fault))
}

/// Replaces the content of `buffer` with the reader's next item, rewritten. The output stays charged to the
/// reader's heap.
#[inline(never)]
fn rewrite<P: Profile>(
    reader: &mut Reader<'_, '_>,
    extent: Extent,
    unchanged: Unchanged,
    kept: Kept,
    buffer: &mut Vec<u8>,
) -> Result<(), Fail> {
    let start = reader.rest;
    let lookahead = if extent == Extent::Whole { usize::MAX } else { 512 };
    let output = Output::new(core::mem::take(buffer), start, lookahead);
    let mut rewriter =
        Rewriter { reader: reader.detach(), output, notes: Notes::EMPTY, orders: Orders::EMPTY, kept };
    let rest = rewriter.item::<P>(start);
    let Rewriter { mut output, .. } = rewriter;
    let rest = match unchanged == Unchanged::Left && output.bytes.is_empty() {
        true => rest,
        false => rest.and_then(|rest| output.finish(reader.context, start, rest).map(|()| rest)),
    };
    if rest.is_err() {
        output.bytes.clear();
        output.give_back(reader.context);
    }
    *buffer = output.bytes;
    reader.rest = rest?;
    if extent == Extent::Whole { reader.finish() } else { Ok(()) }
}

impl<'de> Rewriter<'_, 'de> {
    /// Rewrites the item at `start`.
    pub(super) fn item<P: Profile>(&mut self, start: &'de [u8]) -> Step<'de> {
        plain::after_scalar::<P>(start).map_or_else(|| self.any_item::<P>(start), Ok)
    }

    /// Rewrites an item that the quick test for a scalar has not taken. A short array or map costs only one call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn any_item<P: Profile>(&mut self, start: &'de [u8]) -> Step<'de> {
        match *start {
            [initial, ref rest @ ..] if initial ^ head::MAP < 24 => {
                self.map::<P>(start, (initial ^ head::MAP).into(), rest)
            }
            [initial, ref rest @ ..] if initial ^ head::ARRAY < 24 => {
                self.array::<P>(start, (initial ^ head::ARRAY).into(), rest)
            }
            [head::FALSE..=head::NULL, ref rest @ ..] => Ok(rest),
            [head::SIMPLE..=u8::MAX, ..] | [] => self.float::<P>(start),
            [initial, ..] => self.text_or_other::<P>(start, head::major(initial)),
        }
    }

    /// Takes ASCII text of any length before anything else, which needs no stack frame.
    #[inline(never)]
    fn text_or_other<P: Profile>(&mut self, start: &'de [u8], major: u8) -> Step<'de> {
        if major == head::TEXT
            && let Some((len, tail)) = head::split_argument(start, head::TEXT)
            && let Some((content, rest)) = head::split_content(tail, len)
            && text::ascii(content).is_some()
        {
            return Ok(rest);
        }
        self.by_major::<P>(start, major)
    }

    #[inline(never)]
    fn by_major<P: Profile>(&mut self, start: &'de [u8], major: u8) -> Step<'de> {
        let from = self.output.position(start);
        let (argument, rest) = match head::split_argument(start, major) {
            Some((argument, rest)) => (Some(argument), rest),
            None => self.shorten_head(start, major)?,
        };
        match (major, argument) {
            (head::ARRAY, _) => self.array::<P>(start, argument.unwrap_or(u64::MAX), rest),
            (head::MAP, _) => self.map::<P>(start, argument.unwrap_or(u64::MAX), rest),
            (_, None) => self.chunked_string::<P>(start, from, major),
            (head::TEXT, Some(len)) => self.text::<P>(start, from, len, rest),
            (head::BYTES, Some(len)) => self.content(start, len, rest).map(|(_, rest)| rest),
            (head::TAG, Some(number)) => self.tag::<P>(start, from, number, rest),
            (head::NEGATIVE, Some(argument)) => {
                integer::check_negative::<P>(argument).or_else(|kind| self.keep_or_fail(start, kind))?;
                Ok(rest)
            }
            _ => Ok(rest),
        }
    }

    /// Shortens a head. An indefinite length gets that of an empty item, and mostly keeps its size.
    #[inline(never)]
    fn shorten_head(&mut self, start: &'de [u8], major: u8) -> Result<(Option<u64>, &'de [u8]), Fail> {
        let (argument, rest) = match head::split_any_width(start) {
            Ok((head, rest)) => (Some(head.argument), rest),
            Err(ErrorKind::IndefiniteLength) => (None, &start[1..]),
            Err(kind) => return Err(self.fail(start, kind)),
        };
        self.replace(start, rest, Head::new(major, argument.unwrap_or(0))).map(|rest| (argument, rest))
    }

    /// Anything but a float, or a simple value that is kept, fails here.
    #[inline(never)]
    fn float<P: Profile>(&mut self, start: &'de [u8]) -> Step<'de> {
        if let Some((_, rest)) = round::split_short::<P>(start) {
            return Ok(rest);
        }
        let (head, rest) = match *start {
            [head::SINGLE, a, b, c, d, ref rest @ ..] => {
                (Head { initial: head::SINGLE, argument: u32::from_be_bytes([a, b, c, d]).into() }, rest)
            }
            _ => match head::split_any_width(start) {
                Ok(split) => split,
                Err(kind) => {
                    let rest = head::after_foreign_simple(start).filter(|_| self.kept != Kept::Nothing);
                    return rest.ok_or_else(|| self.fail(start, kind));
                }
            },
        };
        match float::encoding::<P>(float::value(head)) {
            Ok(due) if due == head => Ok(rest),
            Ok(due) => self.replace(start, rest, due),
            Err(kind) => self.keep_or_fail(start, kind).map(|()| rest),
        }
    }

    #[inline(never)]
    fn tag<P: Profile>(&mut self, start: &[u8], from: usize, number: u64, rest: &'de [u8]) -> Step<'de> {
        // A bignum may turn out to need no tag.
        if !matches!(number, tag::UNSIGNED_BIGNUM | tag::NEGATIVE_BIGNUM) && self.kept != Kept::Faults {
            self.reader.allow_tag::<P>(start, number)?;
        }
        self.reader.enter(start)?;
        let rest = match number {
            tag::ENCLOSED => self.item::<P::Enclosed>(rest)?,
            _ => self.item::<P>(rest)?,
        };
        self.reader.close();
        if tag::restricts_content::<P>(number) {
            if from < self.output.bytes.len() {
                self.flush(start, rest)?;
            }
            match tag::check_content::<P>(number, &self.output.at(from)[Head::new(head::TAG, number).len()..])
            {
                Ok(()) => {}
                Err(ErrorKind::NonShortestBignum) => {
                    self.flush(start, rest)?;
                    self.shorten_bignum::<P>(start, from, number)?;
                }
                Err(kind) => self.keep_or_fail(start, kind)?,
            }
            if P::DAG && head::major(self.output.at(from)[0]) == head::TAG && self.kept != Kept::Faults {
                self.reader.allow_tag::<P>(start, number)?;
            }
        }
        Ok(rest)
    }

    /// CDEP §2.3.1: the bignum written at `from` loses its leading zeros, or becomes a basic integer.
    fn shorten_bignum<P: Profile>(&mut self, start: &[u8], from: usize, number: u64) -> Result<(), Fail> {
        let (output, content) = (&mut self.output.bytes, from + 1);
        let argument = &output[content + 1 + head::width(output[content])..];
        let wide = Wide { negative: number == tag::NEGATIVE_BIGNUM, argument }.trimmed();
        let len = wide.argument.len();
        match wide.basic::<P>() {
            Err(kind) => self.keep_or_fail(start, kind),
            Ok(Some(basic)) => {
                output.truncate(from);
                self.put_head(start, basic)
            }
            Ok(None) => {
                output.drain(content..output.len() - len);
                self.insert_head(start, content, Head::new(head::BYTES, len as u64))
            }
        }
    }
}
