//! Reading a map run by run. It mirrors `encode::planned`.

use super::map::{ReadFields, ReadMap};
use super::open_map::OpenMap;
use super::reader::Reader;
use super::traits::Decode;
use super::unknown::Undeclared;
use crate::error::slot::Fail;
use crate::rules::profile::Profile;
use crate::shape::part::{Back, Declared, Front, PartOf, Whole};
use crate::shape::record::Record;
use crate::tuning::UNROLLED;
use core::marker::PhantomData;

/// The map at position `K` in the `__PLANNED` of `T`.
pub struct ReadPlanned<'de, T, const K: usize>(pub PhantomData<(&'de (), T)>);

impl<'de, T: Decode<'de>, const K: usize> Declared for ReadPlanned<'de, T, K> {
    const RECORD: &'static Record = T::__PLANNED[K];
}

impl<'de, P: Profile, T: Decode<'de>, const K: usize> ReadMap<'de, P> for ReadPlanned<'de, T, K> {
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn finish<F: ReadFields<'de>>(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        undeclared: Undeclared<'_>,
        mut fields: F,
    ) -> Result<(), Fail> {
        let mut map = reader.map::<P>(Self::RECORD)?;
        map.undeclared = undeclared;
        (const { reader_of::<Whole<Self>, F>() })(&mut fields, reader, &mut map)?;
        reader.undeclared_before(&mut map, None)?;
        reader.end_map::<P>(&map)
    }
}

type ReadPart<'de, F> = fn(&mut F, &mut Reader<'_, 'de>, &mut OpenMap<'_, 'de>) -> Result<(), Fail>;

/// The function that reads the part `S`. It is chosen in a constant, so the compiler never looks at the others.
const fn reader_of<'de, S: PartOf, F: ReadFields<'de>>() -> ReadPart<'de, F> {
    match (UNROLLED, S::PART.is_run()) {
        (false, false) => each_run::<S, F>,
        (true, false) => halves::<S, F>,
        (true, true) if S::PART.is_wide() => halves::<S, F>,
        (_, true) => run::<S, F>,
    }
}

#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
fn run<'de, S: PartOf, F: ReadFields<'de>>(
    fields: &mut F,
    reader: &mut Reader<'_, 'de>,
    map: &mut OpenMap<'_, 'de>,
) -> Result<(), Fail> {
    fields.read(reader, map, const { S::PART.first_run() })
}

/// Calls one copy of the fields' code for each run, in a debug build and in firmware.
fn each_run<'de, S: PartOf, F: ReadFields<'de>>(
    fields: &mut F,
    reader: &mut Reader<'_, 'de>,
    map: &mut OpenMap<'_, 'de>,
) -> Result<(), Fail> {
    let mut part = S::PART;
    while let Some(range) = part.take_run() {
        fields.read(reader, map, range)?;
    }
    Ok(())
}

#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
fn halves<'de, S: PartOf, F: ReadFields<'de>>(
    fields: &mut F,
    reader: &mut Reader<'_, 'de>,
    map: &mut OpenMap<'_, 'de>,
) -> Result<(), Fail> {
    let front =
        const { if Front::<S>::IS_APART { apart::<Front<S>, F> } else { reader_of::<Front<S>, F>() } };
    let back = const { if Back::<S>::IS_APART { apart::<Back<S>, F> } else { reader_of::<Back<S>, F>() } };
    front(fields, reader, map)?;
    back(fields, reader, map)
}

/// Works on copies of the reader and the map, which stay in registers.
#[inline(never)]
fn apart<'de, S: PartOf, F: ReadFields<'de>>(
    fields: &mut F,
    reader: &mut Reader<'_, 'de>,
    map: &mut OpenMap<'_, 'de>,
) -> Result<(), Fail> {
    let (mut fork, mut copy) = (reader.detach(), OpenMap::new(map.record, map.start, map.spare));
    if S::IS_OPEN {
        (copy.undeclared, copy.previous) = (map.undeclared.take(), map.previous);
    }
    // No `flatten` field stands between this and the map, so nobody asks whether the map is at fault.
    (const { reader_of::<S, F>() })(fields, &mut fork, &mut copy)?;
    (reader.rest, map.spare) = (fork.rest, copy.spare);
    if S::IS_OPEN {
        (map.undeclared, map.previous) = (copy.undeclared, copy.previous);
    }
    Ok(())
}
