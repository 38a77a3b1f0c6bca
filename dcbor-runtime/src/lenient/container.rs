//! Arrays and maps. A length of `None` is indefinite.

use super::rewriter::{BREAK, Rewriter};
use crate::error::quote::Quoted;
use crate::error::slot::Fail;
use crate::rules::head::{self, Head};
use crate::rules::kind::ErrorKind;
use crate::rules::order::{self, Members};
use crate::rules::profile::Profile;
use core::ops::Range;

impl<'de> Rewriter<'_, '_, 'de> {
    /// Writes the head, and has `entry` write each item or pair, given its index. Returns where
    /// the entries start in the output, and their number.
    fn container(
        &mut self,
        start: &[u8],
        major: u8,
        len: Option<u64>,
        mut entry: impl FnMut(&mut Self, usize) -> Result<(), Fail>,
    ) -> Result<(usize, usize), Fail> {
        // An indefinite length gets the head of a short one, and mostly keeps its size.
        let (at, guess) = (self.output.len(), Head::new(major, len.unwrap_or(0)));
        self.put_head(start, guess)?;
        let mut count = 0;
        while len.map_or_else(|| !self.reader.eat(BREAK), |len| (count as u64) < len) {
            entry(self, count)?;
            count += 1;
        }
        let head = Head::new(major, count as u64);
        if head.len() == guess.len() {
            self.output[at] = head.initial;
        } else {
            self.output.remove(at);
            self.insert_head(start, at, head)?;
        }
        Ok((at + head.len(), count))
    }

    pub(super) fn array<P: Profile>(&mut self, start: &[u8], len: Option<u64>) -> Result<(), Fail> {
        self.reader.enter(start)?;
        self.container(start, head::ARRAY, len, |this, index| {
            this.item::<P>().map_err(|Fail| this.reader.context.error.in_element(index))
        })?;
        self.reader.close();
        Ok(())
    }

    pub(super) fn map<P: Profile>(&mut self, start: &[u8], len: Option<u64>) -> Result<(), Fail> {
        self.reader.enter(start)?;
        let entries = self.reader.rest;
        let (mut previous, mut in_order) = (0..0, true);
        let (from, count) = self.container(start, head::MAP, len, |this, _| {
            let from = this.output.len();
            this.item::<P>()?;
            let key = from..this.output.len();
            in_order &= order::check(&this.output[previous.clone()], &this.output[key.clone()]).is_ok();
            previous = key.clone();
            this.item::<P>().map_err(|Fail| this.reader.context.error.in_entry(&this.output[key]))
        })?;
        if !in_order {
            if order::heap_to_sort(self.output.len() - from, count) > self.reader.context.heap {
                return Err(self.fail(start, ErrorKind::AllocLimit));
            }
            if let Err(key) = order::sort(&mut self.output[from..], count, Members::Pairs) {
                return self.refuse_collision::<P>(entries, from + key.start..from + key.end);
            }
        }
        self.reader.close();
        Ok(())
    }

    /// Reads a map's `entries` again, and fails at the second key that becomes `key` of the output.
    /// That spares every other map a table of its keys' offsets.
    #[cold]
    fn refuse_collision<P: Profile>(&mut self, entries: &'de [u8], key: Range<usize>) -> Result<(), Fail> {
        self.reader.rest = entries;
        let mut first = None;
        loop {
            let at = self.reader.rest;
            self.output.truncate(key.end);
            self.item::<P>()?;
            let (key, found) = (&self.output[key.clone()], &self.output[key.end..]);
            if key == found
                && let Some(first) = first.replace(self.reader.context.offset(at))
            {
                let message = format_args!("key {}, first met at byte {first}, is repeated", Quoted(key));
                return Err(self.reader.context.fail_saying(at, ErrorKind::DuplicateKey, message));
            }
            self.item::<P>()?;
        }
    }
}
