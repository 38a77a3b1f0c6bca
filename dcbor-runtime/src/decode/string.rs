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

/// Takes ASCII of up to 255 bytes before anything else, which needs no stack frame. That spares the
/// benchmark `logs` a twentieth of its instructions.
#[inline(never)]
fn any_text<'de, P: Profile>(input: &'de [u8], context: &mut Context) -> Result<&'de str, Fail> {
    const ONE_BYTE_LENGTH: u8 = head::TEXT | 24;
    if COMPACT {
        return doubted_text::<P>(input, context);
    }
    if let [ONE_BYTE_LENGTH, len @ 24..=255, tail @ ..] = input
        && let Some(text) = tail.get(..usize::from(*len)).and_then(text::ascii)
    {
        return Ok(text);
    }
    other_text::<P>(input, context)
}

#[inline(never)]
fn other_text<'de, P: Profile>(input: &'de [u8], context: &mut Context) -> Result<&'de str, Fail> {
    if let Some((len, tail)) = head::split_argument(input, head::TEXT)
        && let Some((content, _)) = head::split_content(tail, len)
        && let Some(text) = text::ascii(content).or_else(|| text::quick_check::<P>(tail, content.len()))
    {
        return Ok(text);
    }
    doubted_text::<P>(input, context)
}

#[inline(never)]
fn doubted_text<'de, P: Profile>(input: &'de [u8], context: &mut Context) -> Result<&'de str, Fail> {
    let bytes = Reader { rest: input, depth: 0, context }.string::<P>(head::TEXT)?;
    text::check_each_rule::<P>(bytes, context.heap).map_err(|kind| context.fail(input, kind))
}
