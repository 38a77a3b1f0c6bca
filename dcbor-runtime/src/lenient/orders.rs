//! The orders of the maps that were sorted lately. An encoder writes all maps of one shape in one order, so the
//! order that sorted one map mostly sorts the next.

use crate::rules::sort::{Entry, STACK_LEN};
use alloc::vec::Vec;

/// A short entry is moved as this many bytes, which needs no call. The entries after it overwrite the surplus.
const PIECE: usize = 32;

/// For each of 16 shapes, the positions of up to 32 entries in key order.
pub(super) struct Orders([[u8; 32]; 16]);

impl Orders {
    pub(super) const EMPTY: Self = Self([[0; _]; _]);

    /// Sorts the entries of `index`, which fill the `output` from `from` on, and says whether it did. If the caller
    /// has a `copy`, that starts with the entries too.
    ///
    /// It needs few entries, no two keys of one rank, and spare capacity in the output. It takes no heap, and
    /// leaves other maps as they are.
    #[inline(always)]
    pub(super) fn sort(
        &mut self,
        index: &[Entry],
        copy: Option<&[u8]>,
        output: &mut Vec<u8>,
        from: usize,
    ) -> bool {
        // The first key and the count tell most shapes apart.
        let shape = index.first().map_or(0, |first| first.rank ^ index.len() as u64);
        let order = &mut self.0[(shape.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 60) as usize];
        let Some(order) = order.get_mut(..index.len()) else { return false };
        let (end, len) = (output.len(), output.len() - from + PIECE);
        let has_room = match copy {
            Some(copy) => copy.len() >= len && output.capacity() - end >= PIECE,
            None => len <= STACK_LEN && output.capacity() - end >= PIECE + len,
        };
        if !has_room {
            return false;
        }
        output.extend_from_slice(&[0; PIECE]);
        if copy.is_none() {
            output.extend_from_within(from..);
        }
        let (sorted, own_copy) = output[from..].split_at_mut(len);
        let unsorted = copy.unwrap_or(own_copy);
        let is_sorted =
            gather(unsorted, order, index, sorted).is_some() || find(unsorted, order, index, sorted);
        output.truncate(end);
        is_sorted
    }
}

/// Finds the order, and gathers the entries in it. If two have one rank, it puts them all back.
#[inline(never)]
fn find(unsorted: &[u8], order: &mut [u8], index: &[Entry], sorted: &mut [u8]) -> bool {
    for (at, entry) in index.iter().enumerate() {
        let mut place = at;
        while place > 0 && index[usize::from(order[place - 1])].rank > entry.rank {
            order[place] = order[place - 1];
            place -= 1;
        }
        order[place] = at as u8;
    }
    let is_sorted = gather(unsorted, order, index, sorted).is_some();
    if !is_sorted {
        sorted.copy_from_slice(&unsorted[..sorted.len()]);
    }
    is_sorted
}

/// Copies the entries in this `order` while their ranks rise. If they rise to the end, the order names each entry
/// once, wherever it came from. Both `unsorted` and `sorted` go on for a `PIECE` after the entries.
#[inline(always)]
fn gather(unsorted: &[u8], order: &[u8], index: &[Entry], mut sorted: &mut [u8]) -> Option<()> {
    let mut least = 0;
    for &position in order {
        let entry = index.get(usize::from(position)).filter(|entry| entry.rank >= least)?;
        let (bytes, len) = (unsorted.get(entry.start..)?, entry.end - entry.start);
        *sorted.first_chunk_mut::<PIECE>()? = *bytes.first_chunk()?;
        if len > PIECE {
            sorted[..len].copy_from_slice(&bytes[..len]);
        }
        // No key starts with `ff`, so the rank does not overflow.
        (least, sorted) = (entry.rank + 1, &mut sorted[len..]);
    }
    Some(())
}
