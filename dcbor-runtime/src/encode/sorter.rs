//! Maps and sets whose order is known only at run time.

use super::item::Hold;
use super::traits::Encode;
use super::window::{Cursor, Writer, Written};
use crate::error::Error;
use crate::error::quote::Quoted;
use crate::error::slot::Fail;
use crate::rules::kind::ErrorKind;
use crate::rules::order::{self, Members};
use crate::rules::profile::Profile;
use crate::tuning::COMPACT;
use core::ops::Range;

/// Writes entries as they come, and sorts them in the window if they did not come in order.
pub(crate) struct Sorter {
    hold: Hold,
    entries: Members,
    len: usize,
    count: usize,
    /// The latest key, counted from the start of the hold.
    key: Range<usize>,
    in_order: bool,
}

impl Sorter {
    #[inline]
    pub(crate) fn open<'b>(
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        entries: Members,
        len: usize,
    ) -> Result<(Self, Cursor<'b>), Fail> {
        let cursor = writer.open(cursor, entries.major(), len as u64)?;
        let hold = writer.hold(&cursor);
        Ok((Self { hold, entries, len, count: 0, key: 0..0, in_order: true }, cursor))
    }

    /// Writes a map's key or a set's element.
    #[inline]
    pub(crate) fn key<'b, P: Profile, K: Encode + ?Sized>(
        &mut self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        key: &K,
    ) -> Written<'b> {
        let start = writer.position(&cursor) - self.hold.from;
        let cursor = key.__write::<P>(writer, cursor)?;
        let key = start..writer.position(&cursor) - self.hold.from;
        if self.in_order
            && let Some(held) = writer.written_since(&cursor, self.hold.from)
        {
            self.in_order = order::check(&held[self.key.clone()], &held[key.clone()]).is_ok();
        }
        self.key = key;
        self.count += 1;
        Ok(cursor)
    }

    #[inline]
    pub(crate) fn pair<'b, P: Profile, K: Encode + ?Sized, V: Encode + ?Sized>(
        &mut self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        key: &K,
        value: &V,
    ) -> Written<'b> {
        let cursor = self.key::<P, K>(writer, cursor, key)?;
        let written = value.__write::<P>(writer, cursor);
        written.map_err(|Fail| in_entry::<P, K>(writer, key))
    }

    pub(crate) fn close<'b>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        if self.count != self.len {
            return Err(writer.fail(&cursor, ErrorKind::BrokenCodec));
        }
        end(writer, cursor, &self.hold, self.entries, self.count, self.in_order)
    }
}

/// Ends a map or set of `count` entries, and sorts them unless they are known to be in order.
#[inline(always)]
pub(super) fn end<'b>(
    writer: &mut Writer<'b>,
    cursor: Cursor<'b>,
    hold: &Hold,
    entries: Members,
    count: usize,
    in_order: bool,
) -> Written<'b> {
    if let Some(held) = writer.release(&cursor, hold)
        && !in_order
        && let Err(key) = order::sort(held, count, entries)
    {
        let error = repeated(hold.from + key.start, &held[key]);
        return Err(writer.error.set(error));
    }
    Ok(cursor.close())
}

#[cfg_attr(feature = "alloc", cold, inline(never))]
fn repeated(position: usize, key: &[u8]) -> Error {
    Error::new(ErrorKind::DuplicateKey, position).saying(format_args!("key {} is repeated", Quoted(key)))
}

/// Adds a map's key to the path of an error. The window is out of reach by now, so the key is
/// encoded again, and left unnamed if it is long.
#[cold]
pub(crate) fn in_entry<P: Profile, K: Encode + ?Sized>(writer: &mut Writer<'_>, key: &K) -> Fail {
    const DEPTH: usize = 8;
    if COMPACT || writer.probing {
        return Fail;
    }
    let mut buffer = [0; 256];
    let len = super::window::fill(&mut buffer, DEPTH, |w, c| key.__write::<P>(w, c));
    writer.error.in_entry(&buffer[..len.unwrap_or(0)])
}

#[cfg(any(feature = "alloc", feature = "heapless"))]
impl<'b> Writer<'b> {
    #[inline]
    pub(crate) fn map_of<'v, P: Profile, K: Encode + 'v, V: Encode + 'v>(
        &mut self,
        cursor: Cursor<'b>,
        len: usize,
        pairs: impl Iterator<Item = (&'v K, &'v V)>,
    ) -> Written<'b> {
        let (mut sorter, mut cursor) = Sorter::open(self, cursor, Members::Pairs, len)?;
        for (key, value) in pairs {
            cursor = sorter.pair::<P, K, V>(self, cursor, key, value)?;
        }
        sorter.close(self, cursor)
    }

    #[inline]
    pub(crate) fn set_of<'v, P: Profile, T: Encode + 'v>(
        &mut self,
        cursor: Cursor<'b>,
        len: usize,
        elements: impl Iterator<Item = &'v T>,
    ) -> Written<'b> {
        let (mut sorter, mut cursor) = Sorter::open(self, cursor, Members::Elements, len)?;
        for element in elements {
            cursor = sorter.key::<P, T>(self, cursor, element)?;
        }
        sorter.close(self, cursor)
    }
}
