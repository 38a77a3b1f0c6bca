//! What derived encoders call for a struct or a variant with fields.

use super::window::{Cursor, Writer, Written};
use crate::error::Error;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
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

    /// Runs `write` for a part of a wide array, in a function of its own.
    #[cfg_attr(feature = "alloc", inline(never))]
    pub fn apart(
        &mut self,
        cursor: Cursor<'b>,
        write: impl FnOnce(&mut Self, Cursor<'b>) -> Written<'b>,
    ) -> Written<'b> {
        write(self, cursor)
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
