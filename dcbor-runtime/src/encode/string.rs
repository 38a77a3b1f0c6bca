//! Writing byte strings and text.

use super::window::{Cursor, Room, Writer, Written};
use crate::rules::head;
use crate::rules::profile::Profile;
use crate::rules::text::nfc;
use crate::tuning::COMPACT;

impl<'b> Writer<'b> {
    #[inline]
    pub(crate) fn bytes(&mut self, cursor: Cursor<'b>, bytes: &[u8]) -> Written<'b> {
        match self.fast_room(cursor) {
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
        match self.fast_room(cursor) {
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
            true => self.nfc_text(cursor, text),
            false => self.string(cursor, head::TEXT, text.as_bytes()),
        })
    }

    #[inline(never)]
    fn string(&mut self, cursor: Cursor<'b>, major: u8, bytes: &[u8]) -> Written<'b> {
        let cursor = self.head(cursor, major, bytes.len() as u64)?;
        self.put_any(cursor, bytes)
    }

    /// dCBOR §2.7: text is written in NFC.
    #[inline(never)]
    fn nfc_text(&mut self, cursor: Cursor<'b>, text: &str) -> Written<'b> {
        if !COMPACT && crate::rules::text::ascii(text.as_bytes()).is_some() {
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
        nfc::normalize(text, cursor, |cursor, piece| self.put_any(cursor, piece.as_bytes()))
    }
}
