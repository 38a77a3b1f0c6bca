//! The entries of a map that its type does not declare.

use super::reader::Reader;
use super::record::OpenMap;
use crate::error::slot::Fail;
use crate::rules::profile::Profile;

/// Takes the entries that a type does not declare.
pub trait Keep {
    /// Reads a key, which is valid and in order, and its value.
    fn keep<P: Profile>(&mut self, reader: &mut Reader<'_, '_>) -> Result<(), Fail>;
}

/// Validates unknown entries and drops them.
pub struct Ignore;

impl Keep for Ignore {
    fn keep<P: Profile>(&mut self, reader: &mut Reader<'_, '_>) -> Result<(), Fail> {
        reader.item::<P>()?;
        reader.item::<P>().map(drop)
    }
}

impl<'de> Reader<'_, 'de> {
    /// Reads the unknown entries that sort before the declared `key`; all of them without one.
    pub fn unknown<P: Profile>(
        &mut self,
        entries: &mut OpenMap<'de>,
        key: Option<&'static [u8]>,
        keep: &mut impl Keep,
    ) -> Result<(), Fail> {
        while entries.spare > 0 && key.is_none_or(|key| self.rest < key) {
            let start = self.rest;
            self.item::<P>()?;
            self.follow(&mut entries.previous, start)?;
            self.rest = start;
            keep.keep::<P>(self).map_err(|Fail| self.context.error.in_entry(start))?;
            entries.spare -= 1;
        }
        entries.previous = key.unwrap_or_default();
        Ok(())
    }
}
