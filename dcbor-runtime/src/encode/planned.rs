//! Writing a map run by run, as `shape::part` divides it. A map needs that if it has a `flatten` field, a
//! constant key, or too many fields for one function.

use super::map::{DueHead, WriteFields, WriteMap};
use super::traits::Encode;
use super::window::{Cursor, Writer, Written};
use crate::rules::profile::Profile;
use crate::shape::part::{Back, Declared, FieldRange, Front, PartOf, Whole};
use crate::shape::record::Record;
use crate::tuning::UNROLLED;
use core::marker::PhantomData;

/// The map at position `K` in the `__PLANNED` of `T`.
pub struct WritePlanned<T: ?Sized, const K: usize>(pub PhantomData<T>);

impl<T: Encode + ?Sized, const K: usize> Declared for WritePlanned<T, K> {
    const RECORD: &'static Record = T::__PLANNED[K];
}

impl<'b, P: Profile, T: Encode + ?Sized, const K: usize> WriteMap<'b, P> for WritePlanned<T, K> {
    fn record(&self) -> &'static Record {
        Self::RECORD
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn finish<F: WriteFields<'b>>(
        &self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        len: usize,
        fields: F,
    ) -> Written<'b> {
        let mut head = None;
        let cursor = writer.open_map(cursor, len, F::LEN > 0, &mut head)?;
        Ok(const { writer_of::<Whole<Self>, F>() }(&fields, writer, cursor, head)?.close())
    }
}

/// The function that writes the part `S`. It is chosen in a constant, so the compiler never looks at the others.
const fn writer_of<'b, S: PartOf, F: WriteFields<'b>>()
-> fn(&F, &mut Writer<'b>, Cursor<'b>, DueHead) -> Written<'b> {
    match (UNROLLED, S::PART.is_run()) {
        (false, false) => each_run::<S, F>,
        (true, false) => halves::<S, F>,
        (true, true) if S::PART.is_wide() => halves::<S, F>,
        (_, true) => run::<S, F>,
    }
}

#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
fn run<'b, S: PartOf, F: WriteFields<'b>>(
    fields: &F,
    writer: &mut Writer<'b>,
    cursor: Cursor<'b>,
    head: DueHead,
) -> Written<'b> {
    let range: FieldRange = const { S::PART.first_run() };
    fields.write(writer, cursor, range, if const { S::PART.start == 0 } { head } else { None })
}

/// Calls one copy of the fields' code for each run, in a debug build and in firmware.
fn each_run<'b, S: PartOf, F: WriteFields<'b>>(
    fields: &F,
    writer: &mut Writer<'b>,
    mut cursor: Cursor<'b>,
    mut head: DueHead,
) -> Written<'b> {
    let mut part = S::PART;
    while let Some(range) = part.take_run() {
        cursor = fields.write(writer, cursor, range, head.take())?;
    }
    Ok(cursor)
}

#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
fn halves<'b, S: PartOf, F: WriteFields<'b>>(
    fields: &F,
    writer: &mut Writer<'b>,
    cursor: Cursor<'b>,
    head: DueHead,
) -> Written<'b> {
    let front =
        const { if Front::<S>::IS_APART { apart::<Front<S>, F> } else { writer_of::<Front<S>, F>() } };
    let back = const { if Back::<S>::IS_APART { apart::<Back<S>, F> } else { writer_of::<Back<S>, F>() } };
    let cursor = front(fields, writer, cursor, head)?;
    back(fields, writer, cursor, None)
}

#[inline(never)]
fn apart<'b, S: PartOf, F: WriteFields<'b>>(
    fields: &F,
    writer: &mut Writer<'b>,
    cursor: Cursor<'b>,
    head: DueHead,
) -> Written<'b> {
    (const { writer_of::<S, F>() })(fields, writer, cursor, head)
}
