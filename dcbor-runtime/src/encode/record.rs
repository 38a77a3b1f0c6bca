//! What derived encoders call.

use super::traits::Encode;
use super::window::{Cursor, SLACK, Writer, Written};
use crate::error::Error;
use crate::error::quote::Quoted;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::shape::variants::Variants;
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

    /// Writes a field's key and value, or nothing for `None`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn entry<P: Profile, T: Encode + ?Sized>(
        &mut self,
        cursor: Cursor<'b>,
        key: &[u8],
        name: &str,
        value: &T,
    ) -> Written<'b> {
        if value.__is_absent() {
            return Ok(cursor);
        }
        // No closure stands in between, since one may be left as a call.
        let written = if COMPACT || T::__ROOM == 0 || key.len() + T::__ROOM > SLACK {
            let cursor = self.put(cursor, key)?;
            value.__write_present::<P>(self, cursor)
        } else {
            match self.reserve(cursor) {
                Ok(room) => value.__write_in::<P>(self, room.put(key)),
                Err(cursor) => cursor.level(|cursor| self.entry_cold::<P, T>(cursor, key, value)),
            }
        };
        written.map_err(|Fail| self.error.in_field(name))
    }

    #[cold]
    #[inline(never)]
    fn entry_cold<P: Profile, T: Encode + ?Sized>(
        &mut self,
        cursor: Cursor<'b>,
        key: &[u8],
        value: &T,
    ) -> Written<'b> {
        let cursor = self.put_any(cursor, key)?;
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
    #[inline]
    pub fn approve<T, E: Display>(&mut self, cursor: &Cursor<'b>, verdict: Result<T, E>) -> Result<T, Fail> {
        verdict.map_err(|reason| self.fail_ahead(cursor, Error::custom(reason)))
    }

    /// Writes the content of an `other` variant, which must read back as that variant.
    pub fn other<P: Profile, T: Encode>(
        &mut self,
        cursor: Cursor<'b>,
        variants: &Variants,
        item: &T,
    ) -> Written<'b> {
        let hold = self.hold(&cursor);
        let cursor = item.__write::<P>(self, cursor)?;
        let error = match self.release(&cursor, &hold).map(|bytes| variants.key(bytes)) {
            Some(None) => Error::new(ErrorKind::WrongType, hold.from)
                .saying(format_args!("an `other` variant must hold {}", variants.shape())),
            Some(Some(key)) if variants.declares(key) => Error::new(ErrorKind::DeclaredKey, hold.from)
                .saying(format_args!("an `other` variant holds the declared key {}", Quoted(key))),
            _ => return Ok(cursor),
        };
        Err(self.error.set(error))
    }
}
