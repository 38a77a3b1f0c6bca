//! Key order: bytewise, without duplicates (dCBOR §2.3 and §2.4, CDEP §2.1).

use super::head;
use super::kind::ErrorKind;
use crate::tuning::COMPACT;
use core::cmp::Ordering;
use core::ops::Range;

/// Checks that the encoded `key` may follow `previous`, which is empty before the first key.
#[inline]
pub(crate) fn check(previous: &[u8], key: &[u8]) -> Result<(), ErrorKind> {
    let order = if COMPACT { previous.iter().cmp(key) } else { compare(previous, key) };
    match order {
        Ordering::Less => Ok(()),
        Ordering::Equal => Err(ErrorKind::DuplicateKey),
        Ordering::Greater => Err(ErrorKind::MisplacedKey),
    }
}

/// The bytewise order. Keys are short or differ early, so a call to `memcmp` would not pay.
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
fn compare(a: &[u8], b: &[u8]) -> Ordering {
    let long = |bytes: Option<&[u8; 8]>| bytes.map(|bytes| u64::from_be_bytes(*bytes));
    let short = |bytes: Option<&[u8; 4]>| bytes.map(|bytes| u32::from_be_bytes(*bytes));
    // Of two with one length and one start, the ends tell the order if they leave no gap.
    if let (Some(first), Some(second)) = (long(a.first_chunk()), long(b.first_chunk())) {
        first.cmp(&second).then_with(|| match (long(a[8..].first_chunk()), long(b[8..].first_chunk())) {
            (Some(first), Some(second)) if first != second => first.cmp(&second),
            _ if a.len() == b.len() && a.len() < 16 => long(a.last_chunk()).cmp(&long(b.last_chunk())),
            _ => a.cmp(b),
        })
    } else if a.first() < b.first() {
        Ordering::Less
    } else if a.len() == b.len() && a.len() >= 4 {
        let ends = |bytes: &[u8]| (short(bytes.first_chunk()), short(bytes.last_chunk()));
        ends(a).cmp(&ends(b))
    } else {
        a.iter().cmp(b)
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
    if count > 2 || region.len() > by_index::STACK_LEN {
        return by_index::sort(region, count, entries);
    }
    // Sorting in place is quadratic, so it serves the smallest maps and builds without an allocator.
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

/// The heap that [`sort`] takes while it runs.
#[cfg(feature = "alloc")]
pub(crate) fn heap_to_sort(len: usize, count: usize) -> usize {
    let index = count.saturating_mul(size_of::<by_index::Entry>());
    if by_index::fits_stack(len, count) { 0 } else { len.saturating_add(index) }
}

#[cfg(feature = "alloc")]
mod by_index {
    use super::{Members, Range};
    use alloc::vec;

    pub(super) const STACK_LEN: usize = 512;
    const STACK_COUNT: usize = 16;

    pub(super) fn fits_stack(len: usize, count: usize) -> bool {
        len <= STACK_LEN && count <= STACK_COUNT
    }

    #[derive(Clone, Copy, Default)]
    pub(super) struct Entry {
        /// The key's first bytes, which decide most comparisons without a look at the region.
        prefix: (u64, u64),
        start: usize,
        end: usize,
    }

    /// Out of line, so that its buffers are in no frame of a recursion.
    #[inline(never)]
    pub(super) fn sort(region: &mut [u8], count: usize, entries: Members) -> Result<(), Range<usize>> {
        if !fits_stack(region.len(), count) {
            let unsorted = region.to_vec();
            return sort_from(region, &unsorted, &mut vec![Entry::default(); count], entries);
        }
        let mut unsorted = [0; STACK_LEN];
        unsorted[..region.len()].copy_from_slice(region);
        sort_from(region, &unsorted, &mut [Entry::default(); STACK_COUNT][..count], entries)
    }

    /// `unsorted` starts with a copy of `region`, and `index` has a place for each entry.
    fn sort_from(
        region: &mut [u8],
        unsorted: &[u8],
        index: &mut [Entry],
        entries: Members,
    ) -> Result<(), Range<usize>> {
        let mut start = 0;
        for entry in index.iter_mut() {
            let (key_end, end) = entries.ends(unsorted, start);
            let len = (key_end - start).min(16);
            let prefix = unsorted[start..].first_chunk().copied().unwrap_or_else(|| {
                let mut padded = [0; 16];
                padded[..len].copy_from_slice(&unsorted[start..start + len]);
                padded
            });
            let prefix = u128::from_be_bytes(prefix) & !(u128::MAX.unbounded_shr(8 * len as u32));
            *entry = Entry { prefix: ((prefix >> 64) as u64, prefix as u64), start, end };
            start = end;
        }
        // No item is a prefix of another, so whole entries sort as their keys do.
        let bytes = |entry: &Entry| &unsorted[entry.start..entry.end];
        index.sort_unstable_by(|a, b| a.prefix.cmp(&b.prefix).then_with(|| bytes(a).cmp(bytes(b))));
        for pair in index.windows(2).filter(|pair| pair[0].prefix == pair[1].prefix) {
            let key = &unsorted[pair[0].start..Members::Elements.ends(unsorted, pair[0].start).0];
            if bytes(&pair[1]).starts_with(key) {
                let later = pair[0].start.max(pair[1].start);
                return Err(later..later + key.len());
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
