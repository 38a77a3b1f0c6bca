//! A struct's fields as places to read into, which a map that flattens the struct fills one by one.
//!
//! It mirrors `encode::entries`: a tree of tuples, of which a constant index leaves one field's code.

use super::reader::Reader;
use crate::error::slot::Fail;
use crate::rules::kind::ErrorKind;
use crate::shape::record::Record;
use core::marker::PhantomData;

/// A map that is being read.
pub struct OpenMap<'de> {
    pub(super) record: &'static Record,
    pub(super) start: &'de [u8],
    /// How many entries it has beyond the required ones and those that were read.
    pub(super) spare: u64,
    /// What an unknown key must sort after.
    pub(super) previous: &'de [u8],
}

/// How to read some fields in profile `P`.
pub trait Slots<'de, P> {
    /// What they make.
    type Output;

    /// The values that have been read. Dropping them takes their address, so they stand apart from
    /// the keys, which must stay constants.
    type Places: Default;

    /// How many keys they declare.
    const LEN: usize = 0;

    /// Whether one of them is a `rest` field.
    const KEEPS: bool = false;

    /// The encoded key of the field at `index`.
    #[inline(always)]
    fn key(&self, _index: usize) -> &'static [u8] {
        &[]
    }

    /// Reads the field at `index` with its key, or sees that it is left out.
    #[inline(always)]
    fn read(
        &self,
        _: &mut Self::Places,
        _index: usize,
        _: &mut Reader<'_, 'de>,
        _: &mut OpenMap<'de>,
    ) -> Result<(), Fail> {
        Ok(())
    }

    /// Reads an unknown entry into the `rest` field.
    #[inline(always)]
    fn keep(_: &mut Self::Places, _: &mut Reader<'_, '_>) -> Result<(), Fail> {
        Ok(())
    }

    /// Empties the places into the output, once each field of the map at `start` has been read.
    fn finish(
        &self,
        places: &mut Self::Places,
        reader: &mut Reader<'_, 'de>,
        start: &[u8],
    ) -> Result<Self::Output, Fail>;
}

impl<'de, P> Slots<'de, P> for () {
    type Output = ();
    type Places = ();

    #[inline(always)]
    fn finish(&self, (): &mut (), _: &mut Reader<'_, 'de>, _: &[u8]) -> Result<(), Fail> {
        Ok(())
    }
}

macro_rules! group {
    ($($part:ident $at:tt),+) => {
        impl<'de, P, $($part: Slots<'de, P>),+> Slots<'de, P> for ($($part),+) {
            type Output = ($($part::Output),+);
            type Places = ($($part::Places),+);
            const LEN: usize = 0 $(+ $part::LEN)+;
            const KEEPS: bool = $($part::KEEPS)||+;

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn key(&self, index: usize) -> &'static [u8] {
                $(let Some(index) = index.checked_sub($part::LEN) else { return self.$at.key(index) };)+
                Slots::<P>::key(&(), index)
            }

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn read(
                &self,
                places: &mut Self::Places,
                index: usize,
                reader: &mut Reader<'_, 'de>,
                map: &mut OpenMap<'de>,
            ) -> Result<(), Fail> {
                $(let Some(index) = index.checked_sub($part::LEN) else {
                    return self.$at.read(&mut places.$at, index, reader, map);
                };)+
                Slots::<P>::read(&(), &mut (), index, reader, map)
            }

            #[inline]
            fn keep(places: &mut Self::Places, reader: &mut Reader<'_, '_>) -> Result<(), Fail> {
                $(if $part::KEEPS {
                    return $part::keep(&mut places.$at, reader);
                })+
                Ok(())
            }

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn finish(
                &self,
                places: &mut Self::Places,
                reader: &mut Reader<'_, 'de>,
                start: &[u8],
            ) -> Result<Self::Output, Fail> {
                Ok(($(self.$at.finish(&mut places.$at, reader, start)?),+))
            }
        }
    };
}

group!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7);

/// One field, which `read` reads with its key.
pub(super) struct Slot<T, F> {
    pub(super) key: &'static [u8],
    pub(super) read: F,
    pub(super) output: PhantomData<fn() -> T>,
}

/// Reads a field with its key. A trait, since a closure in between may be left as a call.
pub(super) trait ReadEntry<'de, P, T> {
    fn read(&self, key: &[u8], reader: &mut Reader<'_, 'de>, map: &mut OpenMap<'de>) -> Result<T, Fail>;
}

/// Reads a field that has no attribute but its key, given its name.
pub(super) struct Plain(pub(super) &'static str);

impl<'de, P, T, F: ReadEntry<'de, P, T>> Slots<'de, P> for Slot<T, F> {
    type Output = T;
    type Places = Option<T>;
    const LEN: usize = 1;

    #[inline(always)]
    fn key(&self, _: usize) -> &'static [u8] {
        self.key
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn read(
        &self,
        place: &mut Option<T>,
        _: usize,
        reader: &mut Reader<'_, 'de>,
        map: &mut OpenMap<'de>,
    ) -> Result<(), Fail> {
        // Each place is filled once, so there is nothing to drop.
        core::mem::forget(place.replace(self.read.read(self.key, reader, map)?));
        Ok(())
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn finish(&self, place: &mut Option<T>, reader: &mut Reader<'_, 'de>, start: &[u8]) -> Result<T, Fail> {
        match place.take() {
            Some(value) => Ok(value),
            None => Err(reader.context.fail(start, ErrorKind::BrokenCodec)),
        }
    }
}

/// The slots of a type that cannot be flattened. The derive refuses that before a program runs.
pub(super) struct NoSlots<T>(pub(super) PhantomData<fn() -> T>);

impl<'de, P, T> Slots<'de, P> for NoSlots<T> {
    type Output = T;
    type Places = ();

    fn finish(&self, (): &mut (), reader: &mut Reader<'_, 'de>, start: &[u8]) -> Result<T, Fail> {
        Err(reader.context.fail(start, ErrorKind::BrokenCodec))
    }
}
