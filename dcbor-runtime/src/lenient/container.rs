//! Arrays and maps, from their first entry at `rest` on. A length of `None` is indefinite.

use super::state::{Kept, Rewriter, Step};
use super::walk::BREAK;
use crate::error::quote::Quoted;
use crate::error::slot::Fail;
use crate::rules::head::{self, Head};
use crate::rules::kind::ErrorKind;
use crate::rules::order::{self, Unordered};
use crate::rules::profile::Profile;
use crate::rules::sort::{self, Entry};
use core::ops::Range;

#[inline(always)]
fn has_more(len: Option<u64>, count: usize, rest: &[u8]) -> bool {
    match len {
        Some(len) => (count as u64) < len,
        None => rest.first() != Some(&BREAK),
    }
}

impl<'de> Rewriter<'_, 'de> {
    #[inline(never)]
    pub(super) fn array<P: Profile>(
        &mut self,
        start: &[u8],
        len: Option<u64>,
        mut rest: &'de [u8],
    ) -> Step<'de> {
        self.reader.enter(start)?;
        let (from, mut count) = (self.output.position(rest), 0);
        while has_more(len, count, rest) {
            rest = self.item::<P>(rest).map_err(|Fail| self.reader.context.error.in_element(count))?;
            count += 1;
        }
        self.reader.close();
        if len.is_some() {
            Ok(rest)
        } else {
            self.end_indefinite(start, from, Head::new(head::ARRAY, count as u64), rest)
        }
    }

    #[inline(never)]
    pub(super) fn map<P: Profile>(&mut self, start: &[u8], len: Option<u64>, first: &'de [u8]) -> Step<'de> {
        self.reader.enter(start)?;
        let (from, base) = (self.output.position(first), self.notes.open());
        let (mut rest, mut count, mut end) = (first, 0, from);
        let (mut previous, mut previous_rank, mut in_order) = (from..from, 0, true);
        while has_more(len, count, rest) {
            if self.kept != Kept::Faults {
                self.reader.allow_key::<P>(rest)?;
            }
            let value = self.item::<P>(rest)?;
            let key = end..self.output.position(value);
            let rank = match key.start < self.output.bytes.len() {
                true => self.changed_rank(rest, value, key.start)?,
                false => sort::rank(rest, key.len()),
            };
            if in_order && rank <= previous_rank {
                in_order = rank == previous_rank && self.are_in_order(previous, key.clone());
            }
            rest = self.item::<P>(value).map_err(|Fail| self.in_entry(key.clone()))?;
            end = self.output.position(rest);
            self.notes.note(base, count, Entry { rank, start: key.start - from, end: end - from });
            (previous, previous_rank, count) = (key, rank, count + 1);
        }
        if in_order {
            self.notes.close(base, count);
        } else if let Some(key) = self.sort(start, base, from, count, rest)? {
            if self.kept == Kept::Faults {
                return self.end_with_collision(start, len, from, count, rest);
            }
            self.refuse_collision::<P>(first, from + key.start..from + key.end)?;
        }
        self.reader.close();
        if len.is_some() {
            Ok(rest)
        } else {
            self.end_indefinite(start, from, Head::new(head::MAP, count as u64), rest)
        }
    }

    /// Copies all of a key that has been rewritten in part, and gives its rank.
    #[cold]
    fn changed_rank(&mut self, start: &[u8], rest: &'de [u8], from: usize) -> Result<u64, Fail> {
        self.flush(start, rest)?;
        Ok(sort::rank(&self.output.bytes[from..], self.output.bytes.len() - from))
    }

    fn are_in_order(&self, previous: Range<usize>, key: Range<usize>) -> bool {
        order::check(self.output.part(previous), self.output.part(key)).is_ok()
    }

    #[cold]
    fn in_entry(&mut self, key: Range<usize>) -> Fail {
        self.reader.context.error.in_entry(self.output.part(key))
    }

    /// Ends an indefinite length at its break. It was given the one-byte head before `from`.
    fn end_indefinite(&mut self, start: &[u8], from: usize, head: Head, rest: &'de [u8]) -> Step<'de> {
        self.splice(start, self.output.position(rest), &rest[1..])?;
        if head.len() == 1 {
            self.output.bytes[from - 1] = head.initial;
        } else {
            self.output.bytes.remove(from - 1);
            self.insert_head(start, from - 1, head)?;
        }
        Ok(&rest[1..])
    }

    /// Sorts the `count` entries that begin at `from` in the output, and closes their notes. If a
    /// key is repeated, it returns that key's place among them.
    #[inline(never)]
    fn sort(
        &mut self,
        start: &[u8],
        base: usize,
        from: usize,
        count: usize,
        rest: &'de [u8],
    ) -> Result<Option<Range<usize>>, Fail> {
        // If nothing in the map has changed, the input serves as the sorter's copy of the entries.
        let unchanged =
            from.checked_sub(self.output.bytes.len()).map(|before| &self.output.pending[before..]);
        self.flush(start, rest)?;
        let index = match (self.notes.close(base, count), unchanged) {
            (Some(index), Some(input)) => {
                return Ok(sort::sort_from(input, index, &mut self.output.bytes[from..]).err());
            }
            (index, _) => index,
        };
        let needed = sort::heap_to_sort(self.output.bytes.len() - from, count, index.is_some());
        if needed > self.reader.context.heap {
            self.output.give_back(self.reader.context);
        }
        if needed > self.reader.context.heap {
            return Err(self.fail(start, ErrorKind::AllocLimit));
        }
        Ok(sort::sort(&mut self.output.bytes[from..], count, Unordered::Map, index).err())
    }

    /// Ends a map with a repeated key, which stays unsorted. Unless its first key is `undefined` already, it
    /// gets a first entry with that key. No reader takes that key, so none reads any entry, even one that
    /// trusts the order. An enum still finds its discriminator.
    #[cold]
    fn end_with_collision(
        &mut self,
        start: &[u8],
        len: Option<u64>,
        from: usize,
        count: usize,
        rest: &'de [u8],
    ) -> Step<'de> {
        self.reader.close();
        let is_marked = self.output.bytes[from] == head::UNDEFINED;
        let at = from - Head::new(head::MAP, len.unwrap_or(0)).len();
        self.output.bytes.drain(at..from);
        for _ in 0..if is_marked { 0 } else { 2 } {
            self.insert_head(start, at, Head { initial: head::UNDEFINED, argument: 0 })?;
        }
        self.insert_head(start, at, Head::new(head::MAP, count as u64 + u64::from(!is_marked)))?;
        self.output.pending = if len.is_some() { rest } else { &rest[1..] };
        Ok(self.output.pending)
    }

    /// Reads a map's entries again, and fails at the second key that becomes `key` of the output.
    /// That spares every other map a table of its keys' offsets.
    #[cold]
    fn refuse_collision<P: Profile>(&mut self, mut at: &'de [u8], key: Range<usize>) -> Result<(), Fail> {
        let mut first = None;
        loop {
            self.splice(at, key.end, at)?;
            let value = self.item::<P>(at)?;
            self.flush(at, value)?;
            let (key, found) = (&self.output.bytes[key.clone()], &self.output.bytes[key.end..]);
            let context = &mut *self.reader.context;
            if key == found
                && let Some(first) = first.replace(context.offset(at))
            {
                let error = context.error_at(at, ErrorKind::DuplicateKey);
                let quoted = Quoted(key);
                let before = format_args!("key {quoted}, first met at byte ");
                return Err(context.error.set(error.saying(before).mentioning(first, ", is repeated")));
            }
            at = self.item::<P>(value)?;
        }
    }
}
