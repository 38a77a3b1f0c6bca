//! The run-time sorter: it puts encoded entries in [key order](super::order).
//!
//! The sorter sorts an index of the entries, and then moves each entry once. A caller that knows where its
//! entries lie keeps [`Notes`]. For any other caller the entries are found by parsing. Parsing would double
//! the instructions of the benchmark `bridge`, encoded, and add 45% to the instructions of `lenient`.

use super::head;
use super::order::Unordered;
use super::wipe::Wiped;
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// Entries of up to this many bytes together are copied on the stack.
pub(crate) const STACK_LEN: usize = 576;
/// An index of up to this many entries is built on the stack.
const STACK_COUNT: usize = 16;

/// Where a map's key and value, or a set's element, lie among the others.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    /// Decides most comparisons without a look at the bytes. A lower rank means an earlier key, and
    /// keys of one rank agree in their first eight bytes.
    pub(crate) rank: u64,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Entry {
    const UNUSED: Self = Self { rank: 0, start: 0, end: 0 };
}

/// A rank for the key in the first `len` of `bytes`. The rank is the key's first eight bytes, as a number.
#[inline]
pub(crate) fn rank(bytes: &[u8], len: usize) -> u64 {
    let word = match bytes.first_chunk() {
        Some(word) => u64::from_be_bytes(*word),
        None => (0..8).fold(0, |word, at| word << 8 | u64::from(*bytes.get(at).unwrap_or(&0))),
    };
    word & u64::MAX << (8 * 8usize.saturating_sub(len) % 64)
}

/// The indices of the maps that are open, the innermost last. They take no heap, so a map that
/// finds no room among the `N` entries is left without an index.
pub(crate) struct Notes<const N: usize> {
    table: [Entry; N],
    len: usize,
}

impl<const N: usize> Notes<N> {
    pub(crate) const EMPTY: Self = Self { table: [Entry::UNUSED; N], len: 0 };

    /// Starts a map, and returns the `base` that names it in the other methods.
    pub(crate) fn open(&self) -> usize {
        self.len
    }

    /// Notes entry number `index` of the innermost map.
    #[inline]
    pub(crate) fn note(&mut self, base: usize, index: usize, entry: Entry) {
        match self.table.get_mut(self.len) {
            // A wider map gives its notes up, and leaves the table to the records in it.
            Some(place) if index < N / 2 => {
                *place = entry;
                self.len += 1;
            }
            _ => self.len = base,
        }
    }

    /// Ends the innermost map, and returns its index if all its `count` entries were noted.
    pub(crate) fn close(&mut self, base: usize, count: usize) -> Option<&mut [Entry]> {
        let end = core::mem::replace(&mut self.len, base);
        self.table.get_mut(base..end).filter(|index| index.len() == count)
    }
}

/// The heap that [`sort`] takes while it runs, for `count` entries that fill `len` bytes.
pub(crate) fn heap_to_sort(len: usize, count: usize, noted: bool) -> usize {
    let copy = if len <= STACK_LEN { 0 } else { len };
    let index = if noted || count <= STACK_COUNT { 0 } else { count.saturating_mul(size_of::<Entry>()) };
    copy.saturating_add(index)
}

/// Sorts the `count` encoded entries that fill `region`, by their `noted` index if there is one.
/// An error is the place of a repeated key, and nothing has moved then.
// Out of line, so that its buffers are in no frame of a recursion.
#[inline(never)]
pub(crate) fn sort(
    region: &mut [u8],
    count: usize,
    kind: Unordered,
    noted: Option<&mut [Entry]>,
) -> Result<(), Range<usize>> {
    let (mut short_index, mut long_index);
    let index = match noted {
        Some(index) => index,
        None if count <= STACK_COUNT => {
            short_index = [Entry::UNUSED; STACK_COUNT];
            find_entries(region, kind, &mut short_index[..count])
        }
        None => {
            // A rank holds the first bytes of a key.
            long_index = Wiped::new(vec![Entry::UNUSED; count]);
            find_entries(region, kind, &mut long_index)
        }
    };
    if region.len() > STACK_LEN {
        return sort_from(&Wiped::new(Vec::from(&*region)), index, region);
    }
    let mut unsorted = [0; STACK_LEN];
    unsorted[..region.len()].copy_from_slice(region);
    sort_from(&unsorted, index, region)
}

/// Fills `index`, which has a place for each entry of `region`.
fn find_entries<'i>(region: &[u8], kind: Unordered, index: &'i mut [Entry]) -> &'i mut [Entry] {
    let mut start = 0;
    for entry in &mut *index {
        let (key_end, end) = kind.ends(region, start);
        *entry = Entry { rank: rank(&region[start..], key_end - start), start, end };
        start = end;
    }
    index
}

/// [`sort`] for a caller that has both an `index` and a copy of `region`, at the start of `unsorted`.
pub(crate) fn sort_from(unsorted: &[u8], index: &mut [Entry], region: &mut [u8]) -> Result<(), Range<usize>> {
    /// A short entry is moved as this many bytes, which needs no call. The entries after it
    /// overwrite the surplus.
    const PIECE: usize = 32;
    index.sort_unstable_by_key(|entry| entry.rank);
    if !index.is_sorted_by(|a, b| a.rank != b.rank) {
        for tied in index.chunk_by_mut(|a, b| a.rank == b.rank).filter(|tied| tied.len() > 1) {
            break_tie(unsorted, tied)?;
        }
    }
    let mut free = region;
    for entry in index {
        let (bytes, len) = (&unsorted[entry.start..], entry.end - entry.start);
        let mut moved = 0;
        if let (Some(place), Some(piece)) = (free.first_chunk_mut::<PIECE>(), bytes.first_chunk()) {
            (*place, moved) = (*piece, PIECE);
        }
        if moved < len {
            free[..len].copy_from_slice(&bytes[..len]);
        }
        free = &mut free[len..];
    }
    Ok(())
}

/// Sorts entries of one rank by their bytes. Only such entries can have equal keys.
#[inline(never)]
fn break_tie(unsorted: &[u8], tied: &mut [Entry]) -> Result<(), Range<usize>> {
    // No item is a prefix of another, so whole entries sort as their keys do.
    let bytes = |entry: &Entry| &unsorted[entry.start..entry.end];
    // Many keys may share a start, so the next eight bytes become the rank.
    for entry in &mut *tied {
        let later = bytes(entry).get(8..).unwrap_or_default();
        entry.rank = rank(later, later.len());
    }
    tied.sort_unstable_by(|a, b| a.rank.cmp(&b.rank).then_with(|| bytes(a).cmp(bytes(b))));
    for pair in tied.windows(2) {
        if let Ok((key, _)) = head::split_item(bytes(&pair[0]))
            && bytes(&pair[1]).starts_with(key)
        {
            let later = pair[0].start.max(pair[1].start);
            return Err(later..later + key.len());
        }
    }
    Ok(())
}
