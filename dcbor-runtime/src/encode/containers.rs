//! The handles that hand-written impls write arrays and maps through.

use super::sorter::Sorter;
use super::traits::{Encode, Encoder};
use crate::error::Error;
use crate::rules::kind::ErrorKind;
use crate::rules::order::Unordered;
use crate::rules::profile::Profile;

impl<'a, P: Profile> Encoder<'a, P> {
    /// Starts an array of `len` items.
    pub fn array(mut self, len: usize) -> Result<ArrayEncoder<'a, P>, Error> {
        self.lent.step(|writer, cursor| writer.array(cursor, len))?;
        Ok(ArrayEncoder { encoder: self, len, count: 0 })
    }

    /// Starts a map of `len` entries, which may be given in any order.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn map(mut self, len: usize) -> Result<MapEncoder<'a, P>, Error> {
        let mut opened = None;
        self.lent.step(
            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            |writer, cursor| {
                let (sorter, cursor) = Sorter::open(writer, cursor, Unordered::Map, len)?;
                opened = Some(sorter);
                Ok(cursor)
            },
        )?;
        let Some(sorter) = opened else { return Err(Error::new(ErrorKind::BrokenCodec, 0)) };
        Ok(MapEncoder { encoder: self, sorter })
    }
}

/// Writes the items of an array; see [`Encoder::array`].
#[must_use = "an array must be ended"]
pub struct ArrayEncoder<'a, P> {
    encoder: Encoder<'a, P>,
    len: usize,
    count: usize,
}

impl<P: Profile> ArrayEncoder<'_, P> {
    /// Writes the next item.
    pub fn item<T: Encode + ?Sized>(&mut self, item: &T) -> Result<(), Error> {
        let index = self.count;
        self.count = index.saturating_add(1);
        self.encoder.lent.step(|writer, cursor| match index < self.len {
            true => writer.element::<P, T>(cursor, item, index),
            false => Err(writer.fail(&cursor, ErrorKind::BrokenCodec)),
        })
    }

    /// Ends the array. It is an error if fewer items were written than announced.
    pub fn end(mut self) -> Result<(), Error> {
        self.encoder.lent.step(|writer, cursor| match self.count == self.len {
            true => Ok(cursor.close()),
            false => Err(writer.fail(&cursor, ErrorKind::BrokenCodec)),
        })?;
        self.encoder.lent.finish();
        Ok(())
    }
}

/// Writes the entries of a map; see [`Encoder::map`].
#[must_use = "a map must be ended"]
pub struct MapEncoder<'a, P> {
    encoder: Encoder<'a, P>,
    sorter: Sorter,
}

impl<P: Profile> MapEncoder<'_, P> {
    /// Writes one entry.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn entry<K: Encode + ?Sized, V: Encode + ?Sized>(&mut self, key: &K, value: &V) -> Result<(), Error> {
        self.encoder.lent.step(
            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            |writer, cursor| self.sorter.named_pair::<P, K, V>(writer, cursor, key, value),
        )
    }

    /// Sorts the entries and ends the map. It is an error if a key is repeated, or if the number
    /// of entries is not the one announced.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn end(mut self) -> Result<(), Error> {
        self.encoder.lent.step(
            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            |writer, cursor| self.sorter.close(writer, cursor),
        )?;
        self.encoder.lent.finish();
        Ok(())
    }
}
