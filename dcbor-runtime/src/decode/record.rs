//! What derived decoders call for a struct or a variant with fields.
//!
//! Keys are in canonical order, so each is compared with a constant. When one does not match, a
//! cold path reads the map again to say why.

use super::context::Context;
use super::reader::Reader;
use super::traits::Decode;
use crate::encode::defaults::encodes_as;
use crate::encode::window::{Cursor, Writer, Written};
use crate::error::Error;
use crate::error::quote::Quoted;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::tuning::COMPACT;
use core::fmt::Display;

/// The declared keys of a map.
pub struct Record {
    /// Encoded and sorted, one after another.
    keys: &'static [u8],
    /// For each key, whether it may be left out.
    optional: &'static [bool],
    required: u64,
    /// Whether other keys are allowed.
    open: bool,
}

impl Record {
    /// Describes a map.
    pub const fn new(keys: &'static [u8], optional: &'static [bool], open: bool) -> Self {
        let (mut required, mut index) = (0, 0);
        while index < optional.len() {
            required += !optional[index] as u64;
            index += 1;
        }
        Self { keys, optional, required, open }
    }
}

/// A map that is being read.
pub struct OpenMap<'de> {
    record: &'static Record,
    start: &'de [u8],
    /// How many entries it has beyond the required ones and those that were read.
    pub(super) spare: u64,
    /// What an unknown key must sort after.
    pub(super) previous: &'de [u8],
}

impl<'de> Reader<'_, 'de> {
    /// Reads the head of a map, which [`end_map`](Self::end_map) ends.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn map<P: Profile>(&mut self, record: &'static Record) -> Result<OpenMap<'de>, Fail> {
        let start = self.rest;
        let is_fixed = !record.open && record.required == record.optional.len() as u64;
        if !COMPACT && is_fixed && record.required < 24 {
            if !self.eat(&[head::MAP | record.required as u8]) {
                return Err(blame_head::<P>(self.context, start, self.depth, record));
            }
            return self.enter(start).map(|()| OpenMap { record, start, spare: 0, previous: &[] });
        }
        match self.open::<P>(head::MAP)?.checked_sub(record.required) {
            Some(spare) => Ok(OpenMap { record, start, spare, previous: &[] }),
            None => Err(blame::<P>(self.context, start, self.depth, record)),
        }
    }

    /// Fails because the keys of the map are not those of its record.
    #[inline(always)]
    pub fn blame<P: Profile>(&mut self, entries: &OpenMap<'de>) -> Fail {
        blame::<P>(self.context, entries.start, self.depth, entries.record)
    }

    /// Reads a key that must be next.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn key<P: Profile>(&mut self, entries: &OpenMap<'de>, key: &[u8]) -> Result<(), Fail> {
        if self.eat(key) { Ok(()) } else { Err(self.blame::<P>(entries)) }
    }

    /// Reads a key if it is next. If it is not `optional`, the caller must fail without it.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn has_key(&mut self, entries: &mut OpenMap<'de>, key: &[u8], optional: bool) -> bool {
        let found = (!optional || entries.spare > 0) && self.eat(key);
        entries.spare -= u64::from(found && optional);
        found
    }

    /// Reads a field that has no attribute but its key.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn entry<P: Profile, T: Decode<'de>>(
        &mut self,
        entries: &mut OpenMap<'de>,
        key: &[u8],
        name: &str,
    ) -> Result<T, Fail> {
        if !self.has_key(entries, key, T::__OPTIONAL) {
            return self.absent::<P, T>(entries, T::__OPTIONAL);
        }
        match self.present::<P, T>() {
            Ok(value) => Ok(value),
            Err(Fail) => Err(self.context.error.in_field(name)),
        }
    }

    /// Reads a field whose key is there, or whose place in an array is.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn present<P: Profile, T: Decode<'de>>(&mut self) -> Result<T, Fail> {
        // Other encoders write `null` for `None`. Where `Some` can be `null`, it stays `Some`.
        if const { P::LENIENT && !T::__CONTENT_HEADS.may_be_null() } && self.eat(&[head::NULL]) {
            return self.left_off();
        }
        if COMPACT {
            return T::__read_present::<P>(self);
        }
        let mut fork = self.detach();
        let result = T::__read_present::<P>(&mut fork);
        self.rest = fork.rest;
        result
    }

    /// The value of a field whose key is left out.
    #[inline(always)]
    pub fn absent<P: Profile, T: Decode<'de>>(
        &mut self,
        entries: &OpenMap<'de>,
        optional: bool,
    ) -> Result<T, Fail> {
        match T::__absent() {
            Some(none) if optional => Ok(none),
            _ => Err(self.blame::<P>(entries)),
        }
    }

    /// The value of an `optional` field that an array leaves off.
    #[inline(always)]
    pub fn left_off<T: Decode<'de>>(&mut self) -> Result<T, Fail> {
        T::__absent().ok_or_else(|| self.fail(ErrorKind::WrongLength))
    }

    /// Reads `null` as `None` if `T` is an `Option` and `takes_null`, and otherwise runs `read`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn none_or<T: Decode<'de>>(
        &mut self,
        takes_null: bool,
        read: impl FnOnce(&mut Self) -> Result<T, Fail>,
    ) -> Result<T, Fail> {
        if T::__OPTIONAL && takes_null && self.eat(&[head::NULL]) { self.left_off() } else { read(self) }
    }

    /// Ends a map, which must have no entry left.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn end_map<P: Profile>(&mut self, entries: &OpenMap<'de>) -> Result<(), Fail> {
        if entries.spare != 0 {
            return Err(self.blame::<P>(entries));
        }
        self.close();
        Ok(())
    }

    /// Reads the head of an array of `len` items, and says whether it has one more, which is
    /// allowed if the last field is `optional`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn array<P: Profile>(&mut self, len: usize, optional: bool) -> Result<bool, Fail> {
        let (start, len) = (self.rest, len as u64);
        let more = if !COMPACT && len < 24 && !optional {
            self.eat(&[head::ARRAY | len as u8]).then_some(false)
        } else {
            let split = head::split_argument(start, head::ARRAY);
            split.filter(|&(found, _)| found == len || (optional && found == len + 1)).map(|(found, rest)| {
                self.rest = rest;
                found > len
            })
        };
        match more {
            Some(more) => self.enter(start).map(|()| more),
            None => Err(self.detach().wrong_array::<P>(len, optional)),
        }
    }

    #[cold]
    #[inline(never)]
    fn wrong_array<P: Profile>(mut self, len: u64, optional: bool) -> Fail {
        match head::split_argument(self.rest, head::ARRAY) {
            None => self.mismatch::<P>("an array"),
            Some((found, _)) if optional => {
                self.wrong_length(self.rest, format_args!("{len} or {}", len + 1), found)
            }
            Some((found, _)) => self.wrong_length(self.rest, format_args!("{len}"), found),
        }
    }

    /// Runs `read`, and adds a field or variant to the path of its error.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn named<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(&mut Reader<'_, 'de>) -> Result<T, Fail>,
    ) -> Result<T, Fail> {
        match self.fork(read) {
            Ok(value) => Ok(value),
            Err(Fail) => Err(self.context.error.in_field(name)),
        }
    }

    /// Refuses the field just read from `start` if it is spelled as `default` is. `known` is the
    /// answer if the type has it at hand.
    #[inline]
    pub fn refuse_default<P: Profile, T: ?Sized>(
        &mut self,
        start: &[u8],
        default: &T,
        known: Option<bool>,
        write: impl for<'c> Fn(&T, &mut Writer<'c>, Cursor<'c>) -> Written<'c>,
    ) -> Result<(), Fail> {
        let same = match known {
            _ if P::LENIENT => false,
            Some(same) => same,
            None => encodes_as(head::consumed(start, self.rest), self.depth, |w, c| write(default, w, c))
                .map_err(|error| self.context.error.set(error.at(self.context.offset(start))))?,
        };
        if same { Err(self.context.fail(start, ErrorKind::ExplicitDefault)) } else { Ok(()) }
    }

    /// Passes on the verdict of user code on the item at `start`.
    #[inline]
    pub fn approve<T, E: Display>(&mut self, start: &[u8], verdict: Result<T, E>) -> Result<T, Fail> {
        verdict.map_err(|reason| self.context.error.set(Error::custom(reason).at(self.context.offset(start))))
    }
}

