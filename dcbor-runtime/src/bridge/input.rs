//! The reader in the hands of serde's impls, which may skip an item, swallow an error, and
//! allocate unseen.

use super::fault::Fault;
use super::tag_first::EntryOrder;
use crate::decode::reader::Reader;
use crate::error::slot::Fail;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use core::cell::Cell;
use core::mem::{needs_drop, replace};

const UNREAD: usize = usize::MAX;

pub(super) struct Input<'c, 'de> {
    pub(super) reader: Reader<'c, 'de>,
    pub(super) order: &'c Cell<EntryOrder>,
    /// The size of what a visitor has just made of a whole item, or `UNREAD`.
    made: usize,
    /// An error has been handed out, so the call cannot succeed.
    broken: bool,
}

impl<'de> Input<'_, 'de> {
    /// Runs `read`, which must read exactly one whole item.
    pub(super) fn run<T>(
        reader: &mut Reader<'_, 'de>,
        order: &Cell<EntryOrder>,
        read: impl FnOnce(&mut Input<'_, 'de>) -> Result<T, Fault>,
    ) -> Result<T, Fail> {
        reader.fork(|reader| {
            let mut input = Input { reader: reader.detach(), order, made: UNREAD, broken: false };
            let start = input.reader.rest;
            let result = read(&mut input);
            let (result, broken, rest) = (input.check_read(start, result), input.broken, input.reader.rest);
            reader.rest = rest;
            match result {
                Ok(_) if broken => Err(reader.context.fail(start, ErrorKind::BrokenCodec)),
                result => result.map_err(|fault| fault.into_slot(&mut reader.context.error)),
            }
        })
    }

    /// Passes on the result of one of the reader's steps.
    pub(super) fn check<T>(&mut self, result: Result<T, Fail>) -> Result<T, Fault> {
        match result {
            Ok(value) => Ok(value),
            Err(fail) => Err(self.fault(fail)),
        }
    }

    #[cold]
    fn fault(&mut self, _: Fail) -> Fault {
        self.broken = true;
        Fault::from_slot(&mut self.reader.context.error)
    }

    #[cold]
    pub(super) fn misused(&mut self) -> Fault {
        let fail = self.reader.fail(ErrorKind::BrokenCodec);
        self.fault(fail)
    }

    /// Passes on what a visitor made of an item that has been read to its end.
    pub(super) fn visited<T>(&mut self, result: Result<T, Fault>) -> Result<T, Fault> {
        if result.is_ok() {
            self.made = size_of::<T>();
        }
        result
    }

    /// Passes on the result of an impl that was given the item at `start`, if it has read it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn check_read<T>(&mut self, start: &[u8], result: Result<T, Fault>) -> Result<T, Fault> {
        let made = replace(&mut self.made, UNREAD);
        match result {
            Ok(_) if made <= size_of::<T>() => result,
            Ok(_) => self.unread_or_boxed(start, made).and(result),
            Err(fault) => Err(self.placed(start, fault)),
        }
    }

    /// Fails if the item was not read, and otherwise charges `made` bytes. A result that is smaller than the
    /// visitor's value must hold that value behind a pointer.
    fn unread_or_boxed(&mut self, start: &[u8], made: usize) -> Result<(), Fault> {
        let result = match made {
            UNREAD => Err(self.reader.context.fail(start, ErrorKind::BrokenCodec)),
            size => self.reader.charge(start, size),
        };
        self.check(result)
    }

    #[cold]
    fn placed(&mut self, start: &[u8], fault: Fault) -> Fault {
        self.broken = true;
        fault.placed(self.reader.context.offset(start))
    }

    /// Charges for a copy of the string at `start`, unless a `T` can own no heap.
    pub(super) fn charge_copy<T>(&mut self, start: &[u8], len: usize) -> Result<(), Fault> {
        let charged = if needs_drop::<T>() { self.reader.charge(start, len) } else { Ok(()) };
        self.check(charged)
    }

    /// Reads the head of an array or a map.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn open<P: Profile>(&mut self, major: u8) -> Result<Opened<'de>, Fault> {
        let start = self.reader.rest;
        let len = self.reader.open_claimed::<P>(major);
        Ok(Opened { start, len: self.check(len)?, count: 0 })
    }

    /// Ends an array or a map, and passes on what a visitor made of it if that has read it all.
    #[inline(always)]
    pub(super) fn close<T>(&mut self, opened: &Opened<'_>, result: Result<T, Fault>) -> Result<T, Fault> {
        if result.is_ok() && opened.count != opened.len {
            return Err(self.wrong_length(opened, opened.count));
        }
        self.reader.close();
        self.visited(result)
    }

    #[cold]
    pub(super) fn wrong_length(&mut self, opened: &Opened<'_>, expected: usize) -> Fault {
        let fail = self.reader.wrong_length(opened.start, format_args!("{expected}"), opened.len as u64);
        self.fault(fail)
    }
}

/// An array or a map that is being read.
pub(super) struct Opened<'de> {
    start: &'de [u8],
    pub(super) len: usize,
    pub(super) count: usize,
}

impl Opened<'_> {
    /// serde's collections reserve up to 1 MiB of members on a hint, before any can be charged for.
    pub(super) fn size_hint(&self, input: &Input<'_, '_>) -> Option<usize> {
        const RESERVED: u64 = 4 << 20;
        (input.reader.context.heap as u64 >= RESERVED).then_some(self.len - self.count)
    }
}

/// The size of member that a collection has been charged for.
#[derive(Clone, Copy)]
pub(super) struct Charged(usize);

impl Charged {
    /// For a tuple or a struct, whose members are in it.
    pub(super) const FIXED: Self = Self(usize::MAX);

    /// For a `T` that may keep its members on the heap.
    pub(super) const fn collection<T>() -> Self {
        if needs_drop::<T>() { Self(0) } else { Self::FIXED }
    }

    /// Charges for the whole collection, if this member is larger than the earlier members.
    #[inline(always)]
    pub(super) fn member<T>(&mut self, input: &mut Input<'_, '_>, opened: &Opened<'_>) -> Result<(), Fault> {
        if size_of::<T>() <= self.0 {
            return Ok(());
        }
        // The kind of collection is unknown. A growing vector, a hash table and a B-tree each take
        // up to three slots a member, and a B-tree's first node has eleven.
        let slots = opened.len.max(4).saturating_mul(3);
        let more = size_of::<T>() - replace(&mut self.0, size_of::<T>());
        let charged = input.reader.charge(opened.start, slots.saturating_mul(more));
        input.check(charged)
    }
}
