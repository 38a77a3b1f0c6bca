//! Arrays and maps, from their first entry at `rest` on. An indefinite length is given as `u64::MAX`.

use super::plain;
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
fn is_indefinite(start: &[u8]) -> bool {
    start.first().is_some_and(|initial| initial & 0x1f == 0x1f)
}

/// Whether a break ends the container from `start` at `rest`.
#[inline(always)]
fn is_ended(start: &[u8], rest: &[u8]) -> bool {
    rest.first() == Some(&BREAK) && is_indefinite(start)
}

impl<'de> Rewriter<'_, 'de> {
    #[inline(never)]
    pub(super) fn array<P: Profile>(&mut self, start: &'de [u8], len: u64, mut rest: &'de [u8]) -> Step<'de> {
        self.reader.enter(start)?;
        let (from, mut count) = (self.output.position(rest), 0);
        while (count as u64) < len {
            rest = match plain::after_scalar::<P>(rest) {
                Some(rest) => rest,
                None if is_ended(start, rest) => break,
                None => {
                    self.any_item::<P>(rest).map_err(|Fail| self.reader.context.error.in_element(count))?
                }
            };
            count += 1;
        }
        self.end(start, from, count, rest)
    }

    #[inline(never)]
    pub(super) fn map<P: Profile>(&mut self, start: &'de [u8], len: u64, first: &'de [u8]) -> Step<'de> {
        self.reader.enter(start)?;
        let (from, base) = (self.output.position(first), self.notes.open());
        let (mut rest, mut count) = (first, 0);
        // Places are counted from the first entry. `last` is that of the input's end, if nothing more changes.
        let (mut previous, mut last, mut in_order) = (Entry { rank: 0, start: 0, end: 0 }, first.len(), true);
        while (count as u64) < len {
            let (rank, value) = match plain::split_key::<P>(rest) {
                Some(split) => split,
                None if is_ended(start, rest) => break,
                None => self.any_key::<P>(rest).inspect(|_| last = self.output.position(&[]) - from)?,
            };
            if rank <= previous.rank && in_order {
                in_order = rank == previous.rank
                    && self.are_in_order(from + previous.start, from + previous.end, value);
            }
            rest = match plain::after_scalar::<P>(value) {
                Some(rest) => rest,
                None => {
                    let rest =
                        self.any_item::<P>(value).map_err(|Fail| self.in_entry(from + previous.end))?;
                    last = self.output.position(&[]) - from;
                    rest
                }
            };
            previous = Entry { rank, start: previous.end, end: last - rest.len() };
            self.notes.note(base, count, previous);
            count += 1;
        }
        if in_order {
            self.notes.close(base, count);
        } else if let Some(key) = self.sort(start, base, from, count, rest)? {
            if self.kept == Kept::Faults {
                return self.end_with_collision(start, from, count, rest);
            }
            self.refuse_collision::<P>(first, from + key.start..from + key.end)?;
        }
        self.end(start, from, count, rest)
    }

    /// Ends the container at `start`, whose `count` items or entries begin at `from` in the output.
    #[inline(always)]
    fn end(&mut self, start: &[u8], from: usize, count: usize, rest: &'de [u8]) -> Step<'de> {
        self.reader.close();
        if is_indefinite(start) { self.end_indefinite(start, from, count, rest) } else { Ok(rest) }
    }

    /// Rewrites a key, and gives its rank. A key that has changed in part is copied whole.
    #[inline(never)]
    fn any_key<P: Profile>(&mut self, start: &'de [u8]) -> Result<(u64, &'de [u8]), Fail> {
        if self.kept != Kept::Faults {
            self.reader.allow_key::<P>(start)?;
        }
        let (from, rest) = (self.output.position(start), self.item::<P>(start)?);
        if from < self.output.bytes.len() {
            self.flush(start, rest)?;
        }
        Ok((sort::rank(self.output.at(from), self.output.position(rest) - from), rest))
    }

    /// Compares the keys at two positions, which are equal at a map's first key. The second key ends at `rest`.
    #[inline(never)]
    fn are_in_order(&self, previous: usize, key: usize, rest: &[u8]) -> bool {
        // No item is a prefix of another, so what follows a shorter previous key does not matter.
        let (before, len) = (self.output.at(previous), self.output.position(rest) - key);
        previous == key
            || order::check(before.get(..len).unwrap_or(before), &self.output.at(key)[..len]).is_ok()
    }

    #[cold]
    fn in_entry(&mut self, key: usize) -> Fail {
        self.reader.context.error.in_entry(self.output.at(key))
    }

    /// Ends an indefinite length at its break. It was given the one-byte head before `from`.
    #[inline(never)]
    fn end_indefinite(&mut self, start: &[u8], from: usize, count: usize, rest: &'de [u8]) -> Step<'de> {
        let head = Head::new(head::major(start[0]), count as u64);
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
        let index = self.notes.close(base, count);
        if index
            .as_ref()
            .is_some_and(|index| self.orders.sort(index, unchanged, &mut self.output.bytes, from))
        {
            return Ok(None);
        }
        let index = match (index, unchanged) {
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
    fn end_with_collision(&mut self, start: &[u8], from: usize, count: usize, rest: &'de [u8]) -> Step<'de> {
        self.reader.close();
        let is_marked = self.output.bytes[from] == head::UNDEFINED;
        let at = from - Head::new(head::MAP, if is_indefinite(start) { 0 } else { count as u64 }).len();
        self.output.bytes.drain(at..from);
        for _ in 0..if is_marked { 0 } else { 2 } {
            self.insert_head(start, at, Head { initial: head::UNDEFINED, argument: 0 })?;
        }
        self.insert_head(start, at, Head::new(head::MAP, count as u64 + u64::from(!is_marked)))?;
        self.output.pending = &rest[usize::from(is_indefinite(start))..];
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
