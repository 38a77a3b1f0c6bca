//! The handles that hand-written decoders read through.

use super::{Decode, Reader};
use crate::error::Fail;
use crate::rules::head;
use crate::{Error, ErrorKind, Profile};
use core::marker::PhantomData;

/// The type of an item, as [`Decoder::peek`] sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ItemType {
    /// A basic integer. Under dCBOR, a whole float is one too.
    Integer,
    /// A float.
    Float,
    /// A byte string.
    Bytes,
    /// A text string.
    Text,
    /// An array.
    Array,
    /// A map.
    Map,
    /// A tag with this number.
    Tag(u64),
    /// `false` or `true`.
    Bool,
    /// `null`.
    Null,
}

/// Reads exactly one item: each method but [`peek`](Self::peek) consumes it.
///
/// After an error nothing more can be read. An impl that returns `Ok` without having read its
/// whole item fails with [`ErrorKind::BrokenCodec`].
#[must_use = "a decoder must read one item"]
pub struct Decoder<'a, 'de, P> {
    reader: Reader<'a, 'de>,
    /// Gets the input after the item, once all of it has been read.
    done: &'a mut Option<&'de [u8]>,
    /// Set while a step runs, and for good after one has failed or panicked.
    broken: bool,
    profile: PhantomData<P>,
}

impl<'a, 'de, P: Profile> Decoder<'a, 'de, P> {
    #[inline(always)]
    pub(super) fn new(reader: Reader<'a, 'de>, done: &'a mut Option<&'de [u8]>) -> Self {
        Self { reader, done, broken: false, profile: PhantomData }
    }

    #[inline(always)]
    fn step<T>(&mut self, read: impl FnOnce(&mut Reader<'a, 'de>) -> Result<T, Fail>) -> Result<T, Error> {
        let result = match core::mem::replace(&mut self.broken, true) {
            true => Err(self.reader.fail(ErrorKind::BrokenCodec)),
            false => read(&mut self.reader),
        };
        self.broken = result.is_err();
        result.map_err(|Fail| self.reader.context.error.take())
    }

    #[inline(always)]
    fn last_step<T>(
        mut self,
        read: impl FnOnce(&mut Reader<'a, 'de>) -> Result<T, Fail>,
    ) -> Result<T, Error> {
        let value = self.step(read)?;
        *self.done = Some(self.reader.rest);
        Ok(value)
    }

    /// The type of the item, which stays unread.
    pub fn peek(&self) -> Result<ItemType, Error> {
        let rest = self.reader.rest;
        let (head, _) = head::split(rest).map_err(|kind| self.reader.context.error_at(rest, kind))?;
        Ok(match (head.major(), head.initial) {
            (head::UNSIGNED | head::NEGATIVE, _) => ItemType::Integer,
            (head::BYTES, _) => ItemType::Bytes,
            (head::TEXT, _) => ItemType::Text,
            (head::ARRAY, _) => ItemType::Array,
            (head::MAP, _) => ItemType::Map,
            (head::TAG, _) => ItemType::Tag(head.argument),
            (_, head::FALSE | head::TRUE) => ItemType::Bool,
            (_, head::NULL) => ItemType::Null,
            _ => ItemType::Float,
        })
    }

    /// Reads the item as a `T`.
    #[inline]
    pub fn decode<T: Decode<'de>>(self) -> Result<T, Error> {
        self.last_step(Reader::read::<P, T>)
    }

    /// Reads a `T` under the given tag. The rules of tags 0 to 3 and 201 apply.
    #[inline]
    pub fn tagged<T: Decode<'de>>(self, tag: u64) -> Result<T, Error> {
        self.last_step(|reader| reader.tagged_value::<P, T>(tag))
    }

    /// Starts to read an array.
    #[inline]
    pub fn array(mut self) -> Result<ArrayDecoder<'a, 'de, P>, Error> {
        let start = self.reader.rest;
        let len = self.step(|reader| reader.open_claimed::<P>(head::ARRAY))?;
        Ok(ArrayDecoder { decoder: self, start, len, count: 0 })
    }

    /// Starts to read a map.
    #[inline]
    pub fn map(mut self) -> Result<MapDecoder<'a, 'de, P>, Error> {
        let remaining = self.step(|reader| reader.open_claimed::<P>(head::MAP))?;
        Ok(MapDecoder { decoder: self, remaining, key: &[], at_value: false })
    }
}

