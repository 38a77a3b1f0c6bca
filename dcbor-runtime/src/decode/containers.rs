//! The handles that hand-written impls read arrays and maps through.

use super::reader::Reader;
use super::traits::{Decode, Decoder};
use super::validate::Previous;
use crate::error::Error;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use core::convert::Infallible;

impl<'a, 'de, P: Profile> Decoder<'a, 'de, P> {
    /// Starts to read an array.
    pub fn array(mut self) -> Result<ArrayDecoder<'a, 'de, P>, Error> {
        let start = self.reader.rest;
        let len = self.step(|reader| reader.open_claimed::<P>(head::ARRAY))?;
        Ok(ArrayDecoder { decoder: self, start, len, count: 0 })
    }

    /// Starts to read a map.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn map(mut self) -> Result<MapDecoder<'a, 'de, P>, Error> {
        let remaining = self.step(
            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            |reader| reader.open_claimed::<P>(head::MAP),
        )?;
        Ok(MapDecoder { decoder: self, remaining, previous: Previous::new(&[]), at_value: false })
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
    pub fn end(self) -> Result<(), Error> {
        let Self { decoder, start, len, count } = self;
        decoder.last_step(|reader| match count == len {
            true => Ok(()),
            false => Err(reader.wrong_length(start, format_args!("{count}"), len as u64)),
        })
    }
}

/// Reads the entries of a map, in canonical order; see [`Decoder::map`].
///
/// ```
/// use dcbor_runtime::{Decode, Decoder, Error, Profile, from_slice};
///
/// /// A map of one entry.
/// struct Setting<'a>(&'a str, bool);
///
/// impl<'de> Decode<'de> for Setting<'de> {
///     fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
///         let mut map = decoder.map()?;
///         let name = map.key()?.ok_or_else(|| Error::custom("the map is empty"))?;
///         let setting = Setting(name, map.value()?);
///         map.end()?;
///         Ok(setting)
///     }
/// }
///
/// let setting: Setting = from_slice(b"\xa1\x63tls\xf5")?; // {"tls": true}
/// assert_eq!((setting.0, setting.1), ("tls", true));
/// # Ok::<(), Error>(())
/// ```
#[must_use = "a map must be ended"]
pub struct MapDecoder<'a, 'de, P> {
    decoder: Decoder<'a, 'de, P>,
    remaining: usize,
    previous: Previous<'de>,
    at_value: bool,
}

impl<'de, P: Profile> MapDecoder<'_, 'de, P> {
    /// How many keys are left. It is never more than the input has bytes.
    pub fn remaining(&self) -> usize {
        self.remaining
    }

    /// Reads the next key and checks its order, or returns `None` after the last entry.
    /// [`value`](Self::value) must follow each key.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn key<K: Decode<'de>>(&mut self) -> Result<Option<K>, Error> {
        self.decoder.step(
            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            |reader| {
                if self.at_value {
                    return Err(reader.fail(ErrorKind::BrokenCodec));
                }
                if self.remaining == 0 {
                    return Ok(None);
                }
                let start = reader.rest;
                reader.allow_key::<P>(start)?;
                let key = match const { P::LENIENT } {
                    true => reader.with_key_at::<P, _>(start, Reader::read::<P, K>)?,
                    false => reader.read::<P, K>()?,
                };
                reader.check_key_order(&mut self.previous, start)?;
                self.remaining -= 1;
                self.at_value = true;
                Ok(Some(key))
            },
        )
    }

    /// Reads the value of the latest key.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn value<V: Decode<'de>>(&mut self) -> Result<V, Error> {
        self.decoder.step(
            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            |reader| match core::mem::take(&mut self.at_value) {
                true => {
                    reader.read::<P, V>().map_err(|Fail| reader.context.error.in_entry(self.previous.key))
                }
                false => Err(reader.fail(ErrorKind::BrokenCodec)),
            },
        )
    }

    /// Ends the map. It is an error if entries are left.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn end(self) -> Result<(), Error> {
        let Self { decoder, remaining, previous, at_value } = self;
        decoder.last_step(
            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            move |reader| match (at_value, remaining) {
                (true, _) => Err(reader.fail(ErrorKind::BrokenCodec)),
                (false, 0) => Ok(()),
                (false, _) => refuse_key::<P>(reader.detach(), previous.key).map(|never| match never {}),
            },
        )
    }
}

/// Fails at the next key, which the impl did not ask for.
#[cold]
fn refuse_key<'de, P: Profile>(
    mut reader: Reader<'_, 'de>,
    mut previous: &'de [u8],
) -> Result<Infallible, Fail> {
    let start = reader.rest;
    reader.allow_key::<P>(start)?;
    reader.skip_to_explain::<P>()?;
    reader.check_order(&mut previous, start)?;
    Err(reader.context.bad_key(start, ErrorKind::UnknownKey))
}
