//! The items of a derived array, which is the type's own or one that the type is flattened into.
//!
//! An array's head is checked for every required item at once. Only the items beyond those are counted while
//! the fields are read, so a required field costs the same in any array.

use super::context::Context;
use super::reader::Reader;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::shape::bounds::Bounds;
use crate::shape::starts::Starts;
use crate::shape::variants::Described;

/// An array or a sequence that is being read.
#[derive(Clone, Copy)]
pub struct Items<'de> {
    /// The input from the array's head on.
    pub(crate) start: &'de [u8],
    /// How many items are left that no required field needs.
    pub(crate) spare: usize,
    /// The items have no head, and end where the input does.
    pub(crate) is_sequence: bool,
}

impl<'de> Items<'de> {
    #[inline(always)]
    pub(crate) fn sequence(start: &'de [u8]) -> Self {
        Self { start, spare: usize::MAX, is_sequence: true }
    }

    /// Whether an item is left for a field that may be absent.
    #[inline(always)]
    pub(crate) fn has_spare(&self, reader: &Reader<'_, '_>) -> bool {
        if self.is_sequence { !reader.rest.is_empty() } else { self.spare > 0 }
    }

    /// Sets `count` spare items aside for fields that have turned out to be required.
    #[inline(always)]
    pub(crate) fn take(&mut self, reader: &mut Reader<'_, '_>, count: usize) -> Result<(), Fail> {
        match self.spare.checked_sub(count) {
            Some(spare) => self.spare = spare,
            None => return Err(too_short(reader.context, self.start)),
        }
        Ok(())
    }
}

/// A type that may be a group. Only a flattened group is asked, so no other type's grammar is evaluated.
pub trait Fewest<'de> {
    /// The fewest items of any value.
    const ITEMS: usize;
}

/// Where a derived array's items stand: in the type's [`Own`] array, or among the `Items` of another.
pub trait ReadArray<'de> {
    /// Whether the items have an array of their own.
    const IS_OWN: bool;

    /// Starts on an array of the type `T` that has a number of items within `len`.
    fn open<P: Profile, T: Fewest<'de>>(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        len: Bounds,
    ) -> Result<Items<'de>, Fail>;

    /// Ends what `open` started, once every field has been read from `items`.
    fn close(&mut self, reader: &mut Reader<'_, 'de>, items: Items<'de>) -> Result<(), Fail>;

    /// Starts on a variant of `T` that has `len` items and is flattened. It needs no `close`.
    #[inline(always)]
    fn join<P: Profile, T: Fewest<'de>>(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        len: usize,
    ) -> Result<(), Fail> {
        let items = self.open::<P, T>(reader, Bounds::exactly(len))?;
        self.close(reader, items)
    }
}

/// A type's own array.
pub struct Own;

impl<'de> ReadArray<'de> for Own {
    const IS_OWN: bool = true;

    #[inline(always)]
    fn open<P: Profile, T>(&mut self, reader: &mut Reader<'_, 'de>, len: Bounds) -> Result<Items<'de>, Fail> {
        let start = reader.rest;
        let spare = match len.most {
            usize::MAX => reader.array_with_rest::<P>(len.least),
            most if most == len.least => reader.array::<P>(most).map(|()| 0),
            most => reader.array_from::<P>(len.least, most - len.least),
        };
        spare.map(|spare| Items { start, spare, is_sequence: false })
    }

    #[inline(always)]
    fn close(&mut self, reader: &mut Reader<'_, 'de>, items: Items<'de>) -> Result<(), Fail> {
        if items.spare > 0 {
            return Err(surplus(reader.context, reader.rest));
        }
        reader.close();
        Ok(())
    }
}

/// The outer array has set aside the fewest items that any value of the group has.
impl<'de> ReadArray<'de> for &mut Items<'de> {
    const IS_OWN: bool = false;

    #[inline(always)]
    fn open<P: Profile, T: Fewest<'de>>(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        len: Bounds,
    ) -> Result<Items<'de>, Fail> {
        self.take(reader, len.least - T::ITEMS).map(|()| **self)
    }

    #[inline(always)]
    fn close(&mut self, _: &mut Reader<'_, 'de>, items: Items<'de>) -> Result<(), Fail> {
        self.spare = items.spare;
        Ok(())
    }
}

