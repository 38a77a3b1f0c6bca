//! Key order: bytewise, without duplicates (dCBOR §2.3 and §2.4, CDEP §2.1).

use super::head;
use super::kind::ErrorKind;
use crate::tuning::COMPACT;
use core::cmp::Ordering;
use core::ops::Range;

/// Checks that the encoded `key` may follow `previous`, which is empty before the first key.
#[inline]
pub(crate) fn check(previous: &[u8], key: &[u8]) -> Result<(), ErrorKind> {
    // Keys mostly differ within their first bytes, where a call to `memcmp` would not pay.
    let order = match (previous.first_chunk(), key.first_chunk()) {
        (Some(a), Some(b)) if !COMPACT => {
            u64::from_be_bytes(*a).cmp(&u64::from_be_bytes(*b)).then_with(|| previous[8..].cmp(&key[8..]))
        }
        _ if !COMPACT && previous.first() < key.first() => Ordering::Less,
        _ => previous.iter().cmp(key),
    };
    match order {
        Ordering::Less => Ok(()),
        Ordering::Equal => Err(ErrorKind::DuplicateKey),
        Ordering::Greater => Err(ErrorKind::MisplacedKey),
    }
}

/// What is sorted: a map's key and value, or a set's element.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Members {
    Pairs,
    #[cfg_attr(not(any(feature = "alloc", feature = "heapless")), expect(dead_code))]
    Elements,
}

impl Members {
    pub(crate) const fn major(self) -> u8 {
        match self {
            Self::Pairs => head::MAP,
            Self::Elements => head::ARRAY,
        }
    }

    /// The ends of the key and of the whole entry that starts at `start`.
    fn ends(self, region: &[u8], start: usize) -> (usize, usize) {
        // The writer made these bytes, so they hold whole items.
        let item_end = |from: usize| {
            head::split_item(&region[from..]).map_or(region.len(), |(item, _)| from + item.len())
        };
        let key_end = item_end(start);
        (key_end, if self == Self::Pairs { item_end(key_end) } else { key_end })
    }
}

/// Sorts the `count` encoded entries that fill `region`. An error is the place of a repeated key.
pub(crate) fn sort(region: &mut [u8], count: usize, entries: Members) -> Result<(), Range<usize>> {
    #[cfg(feature = "alloc")]
    if needs_heap(region.len(), count) {
        return by_index::sort(region, count, entries);
    }
    let mut sorted = 0;
    for _ in 0..count {
        let (key_end, end) = entries.ends(region, sorted);
        let mut place = 0;
        while place < sorted {
            let (other_key_end, other_end) = entries.ends(region, place);
            match check(&region[place..other_key_end], &region[sorted..key_end]) {
                Ok(()) => place = other_end,
                Err(ErrorKind::DuplicateKey) => return Err(sorted..key_end),
                Err(_) => break,
            }
        }
        region[place..end].rotate_right(end - sorted);
        sorted = end;
    }
    Ok(())
}

/// Sorting in place is quadratic, so it serves small maps and builds without an allocator.
#[cfg(feature = "alloc")]
fn needs_heap(len: usize, count: usize) -> bool {
    count > 6 || len > 512
}

/// The heap that [`sort`] takes while it runs.
#[cfg(feature = "alloc")]
pub(crate) fn heap_to_sort(len: usize, count: usize) -> usize {
    let index = count.saturating_mul(size_of::<by_index::Entry>());
    if needs_heap(len, count) { len.saturating_add(index) } else { 0 }
}

#[cfg(feature = "alloc")]
mod by_index {
    use super::{Members, Range};
    use alloc::vec::Vec;

    pub(super) struct Entry {
        /// The key's first bytes, which decide most comparisons without a look at the region.
        prefix: (u64, u64),
        start: usize,
        end: usize,
    }

    pub(super) fn sort(region: &mut [u8], count: usize, entries: Members) -> Result<(), Range<usize>> {
        let unsorted = region.to_vec();
        let mut index = Vec::with_capacity(count);
        let mut start = 0;
        for _ in 0..count {
            let (key_end, end) = entries.ends(&unsorted, start);
            let mut prefix = [0; 16];
            let len = (key_end - start).min(16);
            prefix[..len].copy_from_slice(&unsorted[start..start + len]);
            let prefix = u128::from_be_bytes(prefix);
            index.push(Entry { prefix: ((prefix >> 64) as u64, prefix as u64), start, end });
            start = end;
        }
        // No item is a prefix of another, so whole entries sort as their keys do.
        let bytes = |entry: &Entry| &unsorted[entry.start..entry.end];
        index.sort_unstable_by(|a, b| a.prefix.cmp(&b.prefix).then_with(|| bytes(a).cmp(bytes(b))));
        for pair in index.windows(2).filter(|pair| pair[0].prefix == pair[1].prefix) {
            let key = pair[0].start..Members::Elements.ends(&unsorted, pair[0].start).0;
            if bytes(&pair[1]).starts_with(&unsorted[key.clone()]) {
                return Err(key);
            }
        }
        let mut at = 0;
        for entry in index.iter().map(bytes) {
            region[at..at + entry.len()].copy_from_slice(entry);
            at += entry.len();
        }
        Ok(())
    }
}
