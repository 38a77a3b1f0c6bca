//! Cuts a map's plan into the calls that code it, while the program compiles.
//!
//! A *run* is a range of fields that follow each other both in their structs and on the wire. Each run is one
//! call of the structs' codecs, with constant bounds. The inliner copies only the code between those bounds, so
//! every field's code reaches the optimiser once, however the keys of several structs interleave.
//!
//! A generic constant cannot be the bound of an unrolled loop. So a type stands for a part of the plan, and
//! [`Front`] and [`Back`] divide that part until one short run is left.

use super::plan::Plan;
use super::record::Record;
use crate::tuning::{MOST_IN_PIECE, MOST_INLINED};
use core::marker::PhantomData;

/// The fields that one call of a codec writes or reads, by their indices.
///
/// Compare the bounds directly, and pass the range by value. Behind a reference or a method, the inliner does not
/// see that the bounds are constants, and copies every field's code for every run.
#[derive(Clone, Copy)]
pub struct FieldRange {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl FieldRange {
    pub(crate) const ALL: Self = Self { start: 0, end: usize::MAX };
}

/// A type that stands for one map of a derived type.
pub trait Declared {
    /// All the keys of the map.
    const RECORD: &'static Record;
    /// The order of the keys on the wire.
    const PLAN: &'static Plan = &Self::RECORD.plan();
}

/// The entries of a map from the rank `start` to before the rank `end`.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    plan: &'static Plan,
    /// How many keys the whole map has.
    keys: usize,
    pub(crate) start: usize,
    end: usize,
}

impl Part {
    const fn index(self, rank: usize) -> usize {
        // A map that is too wide for a plan has its keys in order.
        if rank < self.plan.len() { self.plan[rank] as usize } else { rank }
    }

    /// The part's first run.
    pub(crate) const fn first_run(self) -> FieldRange {
        let (start, mut len) = (self.index(self.start), 0);
        while self.start + len < self.end && self.index(self.start + len) == start + len {
            len += 1;
        }
        FieldRange { start, end: start + len }
    }

    /// Takes the first run off the part, unless the part is empty.
    pub(crate) const fn take_run(&mut self) -> Option<FieldRange> {
        let run = self.first_run();
        self.start += run.end - run.start;
        if run.start < run.end { Some(run) } else { None }
    }

    /// Whether all the fields are one run.
    pub(crate) const fn is_run(mut self) -> bool {
        self.take_run();
        self.start == self.end
    }

    /// Whether the part has too many fields for one function.
    pub(crate) const fn is_wide(self) -> bool {
        self.keys > MOST_INLINED && self.end - self.start > MOST_IN_PIECE
    }

    /// The rank that divides the part: a wide part in the middle, and any other after its first run.
    const fn middle(mut self) -> usize {
        if self.is_wide() {
            return self.start + (self.end - self.start) / 2;
        }
        self.take_run();
        self.start
    }
}

/// A type that stands for a part of a map.
pub(crate) trait PartOf {
    const PART: Part;
    /// Whether the map may have keys that it does not declare.
    const IS_OPEN: bool;
    /// Whether the part is the largest piece of a wide map that fits one function, and so gets its own.
    const IS_APART: bool = false;
}

/// All of the map `D`.
pub(crate) struct Whole<D>(PhantomData<D>);

/// The part `S` up to its middle.
pub(crate) struct Front<S>(PhantomData<S>);

/// The part `S` from its middle on.
pub(crate) struct Back<S>(PhantomData<S>);

impl<D: Declared> PartOf for Whole<D> {
    const PART: Part =
        Part { plan: D::PLAN, keys: D::RECORD.key_count(), start: 0, end: D::RECORD.key_count() };
    const IS_OPEN: bool = D::RECORD.open;
}

impl<S: PartOf> PartOf for Front<S> {
    const PART: Part = Part { end: S::PART.middle(), ..S::PART };
    const IS_OPEN: bool = S::IS_OPEN;
    const IS_APART: bool = S::PART.is_wide() && !Self::PART.is_wide();
}

impl<S: PartOf> PartOf for Back<S> {
    const PART: Part = Part { start: S::PART.middle(), ..S::PART };
    const IS_OPEN: bool = S::IS_OPEN;
    const IS_APART: bool = S::PART.is_wide() && !Self::PART.is_wide();
}
