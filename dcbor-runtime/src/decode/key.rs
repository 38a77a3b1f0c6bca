//! The rules for a key that is known only at run time: its type, and its place in the order.

use super::context::Context;
use super::reader::Reader;
use crate::error::quote::Quoted;
use crate::error::slot::Fail;
use crate::rules::head::consumed;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::rules::{key, order};

impl<'de> Reader<'_, 'de> {
    /// Fails unless the item at `start` is of a type that the profile has as a map's key.
    #[inline(always)]
    pub(crate) fn allow_key<P: Profile>(&mut self, start: &[u8]) -> Result<(), Fail> {
        match key::check::<P>(start) {
            Ok(()) => Ok(()),
            Err(kind) => Err(self.context.fail(start, kind)),
        }
    }

    /// Checks that the key just read from `start` may follow `previous`. The key then becomes `previous`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn check_order(&mut self, previous: &mut &'de [u8], start: &'de [u8]) -> Result<(), Fail> {
        let key = consumed(start, self.rest);
        order::check(previous, key).map_err(|kind| self.context.bad_key(start, kind))?;
        *previous = key;
        Ok(())
    }
}

impl Context {
    /// Fails at the key that `at` starts with, and names it.
    #[cold]
    #[inline(never)]
    pub(crate) fn bad_key(&mut self, at: &[u8], kind: ErrorKind) -> Fail {
        let fault = match kind {
            ErrorKind::DuplicateKey => "is repeated",
            ErrorKind::MisplacedKey => "is out of order",
            _ => "is unknown",
        };
        self.fail_saying(at, kind, format_args!("key {} {fault}", Quoted(at)))
    }
}