/// Says why the item at `start` is not a map of the one length that the record allows.
#[cold]
#[inline(never)]
fn blame_head<P: Profile>(context: &mut Context, start: &[u8], depth: usize, record: &Record) -> Fail {
    let mut reader = Reader { rest: start, depth, context };
    match reader.open::<P>(head::MAP) {
        Ok(_) => blame::<P>(reader.context, start, reader.depth, record),
        Err(Fail) => Fail,
    }
}

/// Says what is wrong with the keys of the map at `start`. A broken rule comes first, since it
/// would make a key seem unknown or missing.
#[cold]
#[inline(never)]
fn blame<P: Profile>(context: &mut Context, start: &[u8], depth: usize, record: &Record) -> Fail {
    let (len, entries) = head::split_argument(start, head::MAP).unwrap_or_default();
    let mut reader = Reader { rest: entries, depth, context };
    let mut declared = head::items(record.keys).zip(record.optional).peekable();
    let (mut unknown, mut missing, mut previous) = (None, None, &[][..]);
    for _ in 0..len {
        let at = reader.rest;
        if reader
            .pass::<P>()
            .and_then(|()| reader.follow(&mut previous, at))
            .and_then(|()| reader.pass::<P>())
            .is_err()
        {
            return Fail;
        }
        while let Some((key, optional)) = declared.next_if(|(key, _)| *key < previous) {
            missing = missing.or((!optional).then_some(key));
        }
        if declared.next_if(|(key, _)| *key == previous).is_none() && !record.open {
            unknown = unknown.or(Some(at));
        }
    }
    if let Some(at) = unknown {
        return context.bad_key(at, ErrorKind::UnknownKey);
    }
    let missing = missing.or_else(|| declared.find(|(_, optional)| !**optional).map(|(key, _)| key));
    let message = format_args!("key {} is missing", Quoted(missing.unwrap_or_default()));
    context.fail_saying(start, ErrorKind::MissingKey, message)
}
