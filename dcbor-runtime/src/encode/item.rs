//! Writing items that hold other items, within the depth limit.

use super::drain::Drain;
use super::traits::{Encode, Encoder};
use super::window::{self, Cursor, Writer, Written};
use crate::error::Error;
use crate::error::slot::Fail;
use crate::rules::head::{self, Head};
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::rules::{key, tag};
use crate::tuning::COMPACT;
use core::marker::PhantomData;
use core::num::NonZeroUsize;

impl<'b> Cursor<'b> {
    /// How many more arrays, maps and tags may be opened.
    #[inline(always)]
    pub(crate) fn depth(&self) -> usize {
        self.levels.get() - 1
    }

    /// Ends an array, map or tag.
    #[inline(always)]
    pub fn close(mut self) -> Self {
        self.levels = NonZeroUsize::new(self.levels.get().wrapping_add(1)).unwrap_or(NonZeroUsize::MAX);
        self
    }

    /// Runs `write`, and goes on at the same depth. Around a call that is not inlined, this tells
    /// the compiler that the depth has not changed.
    #[inline(always)]
    pub(crate) fn at_same_depth(self, write: impl FnOnce(Self) -> Written<'b>) -> Written<'b> {
        if COMPACT {
            return write(self);
        }
        let levels = self.levels;
        let mut cursor = write(self)?;
        cursor.levels = levels;
        Ok(cursor)
    }
}

/// Keeps what is written from `from` on in the window, until it is released.
pub(crate) struct Hold {
    pub(crate) from: usize,
    outer: usize,
}

impl<'b> Writer<'b> {
    #[inline(always)]
    pub(crate) fn fail(&mut self, cursor: &Cursor<'b>, kind: ErrorKind) -> Fail {
        self.fail_at(self.position(cursor), kind)
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn fail_at(&mut self, position: usize, kind: ErrorKind) -> Fail {
        self.error.set(Error::new(kind, position))
    }

    /// Fails with an error that another writer or a reader met in what was to be written next.
    #[cold]
    pub(crate) fn fail_ahead(&mut self, cursor: &Cursor<'b>, error: Error) -> Fail {
        self.error.set(error.after(self.position(cursor)))
    }

    #[inline]
    pub(crate) fn hold(&mut self, cursor: &Cursor<'b>) -> Hold {
        let hold = Hold { from: self.position(cursor), outer: self.held_from };
        self.held_from = hold.from.min(hold.outer);
        hold
    }

    #[inline]
    pub(crate) fn release(&mut self, cursor: &Cursor<'b>, hold: &Hold) -> Option<&mut [u8]> {
        self.held_from = hold.outer;
        self.written_since(cursor, hold.from)
    }

    /// Spends one level of depth, until [`Cursor::close`].
    #[inline(always)]
    pub fn enter(&mut self, mut cursor: Cursor<'b>) -> Written<'b> {
        let Some(levels) = NonZeroUsize::new(cursor.depth()) else {
            return Err(self.fail(&cursor, ErrorKind::DepthLimit));
        };
        cursor.levels = levels;
        Ok(cursor)
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn open(&mut self, cursor: Cursor<'b>, major: u8, argument: u64) -> Written<'b> {
        let cursor = self.enter(cursor)?;
        self.head(cursor, major, argument)
    }

    /// Fails unless the item just written, which is held from position `from` on, is of a type that
    /// the profile has as a map's key.
    #[inline(always)]
    pub(crate) fn allow_key<P: Profile>(&mut self, cursor: &Cursor<'b>, from: usize) -> Result<(), Fail> {
        if P::DAG
            && let Some(Err(kind)) = self.written_since(cursor, from).map(|bytes| key::check::<P>(bytes))
        {
            return Err(self.error.set(Error::unwritable_key(kind, from)));
        }
        Ok(())
    }

    /// Writes a tag around `content`, which the caller writes in `P::Enclosed` under tag 201.
    #[inline(always)]
    pub fn tagged<P: Profile>(
        &mut self,
        cursor: Cursor<'b>,
        number: u64,
        content: impl FnOnce(&mut Self, Cursor<'b>) -> Written<'b>,
    ) -> Written<'b> {
        self.tagged_if::<P, true>(cursor, number, content)
    }

    /// Writes like [`tagged`](Self::tagged), but leaves off the tag's head unless `HEAD`. The tag's rule
    /// holds either way.
    pub fn tagged_if<P: Profile, const HEAD: bool>(
        &mut self,
        cursor: Cursor<'b>,
        number: u64,
        content: impl FnOnce(&mut Self, Cursor<'b>) -> Written<'b>,
    ) -> Written<'b> {
        if !tag::is_allowed::<P>(number) {
            return Err(self.error.set(Error::unsupported_tag(number, self.position(&cursor))));
        }
        let cursor = if HEAD { self.open(cursor, head::TAG, number)? } else { cursor };
        let hold = tag::restricts_content::<P>(number).then(|| self.hold(&cursor));
        let cursor = content(self, cursor)?;
        if let Some(hold) = hold
            && let Some(Err(kind)) =
                self.release(&cursor, &hold).map(|bytes| tag::check_content::<P>(number, bytes))
        {
            return Err(
                self.fail_at(hold.from - usize::from(HEAD) * Head::new(head::TAG, number).len(), kind)
            );
        }
        Ok(if HEAD { cursor.close() } else { cursor })
    }

    /// Writes a value under a tag whose number is known only at run time.
    pub(crate) fn tagged_value<P: Profile, T: Encode + ?Sized>(
        &mut self,
        cursor: Cursor<'b>,
        number: u64,
        value: &T,
    ) -> Written<'b> {
        self.tagged::<P>(cursor, number, |writer, cursor| match number {
            tag::ENCLOSED => value.__write::<<P::Enclosed as Profile>::Deferred>(writer, cursor),
            _ => value.__write::<P::Deferred>(writer, cursor),
        })
    }

    /// Writes a pointer's target or a converted value. Like the reader, it spends depth on every
    /// such step but the first at one position.
    pub fn indirect(
        &mut self,
        mut cursor: Cursor<'b>,
        content: impl FnOnce(&mut Self, Cursor<'b>) -> Written<'b>,
    ) -> Written<'b> {
        let levels = cursor.levels;
        if !self.take_free_indirection(&cursor) {
            cursor = self.enter(cursor)?;
        }
        cursor = content(self, cursor)?;
        cursor.levels = levels;
        Ok(cursor)
    }

    /// Notes an indirection, and says whether it is the first at this position. If it is not, nothing changes.
    #[inline(always)]
    pub(crate) fn take_free_indirection(&mut self, cursor: &Cursor<'b>) -> bool {
        let position = self.position(cursor);
        core::mem::replace(&mut self.indirect_at, position) != position
    }

    /// Writes the items as an array. `len` is their true number.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn array_of<'v, P: Profile, T: Encode + 'v>(
        &mut self,
        cursor: Cursor<'b>,
        len: usize,
        items: impl Iterator<Item = &'v T>,
    ) -> Written<'b> {
        // Empty arrays are common, and need no call where `items_of` is not inlined.
        if len == 0 && !COMPACT {
            return self.array(cursor, 0).map(Cursor::close);
        }
        cursor.at_same_depth(|cursor| self.items_of::<P, T>(cursor, len, items))
    }

    #[inline]
    pub(crate) fn items_of<'v, P: Profile, T: Encode + 'v>(
        &mut self,
        cursor: Cursor<'b>,
        len: usize,
        items: impl Iterator<Item = &'v T>,
    ) -> Written<'b> {
        let mut cursor = self.open(cursor, head::ARRAY, len as u64)?;
        for (index, item) in items.enumerate() {
            cursor = self.element::<P, T>(cursor, item, index)?;
        }
        Ok(cursor.close())
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn element<P: Profile, T: Encode + ?Sized>(
        &mut self,
        cursor: Cursor<'b>,
        item: &T,
        index: usize,
    ) -> Written<'b> {
        item.__write::<P>(self, cursor).map_err(|Fail| self.error.in_element(index))
    }

