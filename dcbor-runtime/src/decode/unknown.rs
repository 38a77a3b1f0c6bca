//! The entries of a map that its type does not declare.

use super::reader::Reader;
use super::slots::OpenMap;
use super::validate::{Previous, first_word};
use crate::error::slot::Fail;
use crate::rules::profile::Profile;
use crate::tuning::COMPACT;

/// Takes the entries that a type does not declare.
pub trait Keep {
    /// Reads a key, which is valid and in order, and its value.
    fn keep<P: Profile>(&mut self, reader: &mut Reader<'_, '_>) -> Result<(), Fail>;

    /// [`keep`](Self::keep), for a reader that is past the key, which `start` begins with.
    #[inline(always)]
    fn keep_from<'de, P: Profile>(
        &mut self,
        start: &'de [u8],
        reader: &mut Reader<'_, 'de>,
    ) -> Result<(), Fail> {
        reader.rest = start;
        reader.fork(|reader| self.keep::<P>(reader))
    }
}

/// Validates unknown entries and drops them.
pub struct Ignore;

impl Keep for Ignore {
    fn keep<P: Profile>(&mut self, reader: &mut Reader<'_, '_>) -> Result<(), Fail> {
        reader.item::<P>()?;
        reader.item::<P>().map(drop)
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn keep_from<'de, P: Profile>(&mut self, _: &'de [u8], reader: &mut Reader<'_, 'de>) -> Result<(), Fail> {
        reader.skip::<P::Strict>()
    }
}

impl<'de> Reader<'_, 'de> {
    /// Reads the unknown entries that sort before the declared `key`; all of them without one.
    #[inline]
    pub fn unknown<P: Profile>(
        &mut self,
        entries: &mut OpenMap<'de>,
        key: Option<&'static [u8]>,
        keep: &mut impl Keep,
    ) -> Result<(), Fail> {
        if entries.spare > 0 {
            self.fork(|reader| reader.unknown_entries::<P>(entries, key, keep))?;
        }
        entries.previous = key.unwrap_or_default();
        Ok(())
    }

    #[inline(never)]
    fn unknown_entries<P: Profile>(
        &mut self,
        entries: &mut OpenMap<'de>,
        key: Option<&[u8]>,
        keep: &mut impl Keep,
    ) -> Result<(), Fail> {
        let (mut previous, floor) = (Previous::new(entries.previous), key.map_or(u64::MAX, first_word));
        self.fork(|reader| {
            while entries.spare > 0 {
                let start = reader.rest;
                // The first words mostly decide, which spares a call to `memcmp`.
                if (COMPACT || first_word(start) >= floor) && key.is_some_and(|key| start >= key) {
                    break;
                }
                reader.skip_key::<P::Strict>(&mut previous)?;
                keep.keep_from::<P>(start, reader).map_err(|Fail| reader.context.error.in_entry(start))?;
                entries.spare -= 1;
            }
            Ok(())
        })
    }
}
