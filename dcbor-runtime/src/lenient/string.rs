//! Byte strings and text, whole or in chunks. `from` is where the string's head stands in the output.

use super::state::{Rewriter, Step};
use super::walk::BREAK;
use crate::error::slot::Fail;
use crate::rules::head::{self, Head};
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::rules::text::{self, nfc};

impl<'de> Rewriter<'_, 'de> {
    /// Splits off the `len` bytes of the string at `start`.
    pub(super) fn content(
        &mut self,
        start: &[u8],
        len: u64,
        tail: &'de [u8],
    ) -> Result<(&'de [u8], &'de [u8]), Fail> {
        head::split_content(tail, len).ok_or_else(|| self.fail(start, ErrorKind::Truncated))
    }

    /// Rewrites text whose head has been read.
    pub(super) fn text<P: Profile>(
        &mut self,
        start: &[u8],
        from: usize,
        len: u64,
        tail: &'de [u8],
    ) -> Step<'de> {
        let (content, rest) = self.content(start, len, tail)?;
        if text::ascii(content).is_none() && !self.may_stay::<P>(start, content)? {
            self.splice(start, from, rest)?;
            self.put_normalized(start, content)?;
        }
        Ok(rest)
    }

    /// Joins the chunks of an indefinite string. NFC applies to the whole, not to each.
    #[inline(never)]
    pub(super) fn chunked_string<P: Profile>(
        &mut self,
        start: &'de [u8],
        from: usize,
        major: u8,
    ) -> Step<'de> {
        let (mut rest, mut len) = (&start[1..], 0);
        while let Some(chunk) = self.chunk(&mut rest, major)? {
            len += chunk.len();
        }
        let mut joined = self.reader.vec(start, len)?;
        rest = &start[1..];
        while let Some(chunk) = self.chunk(&mut rest, major)? {
            joined.extend_from_slice(chunk);
        }
        self.splice(start, from, rest)?;
        if major == head::BYTES || self.may_stay::<P>(start, &joined)? {
            self.put_head(start, Head::new(major, len as u64))?;
            self.put(start, &joined)?;
        } else {
            self.put_normalized(start, &joined)?;
        }
        self.reader.context.heap += len;
        Ok(rest)
    }

    /// RFC 8949 §3.2.3: a chunk is a definite string of the same type, and no character spans two.
    fn chunk(&mut self, rest: &mut &'de [u8], major: u8) -> Result<Option<&'de [u8]>, Fail> {
        let at = *rest;
        if let [BREAK, after @ ..] = at {
            *rest = after;
            return Ok(None);
        }
        let content;
        (content, *rest) = match head::split_any_width(at) {
            Ok((head, tail)) if head.major() == major => self.content(at, head.argument, tail)?,
            Err(ErrorKind::Truncated) => return Err(self.fail(at, ErrorKind::Truncated)),
            _ => {
                let message = format_args!("chunk is not a definite string of its parent's type");
                return Err(self.reader.context.fail_saying(at, ErrorKind::Malformed, message));
            }
        };
        if major == head::TEXT {
            text::utf8(content).map_err(|kind| self.fail(at, kind))?;
        }
        Ok(Some(content))
    }

    /// Whether the text is as the profile wants it. It is an error if NFC cannot mend it.
    #[inline(never)]
    fn may_stay<P: Profile>(&mut self, start: &[u8], content: &[u8]) -> Result<bool, Fail> {
        match text::check::<P>(content, self.reader.context.heap) {
            Ok(_) => Ok(true),
            Err(ErrorKind::NotNfc) if P::DCBOR => Ok(false),
            Err(kind) => Err(self.fail(start, kind)),
        }
    }

    /// dCBOR §2.7.
    #[inline(never)]
    fn put_normalized(&mut self, start: &[u8], content: &[u8]) -> Result<(), Fail> {
        let text = text::utf8(content).map_err(|kind| self.fail(start, kind))?;
        let check_heap = |this: &mut Self| {
            nfc::check_heap(text, this.reader.context.heap).map_err(|kind| this.fail(start, kind))
        };
        check_heap(self)?;
        let len = nfc::normalized_len(text);
        self.put_head(start, Head::new(head::TEXT, len))?;
        self.output.reserve(self.reader.context, start, usize::try_from(len).unwrap_or(usize::MAX))?;
        // The output may just have taken what the normaliser needs.
        check_heap(self)?;
        nfc::normalize(text, (), |(), piece| self.put(start, piece.as_bytes()))
    }
}
