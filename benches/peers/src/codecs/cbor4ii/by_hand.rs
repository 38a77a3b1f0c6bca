//! Records on cbor4ii's `core` API, which has no derive: a loop that matches each key.

use std::collections::HashMap;
use std::hash::Hash;

use cbor4ii::core::dec::{self, Decode, Read};
use cbor4ii::core::enc::{self, Encode, Write};
use cbor4ii::core::types::{self, Array, Bytes};
use cbor4ii::core::utils::SliceReader;

use crate::blob::Blob;
use crate::model::*;

type Written<W> = Result<(), enc::Error<<W as Write>::Error>>;

/// The most items that room is reserved for on the input's word.
const MAX_RESERVED: usize = 1 << 20;

/// Input that is not the expected type. It keeps no detail, which can only make the peer faster.
#[derive(Debug)]
pub struct Mismatch;

impl<E> From<dec::Error<E>> for Mismatch {
    fn from(_: dec::Error<E>) -> Self {
        Self
    }
}

/// cbor4ii's `Encode` and `Decode`, for the standard types that it has no impls for as well.
pub trait Item<'de>: Sized {
    fn write<W: Write>(&self, writer: &mut W) -> Written<W>;

    fn read(reader: &mut SliceReader<'de>) -> Result<Self, Mismatch>;

    /// Whether a field with this value is left out.
    fn is_absent(&self) -> bool {
        false
    }

    /// The value of a field that was left out.
    fn absent() -> Result<Self, Mismatch> {
        Err(Mismatch)
    }
}

macro_rules! built_in {
    ($($ty:ty),*) => {$(
        impl<'de> Item<'de> for $ty {
            #[inline]
            fn write<W: Write>(&self, writer: &mut W) -> Written<W> {
                self.encode(writer)
            }

            #[inline]
            fn read(reader: &mut SliceReader<'de>) -> Result<Self, Mismatch> {
                Ok(Self::decode(reader)?)
            }
        }
    )*};
}

built_in!(bool, u8, u16, u32, u64, i64, f64, &'de str, String);

impl<'de, B: AsRef<[u8]>> Item<'de> for Blob<B>
where
    Bytes<B>: Decode<'de>,
{
    #[inline]
    fn write<W: Write>(&self, writer: &mut W) -> Written<W> {
        Bytes(self.0.as_ref()).encode(writer)
    }

    #[inline]
    fn read(reader: &mut SliceReader<'de>) -> Result<Self, Mismatch> {
        Ok(Self(Bytes::<B>::decode(reader)?.0))
    }
}

impl<'de, T: Item<'de>> Item<'de> for Option<T> {
    #[inline]
    fn write<W: Write>(&self, writer: &mut W) -> Written<W> {
        self.as_ref().map_or(Ok(()), |value| value.write(writer))
    }

    #[inline]
    fn read(reader: &mut SliceReader<'de>) -> Result<Self, Mismatch> {
        T::read(reader).map(Some)
    }

    fn is_absent(&self) -> bool {
        self.is_none()
    }

    fn absent() -> Result<Self, Mismatch> {
        Ok(None)
    }
}

impl<'de> Item<'de> for Point {
    #[inline]
    fn write<W: Write>(&self, writer: &mut W) -> Written<W> {
        Array::bounded(2, writer)?;
        self.0.encode(writer)?;
        self.1.encode(writer)
    }

    #[inline]
    fn read(reader: &mut SliceReader<'de>) -> Result<Self, Mismatch> {
        match Array::len(reader)? {
            Some(2) => Ok((Item::read(reader)?, Item::read(reader)?)),
            _ => Err(Mismatch),
        }
    }
}

impl<'de, T: Item<'de>> Item<'de> for Vec<T> {
    #[inline]
    fn write<W: Write>(&self, writer: &mut W) -> Written<W> {
        Array::bounded(self.len(), writer)?;
        self.iter().try_for_each(|item| item.write(writer))
    }

    #[inline]
    fn read(reader: &mut SliceReader<'de>) -> Result<Self, Mismatch> {
        let len = Array::len(reader)?.ok_or(Mismatch)?;
        let mut items = Self::with_capacity(len.min(MAX_RESERVED));
        for _ in 0..len {
            items.push(T::read(reader)?);
        }
        Ok(items)
    }
}

