//! An array or a map that a serde impl is filling, with a length that may be unknown or untrue.

use super::fault::Fault;
use crate::encode::sorter;
use crate::encode::window::{Cursor, Writer, Written};
use crate::error::slot::Fail;
use crate::rules::head::{self, Head};
use crate::rules::kind::ErrorKind;
use crate::rules::order::Unordered;
use crate::rules::sort::{self, Notes};

/// The outcome of an impl. It can get a cursor only by writing one whole item.
pub(super) type Outcome<'b> = Result<Cursor<'b>, Fault>;

/// What all containers of one value share.
pub(super) struct Scratch {
    /// The places of the open structs' fields.
    pub(super) notes: Notes<64>,
    /// Holds a short struct while it is sorted. Kept here, it is cleared once and not for each struct.
    unsorted: [u8; sort::STACK_LEN],
    /// The heap that sorting may take.
    heap: usize,
    /// No array or map may start beyond this position.
    pub(super) limit: usize,
}

impl Scratch {
    pub(super) fn new(heap: usize) -> Self {
        Self { notes: Notes::EMPTY, unsorted: [0; _], heap, limit: usize::MAX }
    }
}

/// Where a value is written.
pub(super) struct Output<'w, 'b> {
    pub(super) writer: &'w mut Writer<'b>,
    pub(super) scratch: &'w mut Scratch,
}

impl<'b> Output<'_, 'b> {
    pub(super) fn reborrow(&mut self) -> Output<'_, 'b> {
        Output { writer: self.writer, scratch: self.scratch }
    }

    #[inline(always)]
    pub(super) fn outcome(&mut self, written: Written<'b>) -> Outcome<'b> {
        match written {
            Ok(cursor) => Ok(cursor),
            Err(Fail) => Err(Fault::from_slot(&mut self.writer.error)),
        }
    }

    #[inline(always)]
    pub(super) fn fault(&mut self, position: usize, kind: ErrorKind) -> Fault {
        self.writer.fail_at(position, kind);
        Fault::from_slot(&mut self.writer.error)
    }
}

pub(super) struct Container<'w, 'b> {
    pub(super) output: Output<'w, 'b>,
    /// `None` while a member is written, and for good after one has failed.
    pub(super) cursor: Option<Cursor<'b>>,
    /// The position of the head.
    start: usize,
    /// The position of the first member.
    pub(super) content: usize,
    /// What the writer held before.
    held_from: usize,
    /// Where this container's notes begin. Only a struct takes notes.
    pub(super) notes: usize,
    major: u8,
    len: Option<usize>,
    pub(super) count: usize,
}

impl<'w, 'b> Container<'w, 'b> {
    /// Writes the head. For an unknown length that is a placeholder of one byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn open(
        mut output: Output<'w, 'b>,
        cursor: Cursor<'b>,
        major: u8,
        len: Option<usize>,
    ) -> Result<Self, Fault> {
        let (start, held_from) = (output.writer.position(&cursor), output.writer.held_from);
        if start > output.scratch.limit {
            return Err(output.fault(start, ErrorKind::BufferFull));
        }
        if major == head::MAP || len.is_none() {
            output.writer.hold(&cursor);
        }
        let opened = output.writer.open(cursor, major, len.unwrap_or(0) as u64);
        let cursor = output.outcome(opened)?;
        let (content, notes) = (output.writer.position(&cursor), output.scratch.notes.open());
        Ok(Self { output, cursor: Some(cursor), start, content, held_from, notes, major, len, count: 0 })
    }

    /// Takes the cursor, unless the impl has gone on after an error.
    #[inline(always)]
    pub(super) fn take(&mut self) -> Outcome<'b> {
        match self.cursor.take() {
            Some(cursor) => Ok(cursor),
            None => Err(self.broken()),
        }
    }

    #[inline(always)]
    pub(super) fn broken(&mut self) -> Fault {
        self.output.fault(self.start, ErrorKind::BrokenCodec)
    }

    /// Takes the cursor after the last member, if there were as many as announced.
    #[inline(always)]
    pub(super) fn take_last(&mut self) -> Outcome<'b> {
        if self.len.is_some_and(|len| len != self.count) { Err(self.broken()) } else { self.take() }
    }

    /// Ends the container, whose entries are sorted first unless they are `in_order`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn close(mut self, cursor: Cursor<'b>, in_order: bool) -> Outcome<'b> {
        let Output { writer, scratch } = self.output.reborrow();
        let mut written = Ok(cursor);
        if in_order {
            scratch.notes.close(self.notes, self.count);
        } else {
            written = written.and_then(|cursor| {
                sort(writer, scratch, &cursor, self.content, self.notes, self.count).map(|()| cursor)
            });
        }
        if self.len.is_none() {
            let head = Head::new(self.major, self.count as u64);
            written = written.and_then(|cursor| replace_head(writer, cursor, self.start, head));
        }
        writer.held_from = self.held_from;
        self.output.outcome(written.map(Cursor::close))
    }
}

/// Sorts the `count` entries that were written from `content` on, and closes their `notes`.
fn sort<'b>(
    writer: &mut Writer<'b>,
    scratch: &mut Scratch,
    cursor: &Cursor<'b>,
    content: usize,
    notes: usize,
    count: usize,
) -> Result<(), Fail> {
    let Some(entries) = writer.written_since(cursor, content) else {
        return Err(writer.fail_at(content, ErrorKind::BrokenCodec));
    };
    let sorted = match scratch.notes.close(notes, count) {
        Some(index) if entries.len() <= scratch.unsorted.len() => {
            scratch.unsorted[..entries.len()].copy_from_slice(entries);
            sort::sort_from(&scratch.unsorted, index, entries)
        }
        index if sort::heap_to_sort(entries.len(), count, index.is_some()) <= scratch.heap => {
            sort::sort(entries, count, Unordered::Map, index)
        }
        _ => return Err(writer.fail_at(content, ErrorKind::AllocLimit)),
    };
    let Err(key) = sorted else { return Ok(()) };
    let error = sorter::repeated(content + key.start, &entries[key]);
    Err(writer.error.set(error))
}

/// Puts `head` in place of the one byte at `start`.
fn replace_head<'b>(writer: &mut Writer<'b>, cursor: Cursor<'b>, start: usize, head: Head) -> Written<'b> {
    let mut buffer = [0; 9];
    let argument = &head.encode(&mut buffer)[1..];
    let cursor = writer.put_any(cursor, argument)?;
    let Some([initial, members @ ..]) = writer.written_since(&cursor, start) else {
        return Err(writer.fail_at(start, ErrorKind::BrokenCodec));
    };
    *initial = head.initial;
    members.rotate_right(argument.len());
    Ok(cursor)
}
