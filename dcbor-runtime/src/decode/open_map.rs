//! A derived map while it is being read.

use super::reader::Reader;
use super::unknown::Undeclared;
use crate::error::slot::Fail;
use crate::shape::record::Record;
use core::cell::Cell;

/// A map that is being read.
pub struct OpenMap<'k, 'de> {
    pub(super) record: &'static Record,
    pub(super) start: &'de [u8],
    /// How many entries it has beyond the required ones and those that were read.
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
    /// Reads the unknown entries that sort before the declared `key`, or all without one, if the map
    /// takes any.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn undeclared_before(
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
