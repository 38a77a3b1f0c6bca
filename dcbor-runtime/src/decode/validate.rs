//! Reading past an item of any type, with every rule checked.

use super::context::Context;
use super::reader::Reader;
use crate::error::quote::Quoted;
use crate::error::slot::Fail;
use crate::rules::head::{self, consumed};
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::rules::{float, integer, order, tag};
use crate::tuning::COMPACT;

impl<'de> Reader<'_, 'de> {
    /// Validates one item and returns its bytes.
    #[inline]
    pub(crate) fn item<P: Profile>(&mut self) -> Result<&'de [u8], Fail> {
        let start = self.rest;
        self.skip::<P::Strict>()?;
        Ok(consumed(start, self.rest))
    }

    /// Scalars are handled in line, so that only containers cost a call.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn skip<P: Profile>(&mut self) -> Result<(), Fail> {
        let Some(&initial) = self.rest.first() else {
            return Err(self.fail(ErrorKind::Truncated));
        };
        match head::major(initial) {
            head::TEXT => self.text::<P>().map(drop),
            head::UNSIGNED => self.unsigned::<P, u64>().map(drop),
            head::BYTES if !COMPACT => self.bytes::<P>().map(drop),
            _ if initial == head::DOUBLE => self.float::<P>().map(drop),
            _ if matches!(initial, head::FALSE..=head::NULL)
                || (initial == head::ARRAY && self.depth > 0) =>
            {
                self.rest = &self.rest[1..];
                Ok(())
            }
            _ => self.fork(|reader| reader.skip_other::<P>()),
        }
    }

    #[inline(never)]
    fn skip_other<P: Profile>(&mut self) -> Result<(), Fail> {
        self.fork(|reader| {
            if reader.next_is(head::MAP) {
                let mut previous: &[u8] = &[];
                for _ in 0..reader.open::<P>(head::MAP)? {
                    let start = reader.rest;
                    reader.skip::<P>()?;
                    reader.follow(&mut previous, start)?;
                    reader.skip::<P>().map_err(|Fail| reader.context.error.in_entry(previous))?;
                }
                reader.close();
                Ok(())
            } else if reader.next_is(head::ARRAY) {
                for index in 0..reader.open::<P>(head::ARRAY)? {
                    reader.skip::<P>().map_err(|Fail| reader.context.error.in_element(index as usize))?;
                }
                reader.close();
                Ok(())
            } else {
                reader.fork(|reader| reader.skip_rare::<P>())
            }
        })
    }

    #[inline]
    fn skip_rare<P: Profile>(&mut self) -> Result<(), Fail> {
        let (head, rest) = head::split(self.rest).map_err(|kind| self.fail(kind))?;
        let checked = match head.major() {
            head::BYTES => return self.bytes::<P>().map(drop),
            head::TAG => {
                return self.tagged::<P, ()>(head.argument, |reader| match head.argument {
                    tag::ENCLOSED => reader.item::<P::Enclosed>().map(drop),
                    _ => reader.item::<P>().map(drop),
                });
            }
            head::NEGATIVE => integer::check_negative::<P>(head.argument),
            _ if head.initial >= head::HALF => float::check::<P>(head).map(drop),
            _ => Ok(()),
        };
        checked.map_err(|kind| self.fail(kind))?;
        self.rest = rest;
        Ok(())
    }

    /// Reads past an item on the way to an error. Firmware does not link `validate` for that.
    pub(super) fn pass<P: Profile>(&mut self) -> Result<(), Fail> {
        if !COMPACT {
            return self.item::<P>().map(drop);
        }
        self.rest = head::split_item(self.rest).map_err(|(kind, at)| self.context.fail(at, kind))?.1;
        Ok(())
    }

    /// Checks that the key just read from `start` may follow `previous`, and makes it that.
    #[inline]
    pub(crate) fn follow(&mut self, previous: &mut &'de [u8], start: &'de [u8]) -> Result<(), Fail> {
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
