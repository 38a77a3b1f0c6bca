//! Putting a struct's fields in key order, without parsing them again and without the heap.

use crate::rules::{head, order};

/// How many fields the structs that are open at once may have. Others are sorted as maps are.
const FIELDS: usize = 48;
/// A struct of more bytes is copied to the heap to be sorted.
const BYTES: usize = 512;
/// Short fields are moved in one piece of this size, which needs no call.
const PIECE: usize = 32;

#[derive(Clone, Copy)]
struct Field {
    /// Sorts as the key does, but for keys that agree in their first eight bytes.
    rank: u64,
    start: u32,
    end: u32,
}

/// What all structs of one value share.
pub(super) struct Scratch {
    /// A stack, with a run for each open struct.
    fields: [Field; FIELDS],
    pub(super) top: usize,
    unsorted: [u8; BYTES + PIECE],
    /// The heap that sorting may take.
    pub(super) heap: usize,
}

impl Scratch {
    #[inline(always)]
    pub(super) fn new(heap: usize) -> Self {
        Self { fields: [Field { rank: 0, start: 0, end: 0 }; FIELDS], top: 0, unsorted: [0; _], heap }
    }

    /// Notes where a field starts among its struct's entries.
    #[inline(always)]
    pub(super) fn mark(&mut self, index: usize, start: usize) {
        if let Some(field) = self.fields.get_mut(index) {
            // `sort` leaves a struct alone that is too long for this.
            field.start = start as u32;
        }
    }

    /// Sorts the `count` fields that fill `entries` and were marked from `top` on. Returns false,
    /// with nothing moved, if a key is repeated or the struct is beyond the limits here.
    #[inline(never)]
    pub(super) fn sort(&mut self, entries: &mut [u8], count: usize) -> bool {
        let fields = self.fields.get_mut(self.top..).and_then(|free| free.get_mut(..count));
        let (Some(fields), Ok(len)) = (fields, u32::try_from(entries.len())) else {
            return false;
        };
        let Some(moved) = sort_marks(fields, entries, len) else {
            return false;
        };
        if !moved {
            return true;
        }
        if entries.len() <= BYTES {
            self.unsorted[..entries.len()].copy_from_slice(entries);
            gather(fields, &self.unsorted, entries);
        } else if entries.len() <= self.heap {
            gather(fields, &alloc::vec::Vec::from(&*entries), entries);
        } else {
            return false;
        }
        true
    }
}

/// An insertion sort, whose branches go the same way for every value of a type. Returns whether a
/// field has moved, or `None` for a repeated key.
#[inline(always)]
fn sort_marks(fields: &mut [Field], entries: &[u8], len: u32) -> Option<bool> {
    let (mut moved, mut end) = (false, len);
    for index in (0..fields.len()).rev() {
        let start = fields[index].start;
        let field = Field { rank: rank(entries.get(start as usize..)?), start, end };
        let mut place = index;
        while let Some(&next) = fields.get(place + 1)
            && next.rank <= field.rank
            && (next.rank < field.rank || precedes(entries, next.start, start)?)
        {
            fields[place] = next;
            place += 1;
        }
        fields[place] = field;
        moved |= place != index;
        end = start;
    }
    Some(moved)
}

/// The first eight bytes of the text key that `entry` starts with, or all of a shorter one.
#[inline(always)]
fn rank(entry: &[u8]) -> u64 {
    let word = match entry.first_chunk() {
        Some(word) => u64::from_be_bytes(*word),
        None => entry.iter().zip((0..8).rev()).map(|(&byte, place)| u64::from(byte) << (8 * place)).sum(),
    };
    let len = (word >> 56) & 0x1f;
    word >> (8 * 7u64.saturating_sub(len))
}

/// Whether the key at `a` sorts before the key at `b`, or `None` if they are the same.
#[inline(never)]
fn precedes(entries: &[u8], a: u32, b: u32) -> Option<bool> {
    let key = |start: u32| {
        let entry = entries.get(start as usize..)?;
        let (len, tail) = head::split_argument(entry, head::TEXT)?;
        Some(head::consumed(entry, head::split_content(tail, len)?.1))
    };
    let (a, b) = (key(a)?, key(b)?);
    (a != b).then(|| order::check(a, b).is_ok())
}

/// Copies the fields from `unsorted` to `sorted`, one after another.
#[inline(always)]
fn gather(fields: &[Field], unsorted: &[u8], mut sorted: &mut [u8]) {
    for field in fields {
        let (from, len) = (&unsorted[field.start as usize..], (field.end - field.start) as usize);
        match (from.first_chunk::<PIECE>(), sorted.first_chunk_mut()) {
            // The next field overwrites what this copies too much.
            (Some(piece), Some(room)) if len <= PIECE => *room = *piece,
            _ => sorted[..len].copy_from_slice(&from[..len]),
        }
        sorted = &mut sorted[len..];
    }
}
