//! Writing one entry of a derived map. Generated code makes one of these calls for each field.
//!
//! Each call takes the `range` and the `head` that the codec was given, and the field's own `index`, encoded
//! `key` and `name`. It does nothing unless the index is in the range.
#![expect(clippy::too_many_arguments, reason = "only a direct argument is a constant to the inliner")]

use super::map::DueHead;
use super::traits::Encode;
use super::window::{Cursor, SLACK, Writer, Written};
use crate::error::slot::Fail;
use crate::rules::profile::Profile;
use crate::shape::part::FieldRange;
use crate::tuning::COMPACT;

impl<'b> Writer<'b> {
    /// Writes a field that has no attribute but its key, unless it is `None`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn entry<P: Profile, T: Encode + ?Sized>(
        &mut self,
        cursor: Cursor<'b>,
        range: FieldRange,
        head: DueHead,
        index: usize,
        key: &[u8],
        name: &str,
        value: &T,
    ) -> Written<'b> {
        if index < range.start || index >= range.end {
            return Ok(cursor);
        }
        let head = if index == range.start { head } else { None };
        if value.__is_absent() {
            return self.no_entry(cursor, head);
        }
        // No closure stands in between, since one may be left as a call.
        let written = if COMPACT || T::__ROOM == 0 || 1 + key.len() + T::__ROOM > SLACK {
            let cursor = self.key(cursor, head, key)?;
            value.__write_present::<P>(self, cursor)
        } else {
            match self.reserve(cursor) {
                Ok(room) => value.__write_in::<P>(self, room.put_if_some(head).put(key)),
                Err(cursor) => match self.head_apart(cursor, head) {
                    Ok(cursor) => cursor.at_same_depth(|cursor| self.entry_cold::<P, T>(cursor, key, value)),
                    Err(Fail) => Err(Fail),
                },
            }
        };
        written.map_err(|Fail| self.error.in_field(name))
    }

    /// Writes a field that has one `tag`, unless it is `None`. `Q` is the profile inside the tag.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn tagged_entry<P: Profile, Q: Profile, T: Encode + ?Sized>(
        &mut self,
        cursor: Cursor<'b>,
        range: FieldRange,
        head: DueHead,
        index: usize,
        key: &[u8],
        name: &str,
        tag: u64,
        value: &T,
    ) -> Written<'b> {
        self.entry_with(cursor, range, head, index, key, name, value.__is_absent(), |writer, cursor| {
            writer.tagged::<P>(cursor, tag, |writer, cursor| value.__write_present::<Q>(writer, cursor))
        })
    }

    /// Writes any field, whose value `write` gives, unless it `is_left_out`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn entry_with(
        &mut self,
        cursor: Cursor<'b>,
        range: FieldRange,
        head: DueHead,
        index: usize,
        key: &[u8],
        name: &str,
        is_left_out: bool,
        write: impl FnOnce(&mut Self, Cursor<'b>) -> Written<'b>,
    ) -> Written<'b> {
        if index < range.start || index >= range.end {
            return Ok(cursor);
        }
        let head = if index == range.start { head } else { None };
        if is_left_out {
            return self.no_entry(cursor, head);
        }
        let cursor = self.key(cursor, head, key)?;
        self.named(cursor, name, write)
    }

    /// Writes the `discriminator` entry, whose key and value are the bytes `both`, unless it `is_left_out`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn label_entry(
        &mut self,
        cursor: Cursor<'b>,
        range: FieldRange,
        head: DueHead,
        index: usize,
        both: &[u8],
        is_left_out: bool,
    ) -> Written<'b> {
        if index < range.start || index >= range.end {
            return Ok(cursor);
        }
        let head = if index == range.start { head } else { None };
        if is_left_out { self.no_entry(cursor, head) } else { self.key(cursor, head, both) }
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn no_entry(&mut self, cursor: Cursor<'b>, head: DueHead) -> Written<'b> {
        match head {
            Some(head) if !COMPACT => self.put(cursor, &[head]),
            _ => Ok(cursor),
        }
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn key(&mut self, cursor: Cursor<'b>, head: DueHead, key: &[u8]) -> Written<'b> {
        if COMPACT {
            return self.put(cursor, key);
        }
        let cursor = match self.reserve(cursor) {
            Ok(room) if key.len() < SLACK => return Ok(room.put_if_some(head).put(key).done()),
            Ok(room) => room.done(),
            Err(cursor) => cursor,
        };
        self.head_apart(cursor, head)?.at_same_depth(|cursor| self.key_cold(cursor, key))
    }

    /// Writes the map's head before a cold call. As one more argument of that call, the head would push others onto
    /// the stack, and each such push takes code and unwinding tables at every field.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn head_apart(&mut self, cursor: Cursor<'b>, head: DueHead) -> Written<'b> {
        match head {
            Some(head) => cursor.at_same_depth(|cursor| self.due_head_cold(cursor, head)),
            None => Ok(cursor),
        }
    }

    #[cold]
    #[inline(never)]
    fn due_head_cold(&mut self, cursor: Cursor<'b>, head: u8) -> Written<'b> {
        self.put_any(cursor, &[head])
    }

    #[cold]
    #[inline(never)]
    fn key_cold(&mut self, cursor: Cursor<'b>, key: &[u8]) -> Written<'b> {
        self.put_any(cursor, key)
    }

    #[cold]
    #[inline(never)]
    fn entry_cold<P: Profile, T: Encode + ?Sized>(
        &mut self,
        cursor: Cursor<'b>,
        key: &[u8],
        value: &T,
    ) -> Written<'b> {
        let cursor = self.key_cold(cursor, key)?;
        value.__write_present::<P>(self, cursor)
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
