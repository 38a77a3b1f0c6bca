//! Maps and sets whose entries are put in order before they are written, so that no bytes move.
//!
//! Text sorts by its length and then by its bytes. A B-tree of text has the second half of that
//! already, and a stable sort by length gives the first. A `Value`'s map is in order as it is, and so
//! is a B-tree of unsigned integers. A newtype may have another `Ord` than its content, so its order is checked as
//! the keys are written.
//!
//! This stays beside the sorter for speed. Without it the benchmark `labels` takes 2.7 times the
//! instructions to encode, `index` 2.5 times, and `value` 1.7 times.

use super::item::Hold;
use super::sorter::{self, in_entry};
use super::traits::Encode;
use super::window::{Cursor, Writer, Written};
use crate::error::slot::Fail;
use crate::rules::order::{self, Unordered};
use crate::rules::profile::Profile;
use crate::tuning::unlikely;

/// Writes entries whose caller vouches for their number, and for their order as CDEP has it.
pub(crate) struct Presorted {
    hold: Hold,
    kind: Unordered,
    len: usize,
    in_order: bool,
}

impl Presorted {
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn open<'b>(
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        kind: Unordered,
        len: usize,
    ) -> Result<(Self, Cursor<'b>), Fail> {
        let cursor = writer.open(cursor, kind.major(), len as u64)?;
        Ok((Self { hold: writer.hold(&cursor), kind, len, in_order: true }, cursor))
    }

    /// Writes a key. If NFC changes it, the entries are sorted at the end.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn text<'b, P: Profile, K: Encode + ?Sized>(
        &mut self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        key: &K,
    ) -> Written<'b> {
        let cursor = key.__write::<P>(writer, cursor)?;
        if P::DCBOR && writer.normalized_end != 0 {
            unlikely();
            self.in_order &= core::mem::take(&mut writer.normalized_end) != writer.position(&cursor);
        }
        Ok(cursor)
    }

    /// Writes a key's value.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn value<'b, P: Profile, K: Encode + ?Sized, V: Encode>(
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        key: &K,
        value: &V,
    ) -> Written<'b> {
        value.__write::<P>(writer, cursor).map_err(|Fail| in_entry::<P, K>(writer, key))
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn close<'b>(self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        sorter::end(writer, cursor, &self.hold, self.kind, self.len, self.in_order)
    }
}

/// The order of up to 16 keys by length, kept stable as they are added, without a branch.
struct Ranking {
    /// For each length, how many keys are no longer. Long keys share the last place.
    at_most: [u8; Self::LENGTHS],
    /// The keys' indices, four bits each, the first lowest.
    order: u64,
}

impl Ranking {
    const KEYS: usize = 16;
    const LENGTHS: usize = 64;

    #[inline(always)]
    fn add(&mut self, index: usize, len: usize) {
        static STEP: [[u8; Ranking::LENGTHS]; 2] = [[0; Ranking::LENGTHS], [1; Ranking::LENGTHS]];
        let len = len.min(Self::LENGTHS - 1);
        let place = 4 * self.at_most[len];
        let later = self.order & u64::MAX << place;
        self.order = (self.order ^ later) | (index as u64) << place | later << 4;
        let step = &STEP.as_flattened()[Self::LENGTHS - len..][..Self::LENGTHS];
        self.at_most = core::array::from_fn(|len| self.at_most[len] + step[len]);
    }
}

