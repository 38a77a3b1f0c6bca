//! How a struct's one codec reads a map, alone or flattened into another. It mirrors `encode::map`.
//!
//! Generated code has an `Option` for each field, and hands a [`ReadMap`] one closure that fills any range
//! of them. For a struct alone, that opens the map and calls the closure once.

use super::open_map::OpenMap;
use super::reader::Reader;
use super::unknown::{Keep, Undeclared, either};
use crate::error::slot::Fail;
use crate::rules::profile::Profile;
use crate::shape::part::FieldRange;
use crate::shape::plan::InOrder;
use crate::tuning::{MOST_INLINED, in_own_frame};

/// The fields of one or more structs, by their indices in the map's record.
pub trait ReadFields<'de> {
    /// How many structs are called directly.
    const STRUCTS: usize;
    /// How many fields there are.
    const LEN: usize;

    /// Reads the fields in `range`, or sees that they are left out.
    fn read(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        map: &mut OpenMap<'_, 'de>,
        range: FieldRange,
    ) -> Result<(), Fail>;
}

/// The `N` fields that generated code reads.
struct Own<'a, const N: usize, F>(&'a mut F);

impl<'de, const N: usize, F> ReadFields<'de> for Own<'_, N, F>
where
    F: FnMut(&mut Reader<'_, 'de>, &mut OpenMap<'_, 'de>, FieldRange) -> bool,
{
    const STRUCTS: usize = 1;
    const LEN: usize = N;

    #[inline(always)]
    fn read(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        map: &mut OpenMap<'_, 'de>,
        range: FieldRange,
    ) -> Result<(), Fail> {
        if (self.0)(reader, map, range) { Ok(()) } else { Err(Fail) }
    }
}

/// The map that a struct's fields come from.
pub trait ReadMap<'de, P: Profile>: Sized {
    /// How many directly called structs have given this map their fields.
    const STRUCTS: usize = 0;

    /// Reads the whole map, with these `fields`.
    fn finish<F: ReadFields<'de>>(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        undeclared: Undeclared<'_>,
        fields: F,
    ) -> Result<(), Fail>;
}

impl<'de> Reader<'_, 'de> {
    /// Reads `map` with a struct's `N` fields. The closure says whether all went well.
    #[inline(always)]
    pub fn fields<P: Profile, const N: usize>(
        &mut self,
        mut map: impl ReadMap<'de, P>,
        mut fields: impl FnMut(&mut Reader<'_, 'de>, &mut OpenMap<'_, 'de>, FieldRange) -> bool,
    ) -> Result<(), Fail> {
        map.finish(self, None, Own::<N, _>(&mut fields))
    }
}

/// Puts a field that was read into its empty place, and says whether it was read.
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
pub fn fill<T>(read: Result<T, Fail>, place: &mut Option<T>) -> bool {
    let Ok(field) = read else { return false };
    core::mem::forget(place.replace(field));
    true
}

/// Runs the closure that moves a struct's `N` fields out of their places.
///
/// The struct is copied on its way out, and in a debug build so is each field. In a frame of their own, those copies
/// are not on the stack while the fields are read, which is when a recursive type goes deeper.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn build<const N: usize, T>(build: impl FnOnce() -> T) -> Result<T, Fail> {
    if const { N > MOST_INLINED } { in_own_frame(|| Ok(build())) } else { Ok(build()) }
}

/// Takes a field out of its place, once its map has been read.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn filled<T>(place: &mut Option<T>) -> T {
    let Some(field) = place.take() else { unreachable!() };
    field
}

impl<'de, P: Profile> ReadMap<'de, P> for InOrder {
    #[inline(always)]
    fn finish<F: ReadFields<'de>>(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        undeclared: Undeclared<'_>,
        mut fields: F,
    ) -> Result<(), Fail> {
        let mut map = reader.map::<P>(self.0)?;
        map.undeclared = undeclared;
        fields.read(reader, &mut map, FieldRange::ALL)?;
        reader.undeclared_before(&mut map, None)?;
        reader.end_map::<P>(&map)
    }
}

/// A map that takes keys which it does not declare: for `ignore_unknown` and `rest`.
pub struct Allowing<K, M>(pub K, pub M);

impl<'de, P: Profile, K: Keep, M: ReadMap<'de, P>> ReadMap<'de, P> for Allowing<K, M> {
    const STRUCTS: usize = M::STRUCTS;

    #[inline(always)]
    fn finish<F: ReadFields<'de>>(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        undeclared: Undeclared<'_>,
        fields: F,
    ) -> Result<(), Fail> {
        self.1.finish(reader, either(Some(&mut self.0.in_profile::<P>()), undeclared), fields)
    }
}
