//! Reading byte strings and text.

use super::context::Context;
use super::reader::Reader;
use crate::error::slot::Fail;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::rules::{head, text};
use crate::tuning::COMPACT;

impl<'de> Reader<'_, 'de> {
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn string<P: Profile>(&mut self, major: u8) -> Result<&'de [u8], Fail> {
        let Some((len, tail)) = head::split_argument(self.rest, major) else {
            return Err(self.mismatch::<P>(if major == head::TEXT { "text" } else { "a byte string" }));
        };
        let Some((content, rest)) = head::split_content(tail, len) else {
            return Err(self.fail(ErrorKind::Truncated));
        };
        self.rest = rest;
        Ok(content)
    }

    #[inline]
    pub(crate) fn bytes<P: Profile>(&mut self) -> Result<&'de [u8], Fail> {
        self.string::<P>(head::BYTES)
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn text<P: Profile>(&mut self) -> Result<&'de str, Fail> {
        if !COMPACT && let Some((text, rest)) = text::split_short_ascii(self.rest) {
            self.rest = rest;
            return Ok(text);
        }
        // Only the text comes back, in registers. The input goes on where it ends.
        let text = any_text::<P>(self.rest, self.context)?;
        let end = text.as_bytes().as_ptr_range().end.addr() - self.rest.as_ptr().addr();
        self.rest = self.rest.get(end..).unwrap_or_default();
        Ok(text)
    }

    /// Fails at `start` because the item has `found` bytes or items, where the type holds `expected`.
    #[inline(always)]
    pub(crate) fn wrong_length(
        &mut self,
        start: &[u8],
        expected: core::fmt::Arguments<'_>,
        found: u64,
    ) -> Fail {
        let message = format_args!("expected a length of {expected}, found {found}");
        self.context.fail_saying(start, ErrorKind::WrongLength, message)
    }
}

/// Takes ASCII of up to 255 bytes before anything else, which needs no stack frame.
#[inline(never)]
fn any_text<'de, P: Profile>(input: &'de [u8], context: &mut Context) -> Result<&'de str, Fail> {
    const ONE_BYTE_LENGTH: u8 = head::TEXT | 24;
    match input {
        _ if COMPACT => doubted_text::<P>(input, context),
        [ONE_BYTE_LENGTH, len @ 24..=255, tail @ ..] if tail.len() >= usize::from(*len) => {
            let len = usize::from(*len);
            text::ascii(&tail[..len]).map_or_else(|| unicode_text::<P>(input, context, tail, len), Ok)
        }
        // Short text is here for not being ASCII, unless it is near the end of the input.
        [initial @ head::TEXT..ONE_BYTE_LENGTH, tail @ ..] if tail.len() >= text::SHORT => {
            unicode_text::<P>(input, context, tail, usize::from(initial - head::TEXT))
        }
        _ => long_or_last_text::<P>(input, context),
    }
}

#[inline(never)]
fn long_or_last_text<'de, P: Profile>(input: &'de [u8], context: &mut Context) -> Result<&'de str, Fail> {
    if let Some((len, tail)) = head::split_argument(input, head::TEXT)
        && let Some((content, _)) = head::split_content(tail, len)
    {
        return text::ascii(content)
            .map_or_else(|| unicode_text::<P>(input, context, tail, content.len()), Ok);
    }
    doubted_text::<P>(input, context)
}

/// The item at `input` has its content in the first `len` bytes of `tail`.
#[inline(never)]
fn unicode_text<'de, P: Profile>(
    input: &'de [u8],
    context: &mut Context,
    tail: &'de [u8],
    len: usize,
) -> Result<&'de str, Fail> {
    text::quick_check::<P>(tail, len).map_or_else(|| doubted_text::<P>(input, context), Ok)
}

#[inline(never)]
fn doubted_text<'de, P: Profile>(input: &'de [u8], context: &mut Context) -> Result<&'de str, Fail> {
    let bytes = Reader { rest: input, depth: 0, context }.string::<P>(head::TEXT)?;
    text::check_each_rule::<P>(bytes, context.heap).map_err(|kind| context.fail(input, kind))
}
