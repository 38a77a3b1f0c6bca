//! Putting a struct's fields in key order, without parsing them again and without the heap.
//!
//! A type gives the same names every time, so the order that was found once is tried first. It is
//! only a guess, checked as it is followed: the bytes never depend on it.

use crate::rules::kind::ErrorKind;
use crate::rules::{head, order};
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// A struct with more fields is sorted as a map is.
const FIELDS: usize = 32;
/// So is one that finds no room here, beside the structs around it.
const MARKS: usize = 48;
/// A struct of up to this many bytes is sorted from one half of the scratch space to the other.
const SHORT: usize = 256;
/// Its fields are moved in pieces of this size, which need no call.
const PIECE: usize = 32;

type Half = [u8; SHORT + PIECE];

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
    halves: [Half; 2],
    /// The heap that sorting may take.
    pub(super) heap: usize,
    /// No array or map may start beyond this position.
    pub(super) limit: usize,
}

impl Scratch {
    #[inline(always)]
    pub(super) fn new(heap: usize) -> Self {
        Self { marks: [Mark { rank: 0, start: 0 }; _], top: 0, halves: [[0; _]; _], heap, limit: usize::MAX }
    }

    #[inline(never)]
    fn sort(&mut self, entries: &mut [u8], count: usize, hash: u64) -> bool {
        let free = self.marks.get_mut(self.top..);
        let Some(marks) = free.and_then(|free| free.get_mut(..=count)).filter(|_| count <= FIELDS) else {
            return false;
        };
        marks[count].start = entries.len();
        let row = hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - GUESSES.len().ilog2());
        let (guess, len) = (&GUESSES[row as usize][..count], entries.len());
        if len <= SHORT {
            let [unsorted, sorted] = &mut self.halves;
            unsorted[..len].copy_from_slice(entries);
            if gather_short(marks, guess, unsorted, sorted).is_some() {
                entries.copy_from_slice(&sorted[..len]);
                return true;
            }
        }
        match self.halves.as_flattened_mut().get_mut(..len) {
            Some(unsorted) => {
                unsorted.copy_from_slice(entries);
                sort_any(marks, guess, unsorted, entries)
            }
            None => len <= self.heap && sort_any(marks, guess, &Vec::from(&*entries), entries),
        }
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

/// [`gather`] with no call in its loop. It also gives up at keys that their ranks do not tell apart.
#[inline(always)]
fn gather_short(marks: &[Mark], guess: &[AtomicU8], unsorted: &Half, sorted: &mut Half) -> Option<()> {
    let (mut previous, mut at) = (0, 0);
    for index in guess {
        let index = usize::from(index.load(Relaxed));
        let (end, Mark { rank, start }) = (marks.get(index + 1)?.start, marks[index]);
        if rank <= core::mem::replace(&mut previous, rank) {
            return None;
        }
        let (mut from, mut to) = (start, at);
        loop {
            // The next field overwrites what is copied too much. `%` only spares a bounds check.
            sorted[to % SHORT..][..PIECE].copy_from_slice(&unsorted[from % SHORT..][..PIECE]);
            (from, to) = (from + PIECE, to + PIECE);
            if from >= end {
                break;
            }
        }
        at += end - start;
    }
    Some(())
}

#[inline(never)]
fn sort_any(marks: &[Mark], guess: &[AtomicU8], unsorted: &[u8], sorted: &mut [u8]) -> bool {
    gather(marks, guess.iter().map(|index| index.load(Relaxed)), unsorted, sorted).is_some()
        || learn(marks, guess, unsorted, sorted)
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
        let field = unsorted.get(mark.start..next.start)?;
        sorted.split_off_mut(..field.len())?.copy_from_slice(field);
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