impl<'b> Writer<'b> {
    /// Writes a B-tree's entries as a map, or without `PAIRS` its keys as a set.
    pub(crate) fn tree_of<'v, P: Profile, K: Encode + 'v, V: Encode + 'v, const PAIRS: bool>(
        &mut self,
        cursor: Cursor<'b>,
        entries: impl ExactSizeIterator<Item = (&'v K, &'v V)>,
    ) -> Written<'b> {
        let len = entries.len();
        if const { K::__KIND.is_unsigned() } && !(P::DAG && PAIRS) {
            cursor.at_same_depth(|cursor| self.in_order::<P, K, V, PAIRS>(cursor, entries))
        } else if !const { K::__KIND.is_text() } && PAIRS {
            self.map_of::<P, K, V>(cursor, len, entries)
        } else if !const { K::__KIND.is_text() } {
            self.set_of::<P, K>(cursor, len, entries.map(|(key, _)| key))
        } else if len <= Ranking::KEYS {
            cursor.at_same_depth(|cursor| self.small_tree::<P, K, V, PAIRS>(cursor, entries))
        } else {
            cursor.at_same_depth(|cursor| self.by_length::<P, K, V, PAIRS>(cursor, len, entries))
        }
    }

    /// Writes entries whose keys are unsigned integers. Unless those rise, the entries are sorted at the end.
    fn in_order<'v, P: Profile, K: Encode + 'v, V: Encode + 'v, const PAIRS: bool>(
        &mut self,
        cursor: Cursor<'b>,
        entries: impl ExactSizeIterator<Item = (&'v K, &'v V)>,
    ) -> Written<'b> {
        let kind = if PAIRS { Unordered::Map } else { Unordered::Set };
        let (mut map, mut cursor) = Presorted::open(self, cursor, kind, entries.len())?;
        let mut previous = None;
        for (key, value) in entries {
            if const { K::__KIND.is_wrapped() } {
                let number = key.__as_key().number;
                map.in_order &= previous.replace(number).is_none_or(|previous| previous < number);
            }
            cursor = key.__write::<P>(self, cursor)?;
            if PAIRS {
                cursor = Presorted::value::<P, K, V>(self, cursor, key, value)?;
            }
        }
        map.close(self, cursor)
    }

    #[inline(never)]
    fn small_tree<'v, P: Profile, K: Encode + 'v, V: Encode + 'v, const PAIRS: bool>(
        &mut self,
        cursor: Cursor<'b>,
        entries: impl ExactSizeIterator<Item = (&'v K, &'v V)>,
    ) -> Written<'b> {
        let (len, mut found) = (entries.len(), [None; Ranking::KEYS]);
        let mut ranking = Ranking { at_most: [0; Ranking::LENGTHS], order: 0 };
        for (index, entry) in (0..len).zip(entries) {
            ranking.add(index, entry.0.__as_key().text.len());
            found[index] = Some(entry);
        }
        let order = ranking.order;
        let ranked = (0..len).map_while(|place| found[(order >> (4 * place)) as usize % Ranking::KEYS]);
        self.by_length::<P, K, V, PAIRS>(cursor, len, ranked)
    }

    /// Writes `len` entries, whose keys are text. Keys of one length come in order, unless they are newtypes. If a
    /// key turns out to be misplaced, the entries are sorted at the end.
    #[inline]
    fn by_length<'v, P: Profile, K: Encode + 'v, V: Encode + 'v, const PAIRS: bool>(
        &mut self,
        cursor: Cursor<'b>,
        len: usize,
        entries: impl Iterator<Item = (&'v K, &'v V)>,
    ) -> Written<'b> {
        let kind = if PAIRS { Unordered::Map } else { Unordered::Set };
        let (mut map, mut cursor) = Presorted::open(self, cursor, kind, len)?;
        let mut previous = "";
        for (key, value) in entries {
            let text = key.__as_key().text;
            let rises = match const { K::__KIND.is_wrapped() } && previous.len() == text.len() {
                true => order::rises_at_one_length(previous.as_bytes(), text.as_bytes()),
                false => previous.len() <= text.len(),
            };
            (map.in_order, previous) = (map.in_order & rises, text);
            cursor = map.text::<P, K>(self, cursor, key)?;
            if PAIRS {
                cursor = Presorted::value::<P, str, V>(self, cursor, text, value)?;
            }
        }
        map.close(self, cursor)
    }
}
