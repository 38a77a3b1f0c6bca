//! What derived encoders call for a struct or a variant with fields.

use super::traits::Encode;
use super::window::{Cursor, SLACK, Writer, Written};
use crate::error::Error;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::shape::range::FieldRange;
use crate::tuning::COMPACT;
use core::fmt::Display;

impl<'b> Writer<'b> {
    /// Writes the head of an array, which [`Cursor::close`] ends.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn array(&mut self, cursor: Cursor<'b>, len: usize) -> Written<'b> {
        self.open(cursor, head::ARRAY, len as u64)
    }

    /// Writes the head of a map, which [`Cursor::close`] ends.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn map(&mut self, cursor: Cursor<'b>, len: usize) -> Written<'b> {
        self.open(cursor, head::MAP, len as u64)
    }

    /// Writes the key and the value of the field at `index`, unless it is `None` or not in the range.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn entry<P: Profile, T: Encode + ?Sized>(
        &mut self,
        cursor: Cursor<'b>,
        range: &FieldRange,
        index: usize,
        key: &[u8],
        name: &str,
        value: &T,
    ) -> Written<'b> {
        if !range.has(index) || value.__is_absent() {
            return self.no_entry(cursor, range, index);
        }
        // No closure stands in between, since one may be left as a call.
        let written = if COMPACT || T::__ROOM == 0 || 1 + key.len() + T::__ROOM > SLACK {
            let cursor = self.key(cursor, range, index, key)?;
            value.__write_present::<P>(self, cursor)
        } else {
            let head = range.head_before(index);
            match self.reserve(cursor) {
                Ok(room) => value.__write_in::<P>(self, room.put_if_some(head).put(key)),
                Err(cursor) => {
                    cursor.at_same_depth(|cursor| self.entry_cold::<P, T>(cursor, head, key, value))
                }
            }
        };
        written.map_err(|Fail| self.error.in_field(name))
    }

    /// Leaves out the field at `index`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn no_entry(&mut self, cursor: Cursor<'b>, range: &FieldRange, index: usize) -> Written<'b> {
        match range.head_before(index) {
            Some(head) if !COMPACT => self.put(cursor, &[head]),
            _ => Ok(cursor),
        }
    }

    /// Writes the key of the field at `index`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn key(&mut self, cursor: Cursor<'b>, range: &FieldRange, index: usize, key: &[u8]) -> Written<'b> {
        if COMPACT {
            return self.put(cursor, key);
        }
        let head = range.head_before(index);
        match self.reserve(cursor) {
            Ok(room) if key.len() < SLACK => Ok(room.put_if_some(head).put(key).done()),
            Ok(room) => room.done().at_same_depth(|cursor| self.key_cold(cursor, head, key)),
            Err(cursor) => cursor.at_same_depth(|cursor| self.key_cold(cursor, head, key)),
        }
    }

    #[cold]
    #[inline(never)]
    fn key_cold(&mut self, cursor: Cursor<'b>, head: Option<u8>, key: &[u8]) -> Written<'b> {
        let cursor = self.put_any(cursor, head.as_slice())?;
        self.put_any(cursor, key)
    }

    #[cold]
    #[inline(never)]
    fn entry_cold<P: Profile, T: Encode + ?Sized>(
        &mut self,
        cursor: Cursor<'b>,
        head: Option<u8>,
        key: &[u8],
        value: &T,
    ) -> Written<'b> {
        let cursor = self.key_cold(cursor, head, key)?;
        value.__write_present::<P>(self, cursor)
    }

    /// Runs `write`, and adds a field or variant to the path of its error.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn named(
        &mut self,
        cursor: Cursor<'b>,
        name: &str,
        write: impl FnOnce(&mut Self, Cursor<'b>) -> Written<'b>,
    ) -> Written<'b> {
        match write(self, cursor) {
            Ok(cursor) => Ok(cursor),
            Err(Fail) => Err(self.error.in_field(name)),
        }
    }

    /// Passes on the verdict of user code.
    pub fn approve<T, E: Display>(&mut self, cursor: &Cursor<'b>, verdict: Result<T, E>) -> Result<T, Fail> {
        verdict.map_err(|reason| self.fail_ahead(cursor, Error::custom(reason)))
    }

    /// Writes the content of a `Some` that stands where `null` is `None`.
    pub fn not_null(
        &mut self,
        cursor: Cursor<'b>,
        write: impl FnOnce(&mut Self, Cursor<'b>) -> Written<'b>,
    ) -> Written<'b> {
        let start = self.position(&cursor);
        let cursor = write(self, cursor)?;
        // A window is drained only to make room, so an item of one byte is still in it.
        if matches!(self.written_since(&cursor, start), Some([head::NULL])) {
            return Err(self.fail_at(start, ErrorKind::AmbiguousNull));
        }
        Ok(cursor)
    }

    /// Writes an `optional` field of an array. Before the last item, `None` is `null`.
    pub fn optional(
        &mut self,
        cursor: Cursor<'b>,
        is_last: bool,
        is_none: bool,
        write: impl FnOnce(&mut Self, Cursor<'b>) -> Written<'b>,
    ) -> Written<'b> {
        match (is_last, is_none) {
            (true, _) => write(self, cursor),
            (false, true) => self.null(cursor),
            (false, false) => self.not_null(cursor, write),
        }
    }
}

/// How many of a map's `most` entries are written, given for some whether they are left out.
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
pub fn count<const N: usize>(mut most: usize, left_out: [bool; N]) -> usize {
    let mut index = 0;
    while index < N {
        most -= usize::from(left_out[index]);
        index += 1;
    }
    most
}
