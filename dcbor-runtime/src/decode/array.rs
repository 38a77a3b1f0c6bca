//! The head of an array whose items are fields.

use super::reader::Reader;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::profile::Profile;
use crate::tuning::COMPACT;

impl Reader<'_, '_> {
    /// Reads the head of an array of `len` items.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn array<P: Profile>(&mut self, len: usize) -> Result<(), Fail> {
        let start = self.rest;
        if COMPACT || len >= 24 {
            return self.array_from::<P>(len, 0).map(drop);
        }
        if self.eat(&[head::ARRAY | len as u8]) {
            self.enter(start)
        } else {
            Err(self.detach().wrong_array::<P>(len, 0))
        }
    }

    /// Reads the head of an array of `len` items and up to `optional` more, and says how many more.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn array_from<P: Profile>(&mut self, len: usize, optional: usize) -> Result<usize, Fail> {
        let start = self.rest;
        match head::split_argument(start, head::ARRAY) {
            Some((found, rest)) if found >= len as u64 && found - len as u64 <= optional as u64 => {
                self.rest = rest;
                self.enter(start).map(|()| (found - len as u64) as usize)
            }
            _ => Err(self.detach().wrong_array::<P>(len, optional)),
        }
    }

    /// Reads the head of an array of `len` items or more, and says how many more. The caller may reserve
    /// memory for that many.
    pub fn array_with_rest<P: Profile>(&mut self, len: usize) -> Result<usize, Fail> {
        let start = self.rest;
        let found = self.open_claimed::<P>(head::ARRAY)?;
        found
            .checked_sub(len)
            .ok_or_else(|| self.wrong_length(start, format_args!("{len} or more"), found as u64))
    }

    #[cold]
    #[inline(never)]
    fn wrong_array<P: Profile>(mut self, len: usize, optional: usize) -> Fail {
        let Some((found, _)) = head::split_argument(self.rest, head::ARRAY) else {
            return self.mismatch::<P>("an array");
        };
        match optional {
            0 => self.wrong_length(self.rest, format_args!("{len}"), found),
            1 => self.wrong_length(self.rest, format_args!("{len} or {}", len + 1), found),
            _ => self.wrong_length(self.rest, format_args!("{len} to {}", len + optional), found),
        }
    }
}
