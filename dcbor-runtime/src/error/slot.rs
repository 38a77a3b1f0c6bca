//! Where an error waits while its callers add their path segments.

use super::Error;
use super::quote::Quoted;
use crate::rules::kind::ErrorKind;
use core::fmt;

/// Says that a step failed. The error itself waits in a `Slot`, so that results stay in
/// registers and need no drop code.
#[derive(Debug)]
pub struct Fail;

/// Holds the error of a failure while its callers add their path segments.
#[derive(Default)]
pub(crate) struct Slot {
    error: Option<Error>,
    /// Nobody will see the error, so no heap is taken for its path.
    #[cfg(feature = "alloc")]
    unseen: bool,
}

impl Slot {
    pub(crate) fn set(&mut self, error: Error) -> Fail {
        self.error = Some(error);
        Fail
    }

    /// Says that only the kind of an error will be looked at.
    #[inline]
    pub(crate) fn keep_no_path(&mut self) {
        #[cfg(feature = "alloc")]
        {
            self.unseen = true;
        }
    }

    #[inline]
    pub(crate) fn kind(&self) -> Option<ErrorKind> {
        self.error.as_ref().map(Error::kind)
    }

    /// An empty slot means that a hand-written codec took the error out and carried on.
    #[cfg_attr(feature = "alloc", inline)]
    pub(crate) fn take(&mut self) -> Error {
        self.error.take().unwrap_or(Error::new(ErrorKind::BrokenCodec, 0))
    }

    #[inline(always)]
    fn within(&mut self, segment: fmt::Arguments<'_>) -> Fail {
        #[cfg(feature = "alloc")]
        if self.unseen {
            return Fail;
        }
        if let Some(error) = &mut self.error {
            error.push_segment(segment);
        }
        Fail
    }

    #[cfg_attr(feature = "alloc", cold, inline(never))]
    pub(crate) fn in_field(&mut self, name: &str) -> Fail {
        self.within(format_args!(".{name}"))
    }

    /// A `flatten` field, which in a newtype variant has no name.
    #[inline]
    pub(crate) fn in_flattened(&mut self, name: Option<&str>) -> Fail {
        name.map_or(Fail, |name| self.in_field(name))
    }

    #[cfg_attr(feature = "alloc", cold, inline(never))]
    pub(crate) fn in_element(&mut self, index: usize) -> Fail {
        self.within(format_args!("[{index}]"))
    }

    #[cfg_attr(feature = "alloc", cold, inline(never))]
    pub(crate) fn in_entry(&mut self, key: &[u8]) -> Fail {
        self.within(format_args!("[{}]", Quoted(key)))
    }
}