macro_rules! maps {
    ($($map:ident: $new:expr),*) => {$(
        impl<'de, K: Item<'de> + Ord + Hash, V: Item<'de>> Item<'de> for $map<K, V> {
            fn write<W: Write>(&self, writer: &mut W) -> Written<W> {
                types::Map::bounded(self.len(), writer)?;
                self.iter().try_for_each(|(key, value)| {
                    key.write(writer)?;
                    value.write(writer)
                })
            }

            fn read(reader: &mut SliceReader<'de>) -> Result<Self, Mismatch> {
                let len = types::Map::len(reader)?.ok_or(Mismatch)?;
                let mut map: Self = $new(len.min(MAX_RESERVED));
                for _ in 0..len {
                    map.insert(K::read(reader)?, V::read(reader)?);
                }
                Ok(map)
            }
        }
    )*};
}

maps!(Map: |_| Map::new(), HashMap: HashMap::with_capacity);

macro_rules! fields {
    ($name:ident $(<$($param:ident),*>)?, $key_type:ty, $($key:literal $field:ident)*) => {
        impl<'de $($(, $param: Item<'de>)*)?> Item<'de> for $name $(<$($param),*>)?
        where
            $($($param: Ord + Hash,)*)?
        {
            #[inline]
            fn write<W: Write>(&self, writer: &mut W) -> Written<W> {
                types::Map::bounded(0 $(+ usize::from(!self.$field.is_absent()))*, writer)?;
                $(if !self.$field.is_absent() {
                    <$key_type>::encode(&$key, writer)?;
                    self.$field.write(writer)?;
                })*
                Ok(())
            }

            #[inline]
            fn read(reader: &mut SliceReader<'de>) -> Result<Self, Mismatch> {
                $(let mut $field = None;)*
                for _ in 0..types::Map::len(reader)?.ok_or(Mismatch)? {
                    match <$key_type>::decode(reader)? {
                        $($key => $field = Some(Item::read(reader)?),)*
                        _ => return Err(Mismatch),
                    }
                }
                Ok(Self { $($field: $field.map_or_else(Item::absent, Ok)?,)* })
            }
        }
    };
}

macro_rules! numbered_record {
    ($name:ident<S, B> { $($index:literal $key:literal $field:ident: $ty:ty,)* }) => {
        fields!($name<S, B>, u8, $($index $field)*);
    };
}

macro_rules! record {
    ($name:ident $(<$s:ident>)? {
        $($index:literal $key:literal $field:ident: $ty:ty $([unless $absent:literal])?,)*
    }) => {
        fields!($name $(<$s>)?, &str, $($key $field)*);
    };
}

macro_rules! choice {
    ($name:ident $(<$s:ident>)? {
        $($unit_index:literal $unit_key:literal $unit:ident),*;
        $($index:literal $key:literal $variant:ident($ty:ty)),*
    }) => {
        impl<'de $(, $s: Item<'de> + Ord + Hash)?> Item<'de> for $name $(<$s>)? {
            #[inline]
            fn write<W: Write>(&self, writer: &mut W) -> Written<W> {
                match self {
                    $(Self::$unit => $unit_key.encode(writer),)*
                    $(Self::$variant(payload) => {
                        types::Map::bounded(1, writer)?;
                        $key.encode(writer)?;
                        payload.write(writer)
                    })*
                }
            }

            #[inline]
            fn read(reader: &mut SliceReader<'de>) -> Result<Self, Mismatch> {
                let entries = if is_at_map(reader) { types::Map::len(reader)? } else { None };
                match (<&str>::decode(reader)?, entries) {
                    $(($unit_key, None) => Ok(Self::$unit),)*
                    $(($key, Some(1)) => Item::read(reader).map(Self::$variant),)*
                    _ => Err(Mismatch),
                }
            }
        }
    };
}

claims!(numbered_record);
schema!(record, choice);

#[inline]
fn is_at_map(reader: &mut SliceReader<'_>) -> bool {
    let first = reader.fill(1).ok().and_then(|next| next.as_ref().first().copied());
    first.map(dec::if_major) == Some(cbor4ii::core::major::MAP)
}
