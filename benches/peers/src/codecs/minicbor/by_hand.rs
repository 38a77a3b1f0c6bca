//! Text keys on minicbor's `Encoder` and `Decoder`, as its users write them: a loop that matches each key.

use std::collections::HashMap;
use std::hash::Hash;

use minicbor::data::Type;
use minicbor::decode::Error;
use minicbor::encode::Write;
use minicbor::{Decoder, Encoder};

use crate::model::*;

type Written<W> = Result<(), minicbor::encode::Error<<W as Write>::Error>>;

/// minicbor's `Encode` and `Decode`, but reserving room in collections, which its own impls do not.
pub trait Item<'b>: Sized {
    fn write<W: Write>(&self, encoder: &mut Encoder<W>) -> Written<W>;

    fn read(decoder: &mut Decoder<'b>) -> Result<Self, Error>;

    /// Whether a field with this value is left out.
    fn is_absent(&self) -> bool {
        false
    }

    /// The value of a field that was left out.
    fn absent() -> Result<Self, Error> {
        Err(Error::message("missing field"))
    }
}

macro_rules! built_in {
    ($($ty:ty),*) => {$(
        impl<'b> Item<'b> for $ty {
            #[inline]
            fn write<W: Write>(&self, encoder: &mut Encoder<W>) -> Written<W> {
                encoder.encode(self).map(drop)
            }

            #[inline]
            fn read(decoder: &mut Decoder<'b>) -> Result<Self, Error> {
                decoder.decode()
            }
        }
    )*};
}

built_in!(bool, u16, u32, u64, i64, &'b str, String, Point);

impl<'b, T: Item<'b>> Item<'b> for Option<T> {
    #[inline]
    fn write<W: Write>(&self, encoder: &mut Encoder<W>) -> Written<W> {
        self.as_ref().map_or(Ok(()), |value| value.write(encoder))
    }

    #[inline]
    fn read(decoder: &mut Decoder<'b>) -> Result<Self, Error> {
        T::read(decoder).map(Some)
    }

    fn is_absent(&self) -> bool {
        self.is_none()
    }

    fn absent() -> Result<Self, Error> {
        Ok(None)
    }
}

impl<'b, T: Item<'b>> Item<'b> for Vec<T> {
    #[inline]
    fn write<W: Write>(&self, encoder: &mut Encoder<W>) -> Written<W> {
        encoder.array(self.len() as u64)?;
        self.iter().try_for_each(|item| item.write(encoder))
    }

    #[inline]
    fn read(decoder: &mut Decoder<'b>) -> Result<Self, Error> {
        let len = definite(decoder.array()?)?;
        let mut items = Self::with_capacity(len.min(decoder.input().len()));
        for _ in 0..len {
            items.push(T::read(decoder)?);
        }
        Ok(items)
    }
}

macro_rules! maps {
    ($($map:ident: $new:expr),*) => {$(
        impl<'b, K: Item<'b> + Ord + Hash, V: Item<'b>> Item<'b> for $map<K, V> {
            fn write<W: Write>(&self, encoder: &mut Encoder<W>) -> Written<W> {
                encoder.map(self.len() as u64)?;
                self.iter().try_for_each(|(key, value)| {
                    key.write(encoder)?;
                    value.write(encoder)
                })
            }

            fn read(decoder: &mut Decoder<'b>) -> Result<Self, Error> {
                let len = definite(decoder.map()?)?;
                let mut map: Self = $new(len.min(decoder.input().len()));
                for _ in 0..len {
                    map.insert(K::read(decoder)?, V::read(decoder)?);
                }
                Ok(map)
            }
        }
    )*};
}

maps!(Map: |_| Map::new(), HashMap: HashMap::with_capacity);

macro_rules! record {
    ($name:ident $(<$s:ident>)? {
        $($index:literal $key:literal $field:ident: $ty:ty $([unless $absent:literal])?,)*
    }) => {
        impl<'b $(, $s: Item<'b> + Ord + Hash)?> Item<'b> for $name $(<$s>)? {
            #[inline]
            fn write<W: Write>(&self, encoder: &mut Encoder<W>) -> Written<W> {
                encoder.map(0 $(+ u64::from(!self.$field.is_absent()))*)?;
                $(if !self.$field.is_absent() {
                    self.$field.write(encoder.str($key)?)?;
                })*
                Ok(())
            }

            #[inline]
            fn read(decoder: &mut Decoder<'b>) -> Result<Self, Error> {
                $(let mut $field = None;)*
                for _ in 0..definite(decoder.map()?)? {
                    match decoder.str()? {
                        $($key => $field = Some(Item::read(decoder)?),)*
                        _ => decoder.skip()?,
                    }
                }
                Ok(Self { $($field: $field.map_or_else(Item::absent, Ok)?,)* })
            }
        }
    };
}

macro_rules! choice {
    ($name:ident $(<$s:ident>)? {
        $($unit_index:literal $unit_key:literal $unit:ident),*;
        $($index:literal $key:literal $variant:ident($ty:ty)),*
    }) => {
        impl<'b $(, $s: Item<'b> + Ord + Hash)?> Item<'b> for $name $(<$s>)? {
            #[inline]
            fn write<W: Write>(&self, encoder: &mut Encoder<W>) -> Written<W> {
                match self {
                    $(Self::$unit => encoder.str($unit_key).map(drop),)*
                    $(Self::$variant(payload) => payload.write(encoder.map(1)?.str($key)?),)*
                }
            }

            #[inline]
            fn read(decoder: &mut Decoder<'b>) -> Result<Self, Error> {
                let entries = if decoder.datatype()? == Type::Map { decoder.map()? } else { None };
                match (decoder.str()?, entries) {
                    $(($unit_key, None) => Ok(Self::$unit),)*
                    $(($key, Some(1)) => Item::read(decoder).map(Self::$variant),)*
                    _ => Err(Error::message("unknown variant")),
                }
            }
        }
    };
}

schema!(record, choice);

#[inline]
fn definite(len: Option<u64>) -> Result<usize, Error> {
    len.and_then(|len| len.try_into().ok()).ok_or_else(|| Error::message("no usable length"))
}
