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
pub(crate) struct Slot(Option<Error>);

impl Slot {
    pub(crate) fn set(&mut self, error: Error) -> Fail {
        self.0 = Some(error);
        Fail
    }

    pub(crate) fn kind(&self) -> Option<ErrorKind> {
        self.0.as_ref().map(Error::kind)
    }

    /// The slot is empty when a hand-written codec took the error out and carried on.
    pub(crate) fn take(&mut self) -> Error {
        self.0.take().unwrap_or(Error::new(ErrorKind::BrokenCodec, 0))
    }

    #[inline(always)]
    fn within(&mut self, segment: fmt::Arguments<'_>) -> Fail {
        if let Some(error) = &mut self.0 {
            error.push_segment(segment);
        }
        Fail
    }

    #[cfg_attr(feature = "alloc", cold, inline(never))]
    pub(crate) fn in_field(&mut self, name: &str) -> Fail {
        self.within(format_args!(".{name}"))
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
