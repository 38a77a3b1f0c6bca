//! Writing byte strings and text.

use super::window::{Cursor, Room, Writer, Written};
use crate::rules::head;
use crate::rules::profile::Profile;
use crate::rules::text::{self, nfc};
use crate::tuning::COMPACT;

/// Text shorter than this is checked for NFC in one step of the vector scan.
#[cfg(feature = "alloc")]
const ONE_VECTOR: usize = 32;

impl<'b> Writer<'b> {
    #[inline]
    pub(crate) fn bytes(&mut self, cursor: Cursor<'b>, bytes: &[u8]) -> Written<'b> {
        match self.reserve(cursor) {
            Ok(room) => self.bytes_in(room, bytes),
            Err(cursor) => cursor.at_same_depth(|cursor| self.string(cursor, head::BYTES, bytes)),
        }
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn bytes_in(&mut self, room: Room<'b>, bytes: &[u8]) -> Written<'b> {
        match room.short_string(head::BYTES, bytes, false) {
            Ok(cursor) => Ok(cursor),
            Err(cursor) => cursor.at_same_depth(|cursor| self.string(cursor, head::BYTES, bytes)),
        }
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn text<P: Profile>(&mut self, cursor: Cursor<'b>, text: &str) -> Written<'b> {
        match self.reserve(cursor) {
            Ok(room) => self.text_in::<P>(room, text),
            Err(cursor) => self.any_text::<P>(cursor, text),
        }
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn text_in<P: Profile>(&mut self, room: Room<'b>, text: &str) -> Written<'b> {
        match room.short_string(head::TEXT, text.as_bytes(), P::DCBOR) {
            Ok(cursor) => Ok(cursor),
            Err(cursor) => self.any_text::<P>(cursor, text),
        }
    }

    #[inline(always)]
    fn any_text<P: Profile>(&mut self, cursor: Cursor<'b>, text: &str) -> Written<'b> {
        cursor.at_same_depth(|cursor| match P::DCBOR {
            #[cfg(feature = "alloc")]
            true if text::HAS_VECTORS => self.short_or_long_text(cursor, text),
            true => self.nfc_text(cursor, text),
            false => self.string(cursor, head::TEXT, text.as_bytes()),
        })
    }

    #[inline(never)]
    fn string(&mut self, cursor: Cursor<'b>, major: u8, bytes: &[u8]) -> Written<'b> {
        let cursor = self.head(cursor, major, bytes.len() as u64)?;
        self.put_any(cursor, bytes)
    }

    /// Chooses a path without a stack frame. Where there is room, short text is here for not being
    /// ASCII.
    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn short_or_long_text(&mut self, cursor: Cursor<'b>, text: &str) -> Written<'b> {
        match self.reserve(cursor) {
            Ok(room) if text.len() < ONE_VECTOR => self.short_unicode_text(room.done(), text),
            Ok(room) => self.nfc_text(room.done(), text),
            Err(cursor) => self.nfc_text(cursor, text),
        }
    }

    /// Copies the text as words, because a call of `memcpy` costs much beside the scan of one vector.
    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn short_unicode_text(&mut self, cursor: Cursor<'b>, text: &str) -> Written<'b> {
        let attempt = match self.reserve(cursor) {
            Ok(room) if text.len() < ONE_VECTOR && text::first_doubt(text).is_none() => {
                room.short_string(head::TEXT, text.as_bytes(), false)
            }
            Ok(room) => Err(room.done()),
            Err(cursor) => Err(cursor),
        };
        attempt.or_else(|cursor| self.unicode_text(cursor, text))
    }

    /// dCBOR §2.7: text is written in NFC.
    #[inline(never)]
    fn nfc_text(&mut self, cursor: Cursor<'b>, text: &str) -> Written<'b> {
        if !COMPACT && text::ascii(text.as_bytes()).is_some() {
            return self.checked_text(cursor, text);
        }
        self.unicode_text(cursor, text)
    }

    #[inline(never)]
    fn unicode_text(&mut self, cursor: Cursor<'b>, text: &str) -> Written<'b> {
        match nfc::check(text, usize::MAX) {
            Ok(()) if COMPACT => self.string(cursor, head::TEXT, text.as_bytes()),
            Ok(()) => self.checked_text(cursor, text),
            #[cfg(feature = "alloc")]
            Err(crate::rules::kind::ErrorKind::NotNfc) => self.normalized_text(cursor, text),
            Err(kind) => Err(self.fail(&cursor, kind)),
        }
    }

    #[inline(always)]
    fn checked_text(&mut self, cursor: Cursor<'b>, text: &str) -> Written<'b> {
        let cursor = self.head(cursor, head::TEXT, text.len() as u64)?;
        self.put_any(cursor, text.as_bytes())
    }

    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn normalized_text(&mut self, cursor: Cursor<'b>, text: &str) -> Written<'b> {
        let cursor = self.head(cursor, head::TEXT, nfc::normalized_len(text))?;
        let cursor = nfc::normalize(text, cursor, |cursor, piece| self.put_any(cursor, piece.as_bytes()))?;
        self.normalized_end = self.position(&cursor);
        Ok(cursor)
    }
}
