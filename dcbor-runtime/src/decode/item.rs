//! Reading a value, and the items that hold one: tags, pointers and embedded items.

use super::context::Context;
use super::reader::Reader;
use super::traits::{Decode, Decoder};
use crate::error::Error;
use crate::error::slot::Fail;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::rules::{head, tag};
use crate::tuning::COMPACT;

impl<'de> Reader<'_, 'de> {
    /// Reads a value.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn read<P: Profile, T: Decode<'de>>(&mut self) -> Result<T, Fail> {
        if COMPACT {
            return T::__read::<P>(self);
        }
        // `fork` spelled out, since a closure in between may be left as a call.
        let mut fork = self.detach();
        let result = T::__read::<P>(&mut fork);
        self.rest = fork.rest;
        result
    }

    /// Fails at `start` unless the profile has the tag.
    #[inline(always)]
    pub(crate) fn allow_tag<P: Profile>(&mut self, start: &[u8], number: u64) -> Result<(), Fail> {
        if tag::is_allowed::<P>(number) { Ok(()) } else { Err(self.unsupported_tag(start, number)) }
    }

    #[inline(always)]
    fn unsupported_tag(&mut self, start: &[u8], number: u64) -> Fail {
        self.context.error.set(Error::unsupported_tag(number, self.context.offset(start)))
    }

    /// Reads a tag around `content`, which the caller reads in `P::Enclosed` under tag 201.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn tagged<P: Profile, T>(
        &mut self,
        number: u64,
        content: impl FnOnce(&mut Self) -> Result<T, Fail>,
    ) -> Result<T, Fail> {
        self.tagged_if::<P, true, T>(number, content)
    }

    /// Reads like [`tagged`](Self::tagged), but expects the tag's head only if `HEAD`. The tag's rule holds
    /// either way.
    pub fn tagged_if<P: Profile, const HEAD: bool, T>(
        &mut self,
        number: u64,
        content: impl FnOnce(&mut Self) -> Result<T, Fail>,
    ) -> Result<T, Fail> {
        let start = self.rest;
        self.allow_tag::<P>(start, number)?;
        if HEAD {
            match head::split_argument(start, head::TAG) {
                Some((found, rest)) if found == number => self.rest = rest,
                Some((found, _)) if !tag::is_allowed::<P>(found) => {
                    return Err(self.unsupported_tag(start, found));
                }
                _ => return Err(wrong_tag(self.context, start, number)),
            }
            self.enter(start)?;
        }
        tag::check_content::<P>(number, self.rest).map_err(|kind| self.context.fail(start, kind))?;
        let value = content(self)?;
        if HEAD {
            self.close();
        }
        Ok(value)
    }

    /// Reads a value under a tag whose number is known only at run time.
    pub(crate) fn tagged_value<P: Profile, T: Decode<'de>>(&mut self, number: u64) -> Result<T, Fail> {
        self.tagged::<P, T>(number, |reader| match number {
            tag::ENCLOSED => reader.read::<<P::Enclosed as Profile>::Deferred, T>(),
            _ => reader.read::<P::Deferred, T>(),
        })
    }

    /// Reads a pointer's target or a value to convert. Every such step but the first at one
    /// place spends depth, which ends recursion that consumes no input.
    pub fn indirect<P: Profile, T: Decode<'de>>(&mut self) -> Result<T, Fail> {
        self.indirectly(T::__read::<P>)
    }

    #[inline(always)]
    pub(crate) fn indirectly<T>(
        &mut self,
        read: impl FnOnce(&mut Reader<'_, 'de>) -> Result<T, Fail>,
    ) -> Result<T, Fail> {
        self.fork(|reader| {
            let (place, depth) = (reader.rest.as_ptr().addr(), reader.depth);
            if core::mem::replace(&mut reader.context.indirect_at, place) == place {
                reader.enter(reader.rest)?;
            }
            let value = read(reader);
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
        result.map_err(|Fail| self.fail_embedded(start, P::LENIENT))
    }

    /// Passes on a failure in the content of the byte string at `start`. `advise` says that the
    /// caller may not expect the content to be read strictly.
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    pub(crate) fn fail_embedded(&mut self, start: &[u8], advise: bool) -> Fail {
        match self.context.error.kind() {
            // `Truncated` tells the caller to wait for more input, which would not help here.
            Some(ErrorKind::Truncated) => {
                let message = format_args!("byte string ends before the item embedded in it does");
                self.context.fail_saying(start, ErrorKind::Malformed, message)
            }
            #[cfg(feature = "alloc")]
            Some(kind) if advise && is_misspelling(kind) => {
                let advice = "an embedded item is read strictly; `Verbatim` takes one from any encoder";
                let error = self.context.error.take().advising(advice);
                self.context.error.set(error)
            }
            _ => Fail,
        }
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
            (Ok(_), None) => Err(self.context.broken_codec(self.rest)),
            (Err(error), _) => {
                let start = self.context.offset(self.rest);
                Err(self.context.error.set(error.placed(start)))
            }
        }
    }
}

/// Whether the error is about a spelling that the profiles refuse and lenient decoding takes.
#[cfg(feature = "alloc")]
fn is_misspelling(kind: ErrorKind) -> bool {
    use ErrorKind::*;
    matches!(kind, IndefiniteLength | NonShortestHead | NonShortestFloat | NonShortestBignum)
        || matches!(kind, UnreducedFloat | NonCanonicalNan | NotNfc | MisplacedKey | ExplicitDefault)
        || matches!(kind, NarrowFloat | NegativeZero)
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