impl<'de> Reader<'_, 'de> {
    /// Reads an `omit` field through `read`, if an item is left and the field `starts` with that item's head.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn omissible<P: Profile, T>(
        &mut self,
        items: &mut Items<'de>,
        starts: Starts,
        read: impl FnOnce(&mut Self, &mut Items<'de>) -> Result<T, Fail>,
    ) -> Result<Option<T>, Fail> {
        if !items.has_spare(self) || !starts.accept::<P>(self.rest).map_err(|kind| self.fail(kind))? {
            return Ok(None);
        }
        items.take(self, starts.least)?;
        read(self, items).map(Some)
    }

    /// Fails because the next item is the key of no variant of a flattened enum.
    #[cold]
    pub fn unknown_group<P: Profile>(&mut self) -> Fail {
        let start = self.rest;
        match self.peek().and_then(|head| self.skip_to_explain::<P>().map(|()| head)) {
            Ok(head) if head.major() < head::ARRAY => self.unknown_key(start),
            Ok(_) => self.context.mismatch::<P>(start, "a variant's key"),
            Err(Fail) => Fail,
        }
    }

    /// Refuses a string or a collection at its head, unless its length is within `len`. An item of a major type
    /// that is not among the bits of `majors` is left to the field's own reading.
    #[inline(always)]
    pub fn within<P: Profile>(&mut self, majors: u8, len: Bounds) -> Result<(), Fail> {
        let at = if P::LENIENT { self.rest.strip_prefix(SET_TAG).unwrap_or(self.rest) } else { self.rest };
        if let Some(&initial) = at.first()
            && majors & 1 << (initial >> 5) != 0
            && let Some((found, _)) = head::split_argument(at, head::major(initial))
            && !len.contains(found)
        {
            return Err(self.wrong_length(at, format_args!("{}", { len }), found));
        }
        Ok(())
    }

    /// Refuses the map at `start` unless a value that no entry gave has a length within `len`.
    #[inline]
    pub fn supplied_within(&mut self, start: &[u8], found: Option<u64>, len: Bounds) -> Result<(), Fail> {
        match found {
            Some(found) if !len.contains(found) => {
                Err(self.wrong_length(start, format_args!("{}", { len }), found))
            }
            _ => Ok(()),
        }
    }

    /// Runs `read` for a part of a wide array, in a function of its own.
    #[cfg_attr(feature = "alloc", inline(never))]
    pub fn apart<T>(
        &mut self,
        read: impl FnOnce(&mut Reader<'_, 'de>) -> Result<T, Fail>,
    ) -> Result<T, Fail> {
        self.fork(read)
    }
}

/// Tag 258, which other encoders put around a set.
pub(super) const SET_TAG: &[u8] = b"\xd9\x01\x02";

/// Fails because the array at `start` lacks the last items of a group.
#[cold]
#[inline(never)]
fn too_short(context: &mut Context, start: &[u8]) -> Fail {
    let found = head::split_argument(start, head::ARRAY).map_or(0, |(len, _)| len);
    let message = format_args!("an array of length {found} ends inside a group");
    context.fail_saying(start, ErrorKind::WrongLength, message)
}

/// Fails because every field has been read, and the array goes on with the item at `at`.
#[cold]
#[inline(never)]
fn surplus(context: &mut Context, at: &[u8]) -> Fail {
    let head = match head::split(at) {
        Ok((head, _)) => head,
        Err(kind) => return context.fail(at, kind),
    };
    let (found, kind) = (Described(head), ErrorKind::WrongType);
    match head.major() {
        head::BYTES | head::ARRAY => {
            context.fail_saying(at, kind, format_args!("no field takes {found} of length {}", head.argument))
        }
        _ => context.fail_saying(at, kind, format_args!("no field takes {found}")),
    }
}
