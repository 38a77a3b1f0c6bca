//! Writing heads and numbers.

use super::window::{Cursor, Room, Writer, Written};
use crate::rules::head::{self, Head};
use crate::rules::integer::Wide;
use crate::rules::profile::Profile;
use crate::rules::{float, tag};
use crate::tuning::{COMPACT, unlikely};

impl<'b> Writer<'b> {
    /// Writes the shortest head for the argument.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn head(&mut self, cursor: Cursor<'b>, major: u8, argument: u64) -> Written<'b> {
        if COMPACT {
            return self.exact_head(cursor, Head::new(major, argument));
        }
        match self.reserve(cursor) {
            Ok(room) => Ok(room.head(major, argument)),
            Err(cursor) => cursor.at_same_depth(|cursor| self.head_cold(cursor, major, argument)),
        }
    }

    /// Writes an integer with no branch on a short one's width, which takes a fifth off the time of the
    /// benchmarks `requests-array` and `updates-array`. After a key, [`Room::head`] takes fewer instructions.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn integer(&mut self, cursor: Cursor<'b>, major: u8, argument: u64) -> Written<'b> {
        if COMPACT {
            return self.head(cursor, major, argument);
        }
        match (self.reserve(cursor), u16::try_from(argument)) {
            (Ok(room), Ok(short)) => Ok(room.short_head(major, short)),
            (Ok(room), Err(_)) => Ok(room.head(major, argument)),
            (Err(cursor), _) => cursor.at_same_depth(|cursor| self.head_cold(cursor, major, argument)),
        }
    }

    #[cold]
    #[inline(never)]
    fn head_cold(&mut self, cursor: Cursor<'b>, major: u8, argument: u64) -> Written<'b> {
        self.exact_head(cursor, Head::new(major, argument))
    }

    #[cfg_attr(feature = "alloc", inline(never))]
    pub(crate) fn exact_head(&mut self, cursor: Cursor<'b>, head: Head) -> Written<'b> {
        self.put_any(cursor, head.encode(&mut [0; 9]))
    }

    /// Writes `null`.
    #[inline]
    pub fn null(&mut self, cursor: Cursor<'b>) -> Written<'b> {
        self.put(cursor, &[head::NULL])
    }

    /// Writes a basic integer where the profile has one for the value, and a bignum otherwise.
    pub(crate) fn wide<P: Profile>(&mut self, cursor: Cursor<'b>, wide: Wide<'_>) -> Written<'b> {
        match wide.basic::<P>() {
            Ok(Some(head)) => self.exact_head(cursor, head),
            Ok(None) => {
                let number = if wide.negative { tag::NEGATIVE_BIGNUM } else { tag::UNSIGNED_BIGNUM };
                self.tagged::<P>(cursor, number, |writer, cursor| {
                    writer.bytes(cursor, wide.trimmed().argument)
                })
            }
            Err(kind) => Err(self.fail(&cursor, kind)),
        }
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn float<P: Profile>(&mut self, cursor: Cursor<'b>, value: f64) -> Written<'b> {
        match self.reserve(cursor) {
            Ok(room) if !P::DAG && float::is_round(value.to_bits()) => match room.half::<P>(value) {
                Ok(cursor) => Ok(cursor),
                Err(cursor) => cursor.at_same_depth(|cursor| self.single_or_any::<P>(cursor, value)),
            },
            Ok(room) if float::is_plain_double::<P>(value.to_bits()) => Ok(room.double(value)),
            Ok(room) => room.done().at_same_depth(|cursor| self.any_float::<P>(cursor, value)),
            Err(cursor) => cursor.at_same_depth(|cursor| self.any_float::<P>(cursor, value)),
        }
    }

    /// Writes a float field. Every such field has a copy of this code, so a round value is left to a call.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn double_in<P: Profile>(&mut self, room: Room<'b>, value: f64) -> Written<'b> {
        if float::is_plain_double::<P>(value.to_bits()) {
            return Ok(room.double(value));
        }
        room.done().at_same_depth(|cursor| self.round_float::<P>(cursor, value))
    }

    #[inline(never)]
    fn round_float<P: Profile>(&mut self, cursor: Cursor<'b>, value: f64) -> Written<'b> {
        self.reserve(cursor)
            .and_then(|room| room.half::<P>(value))
            .or_else(|cursor| self.single_or_any::<P>(cursor, value))
    }

    /// A round value such as 1013.25 is too long for a half. This leaf spares it the general rule.
    #[inline(never)]
    fn single_or_any<P: Profile>(&mut self, cursor: Cursor<'b>, value: f64) -> Written<'b> {
        let single = value as f32;
        match self.reserve(cursor) {
            Ok(room) if f64::from(single) == value && float::is_plain_single::<P>(single.to_bits()) => {
                Ok(room.single(single))
            }
            Ok(room) => self.any_float::<P>(room.done(), value),
            Err(cursor) => self.any_float::<P>(cursor, value),
        }
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn single<P: Profile>(&mut self, cursor: Cursor<'b>, value: f32) -> Written<'b> {
        match self.reserve(cursor) {
            Ok(room) => self.single_in::<P>(room, value),
            Err(cursor) => cursor.at_same_depth(|cursor| self.any_float::<P>(cursor, value.into())),
        }
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn single_in<P: Profile>(&mut self, room: Room<'b>, value: f32) -> Written<'b> {
        if P::DAG {
            return self.double_in::<P>(room, value.into());
        }
        if float::is_plain_single::<P>(value.to_bits()) {
            return Ok(room.single(value));
        }
        unlikely();
        match room.half::<P>(value.into()) {
            Ok(cursor) => Ok(cursor),
            Err(cursor) => cursor.at_same_depth(|cursor| self.any_float::<P>(cursor, value.into())),
        }
    }

    #[cold]
    #[inline(never)]
    fn any_float<P: Profile>(&mut self, cursor: Cursor<'b>, value: f64) -> Written<'b> {
        let head = float::encoding::<P>(value).map_err(|kind| self.fail(&cursor, kind))?;
        match self.reserve(cursor) {
            Ok(room) => Ok(room.exact_head(head)),
            Err(cursor) => self.exact_head(cursor, head),
        }
    }
}
