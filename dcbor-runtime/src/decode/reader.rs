//! The reader: a place in the input, and the steps that spend its budgets.

use super::context::Context;
use crate::error::Error;
use crate::error::slot::Fail;
use crate::rules::head::{self, Head};
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::tuning::COMPACT;

/// A place in the input. Cold paths get its parts and never the reader, so it stays in registers.
pub struct Reader<'c, 'de> {
    /// The input that has not been read.
    pub rest: &'de [u8],
    /// How many more arrays, maps and tags may be opened.
    pub(crate) depth: usize,
    pub(crate) context: &'c mut Context,
}

impl<'de> Reader<'_, 'de> {
    /// Runs `read` on `input`, within these budgets.
    #[inline(always)]
    pub(crate) fn run<T>(
        input: &'de [u8],
        depth: usize,
        heap: usize,
        read: impl FnOnce(&mut Reader<'_, 'de>) -> Result<T, Fail>,
    ) -> Result<T, Error> {
        let mut context = Context::new(input, heap);
        match read(&mut Reader { rest: input, depth, context: &mut context }) {
            Ok(value) => {
                // The context's drop would be left as a call.
                #[cfg(feature = "alloc")]
                if context.owns_nothing() {
                    core::mem::forget(context);
                }
                Ok(value)
            }
            Err(Fail) => Err(context.error.take()),
        }
    }

    #[inline(always)]
    pub(crate) fn fail(&mut self, kind: ErrorKind) -> Fail {
        self.context.fail(self.rest, kind)
    }

    #[inline(always)]
    pub(crate) fn mismatch<P: Profile>(&mut self, expected: &str) -> Fail {
        self.context.mismatch::<P>(self.rest, expected)
    }

    /// A copy to read on with. A call that is not inlined forces only the copy into memory.
    #[inline(always)]
    pub(crate) fn detach(&mut self) -> Reader<'_, 'de> {
        Reader { rest: self.rest, depth: self.depth, context: self.context }
    }

    /// Runs `read` on a copy, and goes on where that ended.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn fork<T>(&mut self, read: impl FnOnce(&mut Reader<'_, 'de>) -> Result<T, Fail>) -> Result<T, Fail> {
        if COMPACT {
            return read(self);
        }
        let mut fork = self.detach();
        let result = read(&mut fork);
        self.rest = fork.rest;
        result
    }

    /// Reads past `bytes` if the input goes on with them.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn eat(&mut self, bytes: &[u8]) -> bool {
        self.rest.strip_prefix(bytes).map(|rest| self.rest = rest).is_some()
    }

    /// Reads `null`.
    #[inline]
    pub fn null<P: Profile>(&mut self) -> Result<(), Fail> {
        if self.eat(&[head::NULL]) { Ok(()) } else { Err(self.mismatch::<P>("null")) }
    }

    #[inline]
    pub(crate) fn next_is(&self, major: u8) -> bool {
        self.rest.first().is_some_and(|&initial| head::major(initial) == major)
    }

    pub(crate) fn peek(&mut self) -> Result<Head, Fail> {
        head::split(self.rest).map(|(head, _)| head).map_err(|kind| self.fail(kind))
    }

    #[inline]
    pub(crate) fn finish(&mut self) -> Result<(), Fail> {
        if self.rest.is_empty() { Ok(()) } else { Err(self.fail(ErrorKind::TrailingBytes)) }
    }

    /// Spends one level of depth on the item at `start`, until [`close`](Self::close).
    #[inline(always)]
    pub fn enter(&mut self, start: &[u8]) -> Result<(), Fail> {
        match self.depth.checked_sub(1) {
            Some(depth) => {
                self.depth = depth;
                Ok(())
            }
            None => Err(self.context.fail(start, ErrorKind::DepthLimit)),
        }
    }

    /// Ends an array, map or tag.
    #[inline(always)]
    pub fn close(&mut self) {
        self.depth += 1;
    }

    /// Reads the head of an array or a map, and returns its length.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn open<P: Profile>(&mut self, major: u8) -> Result<u64, Fail> {
        let Some((len, rest)) = head::split_argument(self.rest, major) else {
            return Err(self.mismatch::<P>(if major == head::MAP { "a map" } else { "an array" }));
        };
        self.enter(self.rest)?;
        self.rest = rest;
        Ok(len)
    }

    /// [`open`](Self::open) for a length that memory is reserved by.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn open_claimed<P: Profile>(&mut self, major: u8) -> Result<usize, Fail> {
        match usize::try_from(self.open::<P>(major)?) {
            Ok(len) if len <= self.rest.len() && len <= self.context.claims => {
                self.context.claims -= len;
                Ok(len)
            }
            _ => Err(self.fail(ErrorKind::Truncated)),
        }
    }

    /// Fails unless `max_alloc` has this much left, for work that gives its heap back.
    #[cfg(feature = "dcbor")]
    pub(crate) fn require_heap(&mut self, start: &[u8], bytes: usize) -> Result<(), Fail> {
        self.charge(start, bytes).map(|()| self.context.heap += bytes)
    }

    /// Charges heap to `max_alloc`, for the item at `start`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn charge(&mut self, start: &[u8], bytes: usize) -> Result<(), Fail> {
        match self.context.heap.checked_sub(bytes) {
            Some(heap) => {
                self.context.heap = heap;
                Ok(())
            }
            None => Err(self.context.fail(start, ErrorKind::AllocLimit)),
        }
    }
}
