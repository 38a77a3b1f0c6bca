//! A struct's fields as places to read into, which a map that flattens the struct fills one by one.
//!
//! It mirrors `encode::entries`: a tree of pairs, of which a constant index leaves one field's code.

use super::reader::Reader;
use crate::error::slot::Fail;
use crate::rules::kind::ErrorKind;
use crate::shape::record::Record;

/// A map that is being read.
pub struct OpenMap<'de> {
    pub(super) record: &'static Record,
    pub(super) start: &'de [u8],
    /// How many entries it has beyond the required ones and those that were read.
    pub(super) spare: u64,
    /// What an unknown key must sort after.
    pub(super) previous: &'de [u8],
}

/// The places of some fields, to be read in profile `P`.
pub trait Slots<'de, P>: Sized {
    /// What they make.
    type Output;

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
        &mut self,
        _index: usize,
        _reader: &mut Reader<'_, 'de>,
        _map: &mut OpenMap<'de>,
    ) -> Result<(), Fail> {
        Ok(())
    }

    /// Reads an unknown entry into the `rest` field.
    #[inline(always)]
    fn keep(&mut self, _reader: &mut Reader<'_, '_>) -> Result<(), Fail> {
        Ok(())
    }

    /// The output, once each field of the map at `start` has been read.
    fn finish(self, reader: &mut Reader<'_, 'de>, start: &[u8]) -> Result<Self::Output, Fail>;
}

impl<'de, P> Slots<'de, P> for () {
    type Output = ();

    #[inline(always)]
    fn finish(self, _: &mut Reader<'_, 'de>, _: &[u8]) -> Result<(), Fail> {
        Ok(())
    }
}

impl<'de, P, A: Slots<'de, P>, B: Slots<'de, P>> Slots<'de, P> for (A, B) {
    type Output = (A::Output, B::Output);
    const LEN: usize = A::LEN + B::LEN;
    const KEEPS: bool = A::KEEPS || B::KEEPS;

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn key(&self, index: usize) -> &'static [u8] {
        if index < A::LEN { self.0.key(index) } else { self.1.key(index - A::LEN) }
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn read(
        &mut self,
        index: usize,
        reader: &mut Reader<'_, 'de>,
        map: &mut OpenMap<'de>,
    ) -> Result<(), Fail> {
        if index < A::LEN {
            self.0.read(index, reader, map)
        } else {
            self.1.read(index - A::LEN, reader, map)
        }
    }

    #[inline]
    fn keep(&mut self, reader: &mut Reader<'_, '_>) -> Result<(), Fail> {
        if A::KEEPS { self.0.keep(reader) } else { self.1.keep(reader) }
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn finish(self, reader: &mut Reader<'_, 'de>, start: &[u8]) -> Result<Self::Output, Fail> {
        Ok((self.0.finish(reader, start)?, self.1.finish(reader, start)?))
    }
}

/// A place that is filled already, or else has nothing to make its value from.
impl<'de, P, T> Slots<'de, P> for Option<T> {
    type Output = T;

    #[inline(always)]
    fn finish(self, reader: &mut Reader<'_, 'de>, start: &[u8]) -> Result<T, Fail> {
        match self {
            Some(value) => Ok(value),
            None => Err(reader.context.fail(start, ErrorKind::BrokenCodec)),
        }
    }
}

/// The place of a field that has no attribute but its key.
pub struct PlainSlot<T> {
    pub(super) key: &'static [u8],
    pub(super) name: &'static str,
    pub(super) value: Option<T>,
}
