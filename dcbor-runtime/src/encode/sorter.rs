//! Maps and sets whose order is known only at run time.

use super::item::Hold;
use super::traits::Encode;
use super::window::{Cursor, Writer, Written};
use crate::error::Error;
use crate::error::quote::Quoted;
use crate::error::slot::Fail;
use crate::rules::kind::ErrorKind;
use crate::rules::order::{self, Rank, Unordered};
use crate::rules::profile::Profile;
use crate::tuning::COMPACT;
use core::ops::Range;

/// Whether the keys that have been written so far came in order.
#[derive(Clone)]
pub(crate) struct KeyOrder {
    /// The latest key, counted from the first entry.
    latest: Range<usize>,
    pub(crate) in_order: bool,
}

impl KeyOrder {
    pub(crate) const NO_KEYS: Self = Self { latest: 0..0, in_order: true };

    /// Compares the key that was written from position `key` on with the one before it. The first
    /// entry is at position `first`.
    #[inline]
    pub(crate) fn add<'b>(&mut self, writer: &mut Writer<'b>, cursor: &Cursor<'b>, first: usize, key: usize) {
        if self.in_order
            && let Some(held) = writer.written_since(cursor, first)
        {
            let key = key - first..held.len();
            self.in_order = order::check(&held[self.latest.clone()], &held[key.clone()]).is_ok();
            self.latest = key;
        }
    }
}

/// Writes entries as they come, and sorts them in the window if they did not come in order.
pub(crate) struct Sorter {
    hold: Hold,
    kind: Unordered,
    len: usize,
    count: usize,
    keys: KeyOrder,
    /// The rank of the latest key, if [`named_pair`](Self::named_pair) found a rank.
    rank: Option<Rank>,
}

impl Sorter {
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn open<'b>(
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        kind: Unordered,
        len: usize,
    ) -> Result<(Self, Cursor<'b>), Fail> {
        let cursor = writer.open(cursor, kind.major(), len as u64)?;
        let hold = writer.hold(&cursor);
        Ok((
            Self { hold, kind, len, count: 0, keys: KeyOrder::NO_KEYS, rank: Some(Rank::BEFORE_ALL) },
            cursor,
        ))
    }

    /// Writes a map's key or a set's element.
    #[inline]
    pub(crate) fn key<'b, P: Profile, K: Encode + ?Sized>(
        &mut self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        key: &K,
    ) -> Written<'b> {
        let start = writer.position(&cursor);
        let cursor = key.__write::<P>(writer, cursor)?;
        if P::DAG && self.kind == Unordered::Map {
            writer.allow_key::<P>(&cursor, start)?;
        }
        self.keys.add(writer, &cursor, self.hold.from, start);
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

    /// [`pair`](Self::pair) for a key that is likely to be a literal. The compiler then works out the
    /// ranks and no comparison is left to run, so a hand-written impl is nearly as fast as a derived one.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn named_pair<'b, P: Profile, K: Encode + ?Sized, V: Encode + ?Sized>(
        &mut self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        key: &K,
        value: &V,
    ) -> Written<'b> {
        if COMPACT || !const { K::__KIND.is_text() } {
            self.rank = None;
            return self.pair::<P, K, V>(writer, cursor, key, value);
        }
        let (start, rank) = (writer.position(&cursor), Rank::of_text(key.__as_key().text));
        let cursor = key.__write::<P>(writer, cursor)?;
        match (core::mem::replace(&mut self.rank, rank), rank) {
            (Some(previous), Some(rank)) if previous < rank => {
                self.keys.latest = start - self.hold.from..writer.position(&cursor) - self.hold.from;
            }
            _ => {
                // A call that is not inlined forces only the copy into memory.
                let mut keys = self.keys.clone();
                keys.add(writer, &cursor, self.hold.from, start);
                self.keys = keys;
            }
        }
        self.count += 1;
        value.__write::<P>(writer, cursor).map_err(|Fail| in_entry::<P, K>(writer, key))
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn close<'b>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        if self.count != self.len {
            return Err(writer.fail(&cursor, ErrorKind::BrokenCodec));
        }
        end(writer, cursor, &self.hold, self.kind, self.count, self.keys.in_order)
    }
}

/// Ends a map or set of `count` entries, and sorts them unless they are known to be in order.
#[inline(always)]
pub(crate) fn end<'b>(
    writer: &mut Writer<'b>,
    cursor: Cursor<'b>,
    hold: &Hold,
    kind: Unordered,
    count: usize,
    in_order: bool,
) -> Written<'b> {
    if let Some(held) = writer.release(&cursor, hold)
        && !in_order
    {
        #[cfg(feature = "alloc")]
        let sorted = crate::rules::sort::sort(held, count, kind, None);
        #[cfg(not(feature = "alloc"))]
        let sorted = order::sort_in_place(held, count, kind);
        if let Err(key) = sorted {
            let error = repeated(hold.from + key.start, &held[key]);
            return Err(writer.error.set(error));
        }
    }
    Ok(cursor.close())
}

/// The error for the second of two equal keys, which is at `position`.
#[cfg_attr(feature = "alloc", cold, inline(never))]
pub(crate) fn repeated(position: usize, key: &[u8]) -> Error {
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
        let (mut sorter, mut cursor) = Sorter::open(self, cursor, Unordered::Map, len)?;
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
        let (mut sorter, mut cursor) = Sorter::open(self, cursor, Unordered::Set, len)?;
        for element in elements {
            cursor = sorter.key::<P, T>(self, cursor, element)?;
        }
        sorter.close(self, cursor)
    }
}
