//! Putting a struct's fields in key order, without parsing them again and without the heap.
//!
//! A type gives the same names every time, so the order that was found once is tried first. It is
//! only a guess, checked as it is followed: the bytes never depend on it.

use crate::rules::kind::ErrorKind;
use crate::rules::{head, order};
use core::cmp::Ordering;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// A struct with more fields is sorted as a map is.
const FIELDS: usize = 32;
/// So is one that finds no room here, beside the structs around it.
const MARKS: usize = 48;
/// A struct of more bytes is copied to the heap to be sorted.
const BYTES: usize = 512;
/// Short fields are moved in one piece of this size, which needs no call.
const PIECE: usize = 32;

/// The indices of fields in key order, by a hash of their names.
static GUESSES: [[AtomicU8; FIELDS]; 128] = [const { [const { AtomicU8::new(0) }; _] }; _];

#[derive(Clone, Copy)]
struct Mark {
    /// Sorts as the key does, but for keys that agree in their length and first seven bytes.
    rank: u64,
    start: usize,
}

/// What all structs of one value share.
pub(super) struct Scratch {
    /// A stack. Each open struct has a mark for each field, and one for its end.
    marks: [Mark; MARKS],
    top: usize,
    unsorted: [u8; BYTES + PIECE],
    /// The heap that sorting may take.
    pub(super) heap: usize,
    /// No array or map may start beyond this position.
    pub(super) limit: usize,
}

impl Scratch {
    #[inline(always)]
    pub(super) fn new(heap: usize) -> Self {
        Self { marks: [Mark { rank: 0, start: 0 }; _], top: 0, unsorted: [0; _], heap, limit: usize::MAX }
    }

    #[inline(never)]
    fn sort(&mut self, entries: &mut [u8], count: usize, hash: u64) -> bool {
        let free = self.marks.get_mut(self.top..);
        let Some(marks) = free.and_then(|free| free.get_mut(..=count)).filter(|_| count <= FIELDS) else {
            return false;
        };
        marks[count].start = entries.len();
        let copy;
        let unsorted: &[u8] = if entries.len() <= BYTES {
            self.unsorted[..entries.len()].copy_from_slice(entries);
            &self.unsorted
        } else if entries.len() <= self.heap {
            copy = entries.to_vec();
            &copy
        } else {
            return false;
        };
        let row = hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - GUESSES.len().ilog2());
        let guess = &GUESSES[row as usize][..count];
        gather(marks, guess.iter().map(|index| index.load(Relaxed)), unsorted, entries).is_some()
            || learn(marks, guess, unsorted, entries)
    }
}

/// The names of an open struct. Inlined, they are constants, and so is all that is kept here.
pub(super) struct Fields {
    /// The place of its first mark.
    base: usize,
    latest: u64,
    hash: u64,
    in_order: bool,
    /// Every name is its own key, which normalising may not leave it.
    ranked: bool,
}

impl Fields {
    #[inline(always)]
    pub(super) fn open(scratch: &mut Scratch, len: usize) -> Self {
        let base = scratch.top;
        scratch.top = base.saturating_add(len.min(MARKS) + 1);
        Self { base, latest: 0, hash: 0, in_order: true, ranked: true }
    }

    /// Notes where a field starts among the entries.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn mark(&mut self, scratch: &mut Scratch, index: usize, name: &str, start: usize) {
        let (mut word, shown) = ([0; 8], name.len().min(7));
        word[0] = name.len() as u8;
        word[1..=shown].copy_from_slice(&name.as_bytes()[..shown]);
        let rank = u64::from_be_bytes(word);
        self.ranked &=
            name.len() <= u8::MAX.into() && name.bytes().fold(0, |all, byte| all | byte).is_ascii();
        self.in_order &= index == 0 || self.latest < rank;
        (self.latest, self.hash) = (rank, self.hash.rotate_left(5) ^ rank);
        if let Some(mark) = scratch.marks.get_mut(self.base.wrapping_add(index)) {
            *mark = Mark { rank, start };
        }
    }

    /// Sorts the `count` fields that fill `entries`. Returns false, with nothing moved, if a key
    /// is repeated or the struct is beyond the limits here.
    #[inline(always)]
    pub(super) fn close(self, scratch: &mut Scratch, entries: &mut [u8], count: usize) -> bool {
        scratch.top = self.base;
        self.ranked && (self.in_order || scratch.sort(entries, count, self.hash))
    }
}

/// Copies the fields from `unsorted` to `sorted` in the given order, as long as their keys ascend.
/// Ascending keys are distinct, so success means that each field was copied once.
#[inline(always)]
fn gather(
    marks: &[Mark],
    order: impl Iterator<Item = u8>,
    unsorted: &[u8],
    mut sorted: &mut [u8],
) -> Option<()> {
    let mut previous = None;
    for index in order {
        let &[mark, next] = marks.get(index.into()..)?.first_chunk()?;
        if previous.is_some_and(|previous| compare(previous, mark, unsorted).is_ge()) {
            return None;
        }
        previous = Some(mark);
        let (from, len) = (unsorted.get(mark.start..)?, next.start.wrapping_sub(mark.start));
        // The next field overwrites what this copies too much. As two arms of one branch, the
        // copies would be merged into one call.
        let piece = from.first_chunk::<PIECE>().zip(sorted.first_chunk_mut());
        if piece.map(|(piece, room)| *room = *piece).is_none() || len > PIECE {
            sorted.get_mut(..len)?.copy_from_slice(from.get(..len)?);
        }
        sorted = &mut sorted[len..];
    }
    Some(())
}

/// Sorts the fields after a wrong guess, and makes their order the next one.
#[cold]
#[inline(never)]
fn learn(marks: &[Mark], guess: &[AtomicU8], unsorted: &[u8], sorted: &mut [u8]) -> bool {
    let mut order: [u8; FIELDS] = core::array::from_fn(|index| index as u8);
    let order = &mut order[..guess.len()];
    order.sort_unstable_by(|&a, &b| compare(marks[usize::from(a)], marks[usize::from(b)], unsorted));
    guess.iter().zip(&*order).for_each(|(guess, &index)| guess.store(index, Relaxed));
    let distinct = gather(marks, order.iter().copied(), unsorted, sorted).is_some();
    if !distinct {
        sorted.copy_from_slice(&unsorted[..sorted.len()]);
    }
    distinct
}

#[inline(always)]
fn compare(a: Mark, b: Mark, entries: &[u8]) -> Ordering {
    if a.rank == b.rank {
        compare_keys(&entries[a.start..], &entries[b.start..])
    } else {
        a.rank.cmp(&b.rank)
    }
}

/// Compares the text keys that two entries start with.
#[inline(never)]
fn compare_keys(a: &[u8], b: &[u8]) -> Ordering {
    fn key(entry: &[u8]) -> &[u8] {
        let split =
            head::split_argument(entry, head::TEXT).and_then(|(len, tail)| head::split_content(tail, len));
        head::consumed(entry, split.unwrap_or_default().1)
    }
    match order::check(key(a), key(b)) {
        Ok(()) => Ordering::Less,
        Err(ErrorKind::DuplicateKey) => Ordering::Equal,
        Err(_) => Ordering::Greater,
    }
}
