//! Reading a `flatten` field, whose struct takes its fields from the outer one's map. It mirrors
//! `encode::flatten`.

use super::map::{ReadFields, ReadMap};
use super::open_map::OpenMap;
use super::reader::Reader;
use super::traits::Decode;
use super::unknown::{Undeclared, either};
use crate::error::slot::Fail;
use crate::rules::profile::Profile;
use crate::shape::plan::MOST_DIRECT;
use crate::shape::range::FieldRange;

/// A map that fills the fields of a `T` after those that it is given.
pub struct ReadFlattened<'a, T, M> {
    /// The field, for the path of an error. That of a newtype variant has no name.
    pub name: Option<&'static str>,
    /// Gets the inner struct.
    pub place: &'a mut Option<T>,
    /// The map without it.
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
        match read(reader, Outer { name, undeclared, fields: &mut fields, map, failed: &mut failed }) {
            Ok(value) => *self.place = Some(value),
            Err(Fail) if failed => return Err(Fail),
            Err(Fail) => return Err(reader.context.error.in_flattened(name)),
        }
        Ok(())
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

/// The fields of both. A plan asks for one at a time.
struct Joined<'a, O, I> {
    outer: &'a mut O,
    name: Option<&'static str>,
    inner: I,
}

impl<'de, O: ReadFields<'de>, I: ReadFields<'de>> ReadFields<'de> for Joined<'_, O, I> {
    const STRUCTS: usize = O::STRUCTS + I::STRUCTS;
    const KNOWN: usize = O::KNOWN + I::KNOWN;

    #[inline(always)]
    fn count(&self) -> usize {
        self.outer.count() + self.inner.count()
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn read(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        map: &mut OpenMap<'_, 'de>,
        range: &FieldRange,
    ) -> Result<(), Fail> {
        if range.start < self.outer.count() {
            return self.outer.read(reader, map, range);
        }
        match self.inner.read(reader, map, &range.counted_from(self.outer.count())) {
            Err(Fail) if !map.is_at_fault.get() => Err(reader.context.error.in_flattened(self.name)),
            result => result,
        }
    }
}

/// `__read_fields`, with the type of the map hidden from the struct, and that of its fields from the map.
fn through_dyn<'de, P: Profile, T: Decode<'de>, M: ReadMap<'de, P>>(
    reader: &mut Reader<'_, 'de>,
    mut map: M,
) -> Result<T, Fail> {
    let finish: &mut Finish<'_, 'de> =
        &mut |reader, undeclared, fields| map.finish(reader, undeclared, fields);
    T::__read_fields::<P, _>(reader, DynMap(finish))
}

type Finish<'a, 'de> =
    dyn FnMut(&mut Reader<'_, 'de>, Undeclared<'_>, DynFields<'_, 'de>) -> Result<(), Fail> + 'a;

struct DynMap<'a, 'de>(&'a mut Finish<'a, 'de>);

impl<'de, P: Profile> ReadMap<'de, P> for DynMap<'_, 'de> {
    fn finish<F: ReadFields<'de>>(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        undeclared: Undeclared<'_>,
        mut fields: F,
    ) -> Result<(), Fail> {
        self.0(
            reader,
            undeclared,
            DynFields(fields.count(), &mut |reader, map, range| fields.read(reader, map, range)),
        )
    }
}

type Read<'a, 'de> =
    dyn FnMut(&mut Reader<'_, 'de>, &mut OpenMap<'_, 'de>, &FieldRange) -> Result<(), Fail> + 'a;

struct DynFields<'a, 'de>(usize, &'a mut Read<'a, 'de>);

impl<'de> ReadFields<'de> for DynFields<'_, 'de> {
    const STRUCTS: usize = 0;
    const KNOWN: usize = 0;

    fn count(&self) -> usize {
        self.0
    }

    fn read(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        map: &mut OpenMap<'_, 'de>,
        range: &FieldRange,
    ) -> Result<(), Fail> {
        self.1(reader, map, range)
    }
}
