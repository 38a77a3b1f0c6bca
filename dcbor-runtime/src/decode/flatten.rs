//! Reading a `flatten` field, whose struct takes its fields from the outer one's map. It mirrors
//! `encode::flatten`.

use super::map::{ReadFields, ReadMap, fill};
use super::open_map::OpenMap;
use super::reader::Reader;
use super::traits::Decode;
use super::unknown::{Undeclared, either};
use crate::error::slot::Fail;
use crate::rules::profile::Profile;
use crate::shape::part::FieldRange;
use crate::shape::plan::MOST_DIRECT;
use core::marker::PhantomData;

/// A map that fills the outer structs' fields, and then the fields of a flattened `T`.
pub struct ReadFlattened<'a, T, M> {
    /// The field's name, for the path of an error. A newtype variant's field has no name.
    pub name: Option<&'static str>,
    /// Gets the inner struct.
    pub place: &'a mut Option<T>,
    /// The map without the inner struct.
    pub map: M,
}

impl<'de, P: Profile, T: Decode<'de>, M: ReadMap<'de, P>> ReadMap<'de, P> for ReadFlattened<'_, T, M> {
    const STRUCTS: usize = M::STRUCTS;

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn finish<F: ReadFields<'de>>(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        undeclared: Undeclared<'_>,
        mut fields: F,
    ) -> Result<(), Fail> {
        let (name, map, mut failed) = (self.name, &mut self.map, false);
        // Chosen in a constant, so that the compiler never looks at the other.
        let read =
            const { if F::STRUCTS + M::STRUCTS < MOST_DIRECT { T::__read_fields } else { through_dyn } };
        let outer = Outer { name, undeclared, fields: &mut fields, map, failed: &mut failed };
        // In a debug build, `fill` keeps the copies of the struct out of this frame.
        match fill(read(reader, outer), self.place) {
            true => Ok(()),
            false if failed => Err(Fail),
            false => Err(reader.context.error.in_flattened(name)),
        }
    }
}

/// The map as the inner struct sees it: with the outer one's fields in it already.
struct Outer<'a, 'k, F, M> {
    name: Option<&'static str>,
    undeclared: Undeclared<'k>,
    fields: &'a mut F,
    map: &'a mut M,
    /// Reading the map has failed, so the error is not one of the inner struct's own checks.
    failed: &'a mut bool,
}

impl<'de, P: Profile, O: ReadFields<'de>, M: ReadMap<'de, P>> ReadMap<'de, P> for Outer<'_, '_, O, M> {
    const STRUCTS: usize = O::STRUCTS + M::STRUCTS;

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn finish<F: ReadFields<'de>>(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        undeclared: Undeclared<'_>,
        inner: F,
    ) -> Result<(), Fail> {
        let fields = Joined { outer: &mut *self.fields, name: self.name, inner };
        let result = self.map.finish(reader, either(self.undeclared.take(), undeclared), fields);
        *self.failed = result.is_err();
        result
    }
}

/// The fields of the outer structs, followed by the fields of the inner struct.
struct Joined<'a, O, I> {
    outer: &'a mut O,
    name: Option<&'static str>,
    inner: I,
}

impl<'de, O: ReadFields<'de>, I: ReadFields<'de>> ReadFields<'de> for Joined<'_, O, I> {
    const STRUCTS: usize = O::STRUCTS + I::STRUCTS;
    const LEN: usize = O::LEN + I::LEN;

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn read(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        map: &mut OpenMap<'_, 'de>,
        mut range: FieldRange,
    ) -> Result<(), Fail> {
        if range.start < O::LEN {
            self.outer.read(reader, map, range)?;
            range.start = O::LEN;
        }
        if range.end <= O::LEN {
            return Ok(());
        }
        match self.inner.read(
            reader,
            map,
            FieldRange { start: range.start - O::LEN, end: range.end - O::LEN },
        ) {
            Err(Fail) if !map.is_at_fault.get() => Err(reader.context.error.in_flattened(self.name)),
            result => result,
        }
    }
}

/// Calls `__read_fields` through `dyn`. The struct does not see the map's type, and the map does not see the
/// type of the struct's fields.
fn through_dyn<'de, P: Profile, T: Decode<'de>, M: ReadMap<'de, P>>(
    reader: &mut Reader<'_, 'de>,
    mut map: M,
) -> Result<T, Fail> {
    let finish: &mut Finish<'_, 'de> =
        &mut |reader, undeclared, read| map.finish(reader, undeclared, DynFields::<T>(read, PhantomData));
    T::__read_fields::<P, _>(reader, DynMap(finish))
}

type Finish<'a, 'de> =
    dyn FnMut(&mut Reader<'_, 'de>, Undeclared<'_>, &mut Read<'_, 'de>) -> Result<(), Fail> + 'a;

struct DynMap<'a, 'de>(&'a mut Finish<'a, 'de>);

impl<'de, P: Profile> ReadMap<'de, P> for DynMap<'_, 'de> {
    fn finish<F: ReadFields<'de>>(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        undeclared: Undeclared<'_>,
        mut fields: F,
    ) -> Result<(), Fail> {
        self.0(reader, undeclared, &mut |reader, map, range| fields.read(reader, map, range))
    }
}

type Read<'a, 'de> =
    dyn FnMut(&mut Reader<'_, 'de>, &mut OpenMap<'_, 'de>, FieldRange) -> Result<(), Fail> + 'a;

/// The fields of a `T`.
struct DynFields<'a, 'f, 'de, T>(&'a mut Read<'f, 'de>, PhantomData<T>);

impl<'de, T: Decode<'de>> ReadFields<'de> for DynFields<'_, '_, 'de, T> {
    const STRUCTS: usize = 0;
    const LEN: usize = T::__RECORD.key_count();

    fn read(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        map: &mut OpenMap<'_, 'de>,
        range: FieldRange,
    ) -> Result<(), Fail> {
        self.0(reader, map, range)
    }
}
