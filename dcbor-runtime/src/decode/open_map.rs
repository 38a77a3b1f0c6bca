//! A derived map while it is being read.

use super::blame::{blame, blame_head};
use super::reader::Reader;
use super::unknown::Undeclared;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::profile::Profile;
use crate::shape::record::Record;
use crate::tuning::COMPACT;
use core::cell::Cell;

/// A map that is being read.
pub struct OpenMap<'k, 'de> {
    pub(super) record: &'static Record,
    pub(super) start: &'de [u8],
    /// How many entries the map has beyond the required entries and the others that have been read.
    pub(super) spare: u64,
    /// What an unknown key must sort after.
    pub(super) previous: &'de [u8],
    pub(super) undeclared: Undeclared<'k>,
    /// An error is the map's own, so no `flatten` field is named in its path.
    pub(super) is_at_fault: Cell<bool>,
}

impl<'de> OpenMap<'_, 'de> {
    #[inline(always)]
    pub(super) fn new(record: &'static Record, start: &'de [u8], spare: u64) -> Self {
        Self { record, start, spare, previous: &[], undeclared: None, is_at_fault: Cell::new(false) }
    }
}

impl<'de> Reader<'_, 'de> {
    /// Reads the head of a map, which [`end_map`](Self::end_map) ends.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn map<'k, P: Profile>(&mut self, record: &'static Record) -> Result<OpenMap<'k, 'de>, Fail> {
        let start = self.rest;
        let required = record.required(P::LENIENT);
        if !COMPACT && record.is_fixed(P::LENIENT) && required < 24 {
            if !self.eat(&[head::MAP | required as u8]) {
                return Err(blame_head::<P>(self.context, start, self.depth, record));
            }
            return self.enter(start).map(|()| OpenMap::new(record, start, 0));
        }
        match self.open::<P>(head::MAP)?.checked_sub(required) {
            Some(spare) => Ok(OpenMap::new(record, start, spare)),
            None => Err(blame::<P>(self.context, start, self.depth, record)),
        }
    }

    /// Fails because the map's keys do not match its record.
    #[inline(always)]
    pub(super) fn blame<P: Profile>(&mut self, entries: &OpenMap<'_, 'de>) -> Fail {
        entries.is_at_fault.set(true);
        blame::<P>(self.context, entries.start, self.depth, entries.record)
    }

    /// Reads past a key that must be next.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn key<P: Profile>(&mut self, entries: &OpenMap<'_, 'de>, key: &[u8]) -> Result<(), Fail> {
        if self.eat(key) { Ok(()) } else { Err(self.blame::<P>(entries)) }
    }

    /// Reads past a key if it is next. If the key is not `optional`, the caller must fail without it.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn eat_key(&mut self, entries: &mut OpenMap<'_, 'de>, key: &[u8], optional: bool) -> bool {
        let found = (!optional || entries.spare > 0) && self.eat(key);
        entries.spare -= u64::from(found && optional);
        found
    }

    /// Ends a map, which must have no entry left.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn end_map<P: Profile>(&mut self, entries: &OpenMap<'_, 'de>) -> Result<(), Fail> {
        if entries.spare != 0 {
            return Err(self.blame::<P>(entries));
        }
        self.close();
        Ok(())
    }

    /// Reads the unknown entries that sort before the declared `key`, if the map takes unknown entries.
    /// Without a `key`, all that remain are read.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(super) fn undeclared_before(
        &mut self,
        map: &mut OpenMap<'_, 'de>,
        key: Option<&'static [u8]>,
    ) -> Result<(), Fail> {
        let Some(undeclared) = &mut map.undeclared else { return Ok(()) };
        if map.spare > 0 {
            let (spare, previous) = (map.spare, map.previous);
            let left = self.fork(|reader| undeclared.read(reader, spare, previous, key));
            map.is_at_fault.set(left.is_err());
            map.spare = left?;
        }
        map.previous = key.unwrap_or_default();
        Ok(())
    }
}
