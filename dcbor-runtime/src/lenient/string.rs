//! Byte strings and text, whole or in chunks.

use super::rewriter::{BREAK, Rewriter};
use crate::error::slot::Fail;
use crate::rules::head::{self, Head};
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::rules::text::{self, nfc};

impl<'de> Rewriter<'_, '_, 'de> {
    /// Rewrites a string whose head has been read.
    pub(super) fn string<P: Profile>(&mut self, start: &[u8], head: Head) -> Result<(), Fail> {
        let content = self.content(start, head)?;
        self.put_string::<P>(start, head.major(), content)
    }

    /// Joins the chunks of an indefinite string. NFC applies to the whole, not to each.
    pub(super) fn chunked_string<P: Profile>(&mut self, start: &[u8], major: u8) -> Result<(), Fail> {
        let (chunks, mut len) = (self.reader.rest, 0);
        while let Some(chunk) = self.chunk(major)? {
            len += chunk.len();
        }
        let mut joined = self.reader.vec(start, len)?;
        self.reader.rest = chunks;
        while let Some(chunk) = self.chunk(major)? {
            joined.extend_from_slice(chunk);
        }
        self.put_string::<P>(start, major, &joined)?;
        self.reader.context.heap += len;
        Ok(())
    }

    fn content(&mut self, start: &[u8], head: Head) -> Result<&'de [u8], Fail> {
        let (content, rest) = head::split_content(self.reader.rest, head.argument)
            .ok_or_else(|| self.fail(start, ErrorKind::Truncated))?;
        self.reader.rest = rest;
        Ok(content)
    }

    /// RFC 8949 §3.2.3: a chunk is a definite string of the same type, and no character spans two.
    fn chunk(&mut self, major: u8) -> Result<Option<&'de [u8]>, Fail> {
        let at = self.reader.rest;
        if self.reader.eat(BREAK) {
            return Ok(None);
        }
        let head = match head::split_any_width(at) {
            Ok((head, rest)) if head.major() == major => {
                self.reader.rest = rest;
                head
            }
            Err(ErrorKind::Truncated) => return Err(self.fail(at, ErrorKind::Truncated)),
            _ => {
                let message = format_args!("chunk is not a definite string of its parent's type");
                return Err(self.reader.context.fail_saying(at, ErrorKind::Malformed, message));
            }
        };
        let content = self.content(at, head)?;
        if major == head::TEXT {
            text::utf8(content).map_err(|kind| self.fail(at, kind))?;
        }
        Ok(Some(content))
    }

    fn put_string<P: Profile>(&mut self, start: &[u8], major: u8, content: &[u8]) -> Result<(), Fail> {
        if major == head::TEXT {
            match text::check::<P>(content, self.reader.context.heap) {
                Ok(_) => {}
                Err(ErrorKind::NotNfc) => return self.put_normalized(start, content),
                Err(kind) => return Err(self.fail(start, kind)),
            }
        }
        self.put_head(start, Head::new(major, content.len() as u64))?;
        self.put(start, content)
    }

    /// dCBOR §2.7.
    fn put_normalized(&mut self, start: &[u8], content: &[u8]) -> Result<(), Fail> {
        let text = text::utf8(content).map_err(|kind| self.fail(start, kind))?;
        let check_heap = |this: &mut Self| {
            nfc::check_heap(text, this.reader.context.heap).map_err(|kind| this.fail(start, kind))
        };
        check_heap(self)?;
        let len = nfc::normalized_len(text);
        self.put_head(start, Head::new(head::TEXT, len))?;
        self.reserve(start, usize::try_from(len).unwrap_or(usize::MAX))?;
        // The output may just have taken what the normaliser needs.
        check_heap(self)?;
        nfc::normalize(text, (), |(), piece| self.put(start, piece.as_bytes()))
    }
}