/// Reads the items of an array; see [`Decoder::array`].
#[must_use = "an array must be ended"]
pub struct ArrayDecoder<'a, 'de, P> {
    decoder: Decoder<'a, 'de, P>,
    start: &'de [u8],
    len: usize,
    count: usize,
}

impl<'de, P: Profile> ArrayDecoder<'_, 'de, P> {
    /// How many items are left. It is never more than the input has bytes.
    pub fn remaining(&self) -> usize {
        self.len - self.count
    }

    /// Reads the next item. It is an error if none is left.
    #[inline]
    pub fn item<T: Decode<'de>>(&mut self) -> Result<T, Error> {
        let index = self.count;
        self.decoder.step(|reader| {
            if index == self.len {
                return Err(reader.wrong_length(self.start, format_args!("more than {index}"), index as u64));
            }
            self.count += 1;
            reader.element::<P, T>(index)
        })
    }

    /// Ends the array. It is an error if items are left.
    #[inline]
    pub fn end(self) -> Result<(), Error> {
        let Self { decoder, start, len, count } = self;
        decoder.last_step(|reader| match count == len {
            true => Ok(()),
            false => Err(reader.wrong_length(start, format_args!("{count}"), len as u64)),
        })
    }
}

/// Reads the entries of a map, in canonical order; see [`Decoder::map`].
#[must_use = "a map must be ended"]
pub struct MapDecoder<'a, 'de, P> {
    decoder: Decoder<'a, 'de, P>,
    remaining: usize,
    key: &'de [u8],
    at_value: bool,
}

impl<'de, P: Profile> MapDecoder<'_, 'de, P> {
    /// How many keys are left. It is never more than the input has bytes.
    pub fn remaining(&self) -> usize {
        self.remaining
    }

    /// Reads the next key and checks its order, or returns `None` after the last entry.
    /// [`value`](Self::value) must follow each key.
    #[inline]
    pub fn key<K: Decode<'de>>(&mut self) -> Result<Option<K>, Error> {
        self.decoder.step(|reader| {
            if self.at_value {
                return Err(reader.fail(ErrorKind::BrokenCodec));
            }
            if self.remaining == 0 {
                return Ok(None);
            }
            let start = reader.rest;
            let key = reader.read::<P, K>()?;
            reader.follow(&mut self.key, start)?;
            self.remaining -= 1;
            self.at_value = true;
            Ok(Some(key))
        })
    }

    /// Reads the value of the latest key.
    #[inline]
    pub fn value<V: Decode<'de>>(&mut self) -> Result<V, Error> {
        self.decoder.step(|reader| match core::mem::take(&mut self.at_value) {
            true => reader.read::<P, V>().map_err(|Fail| reader.context.error.in_entry(self.key)),
            false => Err(reader.fail(ErrorKind::BrokenCodec)),
        })
    }

    /// Ends the map. It is an error if entries are left.
    #[inline]
    pub fn end(self) -> Result<(), Error> {
        self.decoder.last_step(|reader| {
            if self.at_value {
                return Err(reader.fail(ErrorKind::BrokenCodec));
            }
            if self.remaining == 0 {
                return Ok(());
            }
            let (mut previous, start) = (self.key, reader.rest);
            reader.pass::<P>()?;
            reader.follow(&mut previous, start)?;
            Err(reader.context.bad_key(start, ErrorKind::UnknownKey))
        })
    }
}
