//! The reader: a place in the input, the budgets, and the items that hold other items.

use super::{Decode, Decoder};
use crate::error::{Fail, Slot};
use crate::rules::head::{self, Head};
use crate::rules::{float, integer, tag};
use crate::{Error, ErrorKind, Profile};

/// What all readers of one input share.
pub(crate) struct Context {
    /// The address of the input.
    base: usize,
    /// The heap that may still be taken.
    pub(crate) heap: usize,
    /// How many more items arrays and maps may announce. Each item has a byte of its own, so this
    /// starts as the input's length, and it keeps what is reserved in proportion to that.
    claims: usize,
    /// The address of the latest indirection.
    indirect_at: usize,
    pub(crate) error: Slot,
}

impl Context {
    /// Runs `read` on `input`.
    #[inline(always)]
    pub(crate) fn run<'de, T>(
        input: &'de [u8],
        depth: usize,
        heap: usize,
        read: impl FnOnce(&mut Reader<'_, 'de>) -> Result<T, Fail>,
    ) -> Result<T, Error> {
        let base = input.as_ptr().addr();
        let mut context = Self { base, heap, claims: input.len(), indirect_at: 0, error: Slot::default() };
        read(&mut Reader { rest: input, depth, context: &mut context }).map_err(|Fail| context.error.take())
    }

    #[inline]
    pub(crate) fn offset(&self, at: &[u8]) -> usize {
        at.as_ptr().addr().wrapping_sub(self.base)
    }

    /// An error in the item that `at`, a suffix of the input, starts with.
    pub(crate) fn error_at(&self, at: &[u8], kind: ErrorKind) -> Error {
        let missing = if kind == ErrorKind::Truncated { at.len() } else { 0 };
        Error::new(kind, self.offset(at) + missing)
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn fail(&mut self, at: &[u8], kind: ErrorKind) -> Fail {
        self.error.set(self.error_at(at, kind))
    }

    #[cfg_attr(feature = "alloc", cold, inline(never))]
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(crate) fn fail_saying(
        &mut self,
        at: &[u8],
        kind: ErrorKind,
        message: core::fmt::Arguments<'_>,
    ) -> Fail {
        if crate::COMPACT {
            return self.fail(at, kind);
        }
        self.error.set(Error::new(kind, self.offset(at)).saying(message))
    }

    /// Explains why the item at `at` is not what was `expected`: it breaks a rule, or has another
    /// type.
    #[cfg_attr(feature = "alloc", cold, inline(never))]
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(crate) fn mismatch<P: Profile>(&mut self, at: &[u8], expected: &str) -> Fail {
        if crate::COMPACT {
            return self.compact_mismatch(at);
        }
        match checked_head::<P>(at) {
            Ok(head) => {
                let message = format_args!("expected {expected}, found {}", head.describe());
                self.fail_saying(at, ErrorKind::WrongType, message)
            }
            Err(kind) => self.fail(at, kind),
        }
    }

    /// Leaves a number's own faults unnamed, so that a program without floats links no float code.
    #[inline(never)]
    fn compact_mismatch(&mut self, at: &[u8]) -> Fail {
        self.fail(at, head::split(at).err().unwrap_or(ErrorKind::WrongType))
    }
}

/// The head at the start of `input`, if it is valid by itself.
fn checked_head<P: Profile>(input: &[u8]) -> Result<Head, ErrorKind> {
    let (head, _) = head::split(input)?;
    if head.major() == head::NEGATIVE {
        integer::check_negative::<P>(head.argument)?;
    } else if head.initial >= head::HALF {
        float::check::<P>(head)?;
    }
    Ok(head)
}

/// A place in the input. Cold paths get its parts and never the reader, so it stays in registers.
pub struct Reader<'c, 'de> {
    /// The input that has not been read.
    pub rest: &'de [u8],
    /// How many more arrays, maps and tags may be opened.
    pub(crate) depth: usize,
    pub(crate) context: &'c mut Context,
}

