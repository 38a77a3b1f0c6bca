//! Reading a map with `flatten` fields, and the kinds of place that it is read into.

use super::reader::Reader;
use super::slots::{OpenMap, Plain, ReadEntry, Slot, Slots};
use super::traits::Decode;
use super::unknown::{Ignore, Keep};
use crate::error::slot::Fail;
use crate::rules::profile::Profile;
use crate::shape::plan::{Plan, for_each_rank};
use crate::shape::record::Record;
use core::marker::PhantomData;

impl<'de> Reader<'_, 'de> {
    /// Fills the slots in the order of the record's plan. Both come from a closure, whose type
    /// makes them constants here.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn flat<P: Profile, S: Slots<'de, P>>(
        &mut self,
        shape: impl Fn() -> (&'static Record, &'static Plan),
        slots: S,
    ) -> Result<S::Output, Fail> {
        let (record, plan) = shape();
        let mut map = self.map::<P>(record)?;
        let mut places = S::Places::default();
        for_each_rank!(rank < S::LEN => {
            let index = plan[rank] as usize;
            if record.open {
                self.undeclared::<P, S>(&mut map, Some(slots.key(index)), &mut places)?;
            }
            slots.read(&mut places, index, self, &mut map)?;
        });
        if record.open {
            self.undeclared::<P, S>(&mut map, None, &mut places)?;
        }
        self.end_map::<P>(&map)?;
        let output = slots.finish(&mut places, self, map.start)?;
        // They are empty now.
        core::mem::forget(places);
        Ok(output)
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn undeclared<P: Profile, S: Slots<'de, P>>(
        &mut self,
        map: &mut OpenMap<'de>,
        key: Option<&'static [u8]>,
        places: &mut S::Places,
    ) -> Result<(), Fail> {
        match S::KEEPS {
            true => self.unknown::<P>(map, key, &mut Keeper::<P, S>(places)),
            false => self.unknown::<P>(map, key, &mut Ignore),
        }
    }
}

/// Hands unknown entries to the `rest` field among the places.
struct Keeper<'s, 'de, P, S: Slots<'de, P>>(&'s mut S::Places);

impl<'de, P, S: Slots<'de, P>> Keep for Keeper<'_, 'de, P, S> {
    fn keep<Same: Profile>(&mut self, reader: &mut Reader<'_, '_>) -> Result<(), Fail> {
        S::keep(self.0, reader)
    }
}

impl<'de, P: Profile, T: Decode<'de>> ReadEntry<'de, P, T> for Plain {
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn read(&self, key: &[u8], reader: &mut Reader<'_, 'de>, map: &mut OpenMap<'de>) -> Result<T, Fail> {
        reader.entry::<P, T>(map, key, self.0)
    }
}

/// The slot of a field that generated code reads, with its key.
#[inline(always)]
pub fn coded_slot<'de, P, T>(
    key: &'static [u8],
    read: impl Fn(&mut Reader<'_, 'de>, &mut OpenMap<'de>) -> Result<T, Fail>,
) -> impl Slots<'de, P, Output = T> {
    Slot { key, read: Coded(read), output: PhantomData }
}

struct Coded<F>(F);

impl<'de, P, T, F> ReadEntry<'de, P, T> for Coded<F>
where
    F: Fn(&mut Reader<'_, 'de>, &mut OpenMap<'de>) -> Result<T, Fail>,
{
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn read(&self, _: &[u8], reader: &mut Reader<'_, 'de>, map: &mut OpenMap<'de>) -> Result<T, Fail> {
        (self.0)(reader, map)
    }
}

/// The slots of a struct, whose output `make` builds it from.
#[inline(always)]
pub fn build<'de, P, S: Slots<'de, P>, T>(
    slots: S,
    make: impl Fn(S::Output) -> T,
) -> impl Slots<'de, P, Output = T> {
    then(slots, move |_, _, fields| Ok(make(fields)))
}

/// Slots whose output goes through `last`, which is also given the start of the map.
#[inline(always)]
pub fn then<'de, P, S: Slots<'de, P>, T>(
    slots: S,
    last: impl Fn(&mut Reader<'_, 'de>, &[u8], S::Output) -> Result<T, Fail>,
) -> impl Slots<'de, P, Output = T> {
    Outer { name: None, slots, last }
}

/// The slots of a `flatten` field, whose name goes into the path of an error.
#[inline(always)]
pub fn named_slots<'de, P, S: Slots<'de, P>>(
    name: &'static str,
    slots: S,
) -> impl Slots<'de, P, Output = S::Output> {
    Outer { name: Some(name), slots, last: |_: &mut Reader<'_, 'de>, _: &[u8], value| Ok(value) }
}

struct Outer<S, F> {
    name: Option<&'static str>,
    slots: S,
    last: F,
}

impl<'de, P, S: Slots<'de, P>, T, F> Slots<'de, P> for Outer<S, F>
where
    F: Fn(&mut Reader<'_, 'de>, &[u8], S::Output) -> Result<T, Fail>,
{
    type Output = T;
    type Places = S::Places;
    const LEN: usize = S::LEN;
    const KEEPS: bool = S::KEEPS;

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn key(&self, index: usize) -> &'static [u8] {
        self.slots.key(index)
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn read(
        &self,
        places: &mut S::Places,
        index: usize,
        reader: &mut Reader<'_, 'de>,
        map: &mut OpenMap<'de>,
    ) -> Result<(), Fail> {
        let (start, key) = (reader.rest, self.slots.key(index));
        match (self.slots.read(places, index, reader, map), self.name) {
            // Without its key the field is not at fault: the map is.
            (Err(Fail), Some(name)) if start.starts_with(key) => Err(reader.context.error.in_field(name)),
            (result, _) => result,
        }
    }

    #[inline]
    fn keep(places: &mut S::Places, reader: &mut Reader<'_, '_>) -> Result<(), Fail> {
        S::keep(places, reader)
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn finish(&self, places: &mut S::Places, reader: &mut Reader<'_, 'de>, start: &[u8]) -> Result<T, Fail> {
        match self.slots.finish(places, reader, start) {
            Ok(output) => (self.last)(reader, start, output),
            Err(Fail) => Err(self.name.map_or(Fail, |name| reader.context.error.in_field(name))),
        }
    }
}
