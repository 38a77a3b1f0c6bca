//! Byte strings and text, whole or in chunks. `from` is where the string's head stands in the output.

use super::state::{Rewriter, Step};
use super::walk::BREAK;
use crate::error::slot::Fail;
use crate::rules::head::{self, Head};
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::rules::text::{self, nfc};
use crate::rules::wipe::Wiped;

/// The input from a chunk's head on, and the chunk's content.
type Chunk<'de> = (&'de [u8], &'de [u8]);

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
        if !self.may_stay::<P>(start, content)? {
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
        let (mut rest, mut len, mut is_faulty) = (&start[1..], 0, false);
        while let Some((at, chunk)) = self.chunk(&mut rest, major)? {
            // RFC 8949 §3.2.3: no character spans two chunks.
            if major == head::TEXT
                && let Err(kind) = text::utf8(chunk)
            {
                self.keep_or_fail(at, kind)?;
                is_faulty = true;
            }
            len += chunk.len();
        }
        len += usize::from(is_faulty);
        let mut joined = Wiped::new(self.reader.vec(start, len)?);
        rest = &start[1..];
        while let Some((_, chunk)) = self.chunk(&mut rest, major)? {
            joined.extend_from_slice(chunk);
        }
        // Joining could mend such a character. No UTF-8 has this byte, so the text stays faulty.
        joined.extend(is_faulty.then_some(u8::MAX));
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

    /// RFC 8949 §3.2.3: a chunk is a definite string of the same type.
    fn chunk(&mut self, rest: &mut &'de [u8], major: u8) -> Result<Option<Chunk<'de>>, Fail> {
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
        Ok(Some((at, content)))
    }

    /// Whether the text is copied as it is. Otherwise NFC can mend it.
    #[inline(never)]
    fn may_stay<P: Profile>(&mut self, start: &[u8], content: &[u8]) -> Result<bool, Fail> {
        match text::check::<P>(content, self.reader.context.heap) {
            Ok(_) => Ok(true),
            Err(ErrorKind::NotNfc) if P::DCBOR => Ok(false),
            Err(kind) => self.keep_or_fail(start, kind).map(|()| true),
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