impl<'de> Reader<'_, 'de> {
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
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fork<T>(&mut self, read: impl FnOnce(&mut Reader<'_, 'de>) -> Result<T, Fail>) -> Result<T, Fail> {
        if crate::COMPACT {
            return read(self);
        }
        let mut fork = self.detach();
        let result = read(&mut fork);
        self.rest = fork.rest;
        result
    }

    /// Reads a value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read<P: Profile, T: Decode<'de>>(&mut self) -> Result<T, Fail> {
        if crate::COMPACT {
            return T::__read::<P>(self);
        }
        // `fork` spelled out, since a closure in between may be left as a call.
        let mut fork = self.detach();
        let result = T::__read::<P>(&mut fork);
        self.rest = fork.rest;
        result
    }

    /// Reads past `bytes` if the input goes on with them.
    #[cfg_attr(feature = "alloc", inline(always))]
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

    #[inline]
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

    /// Reads a tag around `content`, which the caller reads in `P::Enclosed` under tag 201.
    #[inline]
    pub fn tagged<P: Profile, T>(
        &mut self,
        number: u64,
        content: impl FnOnce(&mut Self) -> Result<T, Fail>,
    ) -> Result<T, Fail> {
        let start = self.rest;
        match head::split_argument(start, head::TAG) {
            Some((found, rest)) if found == number => self.rest = rest,
            _ => return Err(wrong_tag(self.context, start, number)),
        }
        self.enter(start)?;
        tag::check_content::<P>(number, self.rest).map_err(|kind| self.context.fail(start, kind))?;
        let value = content(self)?;
        self.close();
        Ok(value)
    }

    /// Reads a value under a tag whose number is known only at run time.
    #[inline]
    pub(crate) fn tagged_value<P: Profile, T: Decode<'de>>(&mut self, number: u64) -> Result<T, Fail> {
        self.tagged::<P, T>(number, |reader| match number {
            tag::ENCLOSED => reader.read::<P::Enclosed, T>(),
            _ => reader.read::<P, T>(),
        })
    }

    /// Reads a pointer's target or a value to convert. Every such step but the first at one
    /// place spends depth, which ends recursion that consumes no input.
    #[inline]
    pub fn indirect<P: Profile, T: Decode<'de>>(&mut self) -> Result<T, Fail> {
        self.fork(|reader| {
            let (place, depth) = (reader.rest.as_ptr().addr(), reader.depth);
            if core::mem::replace(&mut reader.context.indirect_at, place) == place {
                reader.enter(reader.rest)?;
            }
            let value = T::__read::<P>(reader);
            reader.depth = depth;
            value
        })
    }

    /// Reads a byte string, all of which `content` must read.
    pub(crate) fn embedded<P: Profile, T>(
        &mut self,
        content: impl FnOnce(&mut Reader<'_, 'de>) -> Result<T, Fail>,
    ) -> Result<T, Fail> {
        let start = self.rest;
        let bytes = self.bytes::<P>()?;
        // No item outside can have its first byte in here.
        let Some(outer_claims) = self.context.claims.checked_sub(bytes.len()) else {
            return Err(self.fail(ErrorKind::Truncated));
        };
        self.context.claims = bytes.len();
        let mut inner = Reader { rest: bytes, depth: self.depth, context: self.context };
        inner.enter(start)?;
        let result = content(&mut inner).and_then(|value| inner.finish().map(|()| value));
        self.context.claims = outer_claims;
        // `Truncated` tells the caller to wait for more input, which would not help here.
        if result.is_err() && self.context.error.kind() == Some(ErrorKind::Truncated) {
            let message = format_args!("byte string ends before the item embedded in it does");
            return Err(self.context.fail_saying(start, ErrorKind::Malformed, message));
        }
        result
    }

    /// Runs a hand-written decoder, which must read exactly one whole item.
    #[inline]
    pub fn custom<P: Profile, T>(
        &mut self,
        decode: impl FnOnce(Decoder<'_, 'de, P>) -> Result<T, Error>,
    ) -> Result<T, Fail> {
        let mut done = None;
        match (decode(Decoder::new(self.detach(), &mut done)), done) {
            (Ok(value), Some(rest)) => {
                self.rest = rest;
                Ok(value)
            }
            (Ok(_), None) => Err(self.fail(ErrorKind::BrokenCodec)),
            (Err(error), _) => {
                let start = self.context.offset(self.rest);
                Err(self.context.error.set(error.placed(start)))
            }
        }
    }
}

#[cold]
#[inline(never)]
fn wrong_tag(context: &mut Context, at: &[u8], expected: u64) -> Fail {
    let kind = ErrorKind::WrongTag;
    match head::split(at) {
        Ok((head, _)) if head.major() == head::TAG => context.fail_saying(
            at,
            kind,
            format_args!("expected tag {expected}, found tag {}", head.argument),
        ),
        Ok((head, _)) => {
            context.fail_saying(at, kind, format_args!("expected tag {expected}, found {}", head.describe()))
        }
        Err(kind) => context.fail(at, kind),
    }
}
