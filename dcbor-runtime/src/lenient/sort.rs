//! Sorts a record by the places of its entries, which are noted as it is read.
//!
//! The notes take no heap, so they serve only maps of a record's size. The others are left to
//! `order::sort`, which finds their entries again.

use crate::rules::head;
use alloc::vec::Vec;
use core::cmp::Ordering;

/// A key and its value.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// The key's [`prefix`].
    prefix: u64,
    /// Both count from the map's first entry.
    start: u32,
    end: u32,
}

impl Entry {
    #[inline(always)]
    fn of(self, region: &[u8]) -> &[u8] {
        &region[self.start as usize..self.end as usize]
    }
}

/// The first bytes of the `len` bytes of key that `bytes` start with. They decide most comparisons.
#[inline(always)]
pub(super) fn prefix(bytes: &[u8], len: usize) -> u64 {
    let word = match bytes.first_chunk() {
        Some(word) => u64::from_be_bytes(*word),
        None => (0..8).fold(0, |word, at| word << 8 | u64::from(*bytes.get(at).unwrap_or(&0))),
    };
    word & u64::MAX << (8 * 8usize.saturating_sub(len) % 64)
}

/// The entries of the maps that are open, the innermost last.
pub(super) struct Entries {
    table: [Entry; 2 * Self::WIDEST],
    pub(super) len: usize,
}

impl Entries {
    /// A map with more entries gives its notes up, and leaves the table to the records in it.
    const WIDEST: usize = 64;

    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { table: [Entry { prefix: 0, start: 0, end: 0 }; _], len: 0 }
    }

    /// Notes entry number `index` of the map whose notes begin at `base`.
    #[inline(always)]
    pub(super) fn note(&mut self, base: usize, index: usize, prefix: u64, start: usize, end: usize) {
        match (self.table.get_mut(self.len), u32::try_from(end)) {
            (Some(entry), Ok(end)) if index < Self::WIDEST => {
                *entry = Entry { prefix, start: start as u32, end };
                self.len += 1;
            }
            _ => self.len = base,
        }
    }

    /// Appends the entries that fill `region` to `output`, in order. If a key is repeated it
    /// appends nothing, and says so.
    #[inline(never)]
    pub(super) fn append_sorted(&mut self, base: usize, region: &[u8], output: &mut Vec<u8>) -> bool {
        let entries = &mut self.table[base..self.len];
        if !sort(entries, |own, other| own.prefix.cmp(&other.prefix)) && !sort_ties(entries, region) {
            return false;
        }
        for entry in entries {
            output.extend_from_slice(entry.of(region));
        }
        true
    }
}

/// Sorts by insertion, and says whether all entries differ. Records of one type take the same
/// steps, which the processor learns.
#[inline(always)]
fn sort(entries: &mut [Entry], compare: impl Fn(Entry, Entry) -> Ordering) -> bool {
    let mut all_differ = true;
    for next in 1..entries.len() {
        let (entry, mut unsettled) = (entries[next], &mut entries[..=next]);
        while let [.., before, free] = unsettled {
            if compare(*before, entry).is_le() {
                all_differ &= compare(*before, entry).is_lt();
                break;
            }
            *free = *before;
            unsettled.split_off_last_mut();
        }
        if let [.., free] = unsettled {
            *free = entry;
        }
    }
    all_differ
}

/// Goes on by the whole keys.
#[inline(never)]
fn sort_ties(entries: &mut [Entry], region: &[u8]) -> bool {
    sort(entries, |own, other| {
        own.prefix.cmp(&other.prefix).then_with(|| {
            head::split_item(own.of(region))
                .map_or(Ordering::Equal, |(key, _)| compare_key(key, other.of(region)))
        })
    })
}

/// Compares `key` with the item that `bytes` start with. No item is a prefix of another.
pub(super) fn compare_key(key: &[u8], bytes: &[u8]) -> Ordering {
    key.cmp(bytes.get(..key.len()).unwrap_or(bytes))
}