    /// Writes a byte string that holds what `T` writes through `content`.
    pub(crate) fn embedded<T: ?Sized>(
        &mut self,
        cursor: Cursor<'b>,
        value: &T,
        content: impl for<'c> Fn(&T, &mut Writer<'c>, Cursor<'c>) -> Written<'c>,
    ) -> Written<'b> {
        let mut cursor = self.enter(cursor)?;
        if self.is_streaming() {
            // The head must leave first, so the content is counted before it is written.
            let len = window::stream(Drain::Count(PhantomData), cursor.depth(), |w, c| content(value, w, c))
                .map_err(|error| self.fail_ahead(&cursor, error))?;
            cursor = self.head(cursor, head::BYTES, len as u64)?;
            let start = self.position(&cursor);
            cursor = content(value, self, cursor)?;
            let written = self.position(&cursor) - start;
            if written != len {
                return Err(self.error.set(changed_length(start, len, written)));
            }
        } else {
            let start = self.position(&cursor);
            // The head will stand between an indirection here and one in the content.
            self.indirect_at = usize::MAX;
            cursor = content(value, self, cursor)?;
            let len = self.position(&cursor) - start;
            cursor = self.head(cursor, head::BYTES, len as u64)?;
            if let Some(bytes) = self.written_since(&cursor, start) {
                bytes.rotate_left(len);
            }
        }
        Ok(cursor.close())
    }

    /// Runs a hand-written encoder, which must write exactly one whole item.
    #[inline]
    pub fn custom<P: Profile>(
        &mut self,
        cursor: Cursor<'b>,
        encode: impl FnOnce(Encoder<'_, P>) -> Result<(), Error>,
    ) -> Written<'b> {
        let start = self.position(&cursor);
        // User code may give the same bytes through different types, so only its real ones compare.
        let spells_defaults = core::mem::take(&mut self.spells_defaults);
        let outcome = self.lend(cursor, |lent| encode(Encoder::new(lent)));
        self.spells_defaults = spells_defaults;
        match outcome {
            (Ok(()), Some(cursor)) => Ok(cursor),
            // A `BytesEncoder` has failed as an `io::Write`, and has kept the cause.
            #[cfg(feature = "std")]
            _ if self.error.kind().is_some() => Err(Fail),
            (Ok(()), None) => Err(self.fail_at(start, ErrorKind::BrokenCodec)),
            (Err(error), _) => Err(self.error.set(error.placed(start))),
        }
    }
}

#[cfg_attr(feature = "alloc", cold, inline(never))]
fn changed_length(start: usize, measured: usize, written: usize) -> Error {
    let message =
        format_args!("embedded content had {measured} bytes when measured, and {written} when written");
    Error::new(ErrorKind::BrokenCodec, start).saying(message)
}
