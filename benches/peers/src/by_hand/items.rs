//! How each type is written and read: field by field, with a loop that matches each key of a map.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

use super::crates::{Failed, Input, Output, Scalar};
use crate::blob::Blob;

/// The layout in which records are maps with text keys, and variants are names.
pub const KEYS: bool = true;
/// The layout in which records are arrays, and variants are numbers.
pub const ARRAY: bool = false;

/// The most items that room is reserved for on the input's word.
const MAX_RESERVED: usize = 1 << 20;

/// A type of the workloads. `LAYOUT` is [`KEYS`] or [`ARRAY`].
pub trait Item<'de>: Sized {
    /// The value of a field whose key is missing from its map.
    const ABSENT: Result<Self, Failed> = Err(Failed);

    fn write<const LAYOUT: bool>(&self, output: &mut impl Output) -> Result<(), Failed>;

    fn read<const LAYOUT: bool>(input: &mut impl Input<'de>) -> Result<Self, Failed>;

    /// Whether a field with this value is left out of a map.
    fn is_absent(&self) -> bool {
        false
    }
}

/// An impl of [`Item`], from the bodies of `write` and `read` and any other members.
macro_rules! item {
    (
        [$($generics:tt)*] $ty:ty, $layout:ident,
        |$value:ident, $output:ident| $write:expr, |$input:ident| $read:expr $(, $($member:tt)+)?
    ) => {
        impl<'de, $($generics)*> Item<'de> for $ty {
            #[inline]
            fn write<const $layout: bool>(&self, $output: &mut impl Output) -> Result<(), Failed> {
                let $value = self;
                $write
            }

            #[inline]
            fn read<const $layout: bool>($input: &mut impl Input<'de>) -> Result<Self, Failed> {
                $read
            }

            $($($member)+)?
        }
    };
}

macro_rules! scalars {
    ($($ty:ty $(as $float:ty)?),*) => {$(
        impl Scalar for $ty {
            $(fn as_float(self) -> Option<$float> {
                Some(self.into())
            })?
        }

        item!([] $ty, L, |value, output| output.scalar(*value), |input| input.scalar());
    )*};
}

scalars!(bool, u8, u16, u32, u64, i8, i16, i32, i64, f32 as f64, f64 as f64);

item!([] &'de str, L, |text, output| output.text(text), |input| input.text());

item!([B: AsRef<[u8]> + From<&'de [u8]>] Blob<B>, L,
    |blob, output| output.bytes(blob.0.as_ref()),
    |input| input.bytes().map(|bytes| Self(bytes.into()))
);

item!([] String, L, |text, output| output.text(text), |input| input.text().map(String::from));

item!([T: Item<'de>] Option<T>, L,
    |option, output| match option {
        Some(value) => value.write::<L>(output),
        None => output.null(),
    },
    |input| if L == ARRAY && input.null() { Ok(None) } else { T::read::<L>(input).map(Some) },

    const ABSENT: Result<Self, Failed> = Ok(None);

    fn is_absent(&self) -> bool {
        self.is_none()
    }
);

item!([T: Item<'de>] Vec<T>, L,
    |items, output| {
        output.array(items.len())?;
        items.iter().try_for_each(|item| item.write::<L>(output))
    },
    |input| {
        let len = input.array()?;
        let mut items = Self::with_capacity(len.min(MAX_RESERVED));
        for _ in 0..len {
            items.push(T::read::<L>(input)?);
        }
        Ok(items)
    }
);

macro_rules! maps {
    ($($map:ident: $new:expr),*) => {$(
        item!([K: Item<'de> + Ord + Hash, V: Item<'de>] $map<K, V>, L,
            |map, output| {
                output.map(map.len())?;
                map.iter().try_for_each(|(key, value)| {
                    key.write::<L>(output)?;
                    value.write::<L>(output)
                })
            },
            |input| {
                let len = input.map()?;
                let mut map: Self = $new(len.min(MAX_RESERVED));
                for _ in 0..len {
                    map.insert(K::read::<L>(input)?, V::read::<L>(input)?);
                }
                Ok(map)
            }
        );
    )*};
}

maps!(BTreeMap: |_| BTreeMap::new(), HashMap: HashMap::with_capacity);

macro_rules! tuples {
    ($($len:literal: $($index:tt $param:ident),*;)*) => {$(
        item!([$($param: Item<'de>),*] ($($param),*), L,
            |tuple, output| {
                output.array($len)?;
                $(tuple.$index.write::<L>(output)?;)*
                Ok(())
            },
            |input| if input.array()? == $len { Ok(($($param::read::<L>(input)?),*)) } else { Err(Failed) }
        );
    )*};
}

tuples! {
    2: 0 A, 1 B;
    3: 0 A, 1 B, 2 C;
    4: 0 A, 1 B, 2 C, 3 D;
}

/// The impl for a struct, from the type of its keys, and each field after its key in brackets.
macro_rules! record_by_hand {
    ($name:ident $(<$($param:ident),*>)?, $key_type:ty, $([$($key:tt)+] $field:ident)*) => {
        item!([$($($param: Item<'de> + Ord + std::hash::Hash),*)?] $name $(<$($param),*>)?, L,
            |record, output| {
                match L {
                    KEYS => output.map(0 $(+ usize::from(!record.$field.is_absent()))*)?,
                    ARRAY => output.array([$($($key)+),*].len())?,
                }
                $(if L == ARRAY || !record.$field.is_absent() {
                    if L == KEYS {
                        <$key_type>::write::<L>(&$($key)+, output)?;
                    }
                    record.$field.write::<L>(output)?;
                })*
                Ok(())
            },
            |input| {
                if L == ARRAY {
                    if input.array()? != [$($($key)+),*].len() {
                        return Err(Failed);
                    }
                    return Ok(Self { $($field: Item::read::<L>(input)?,)* });
                }
                $(let mut $field = Item::ABSENT;)*
                for _ in 0..input.map()? {
                    match <$key_type>::read::<L>(input)? {
                        $($($key)+ => $field = Ok(Item::read::<L>(input)?),)*
                        _ => return Err(Failed),
                    }
                }
                Ok(Self { $($field: $field?,)* })
            }
        );
    };
}

/// The impl for an enum whose variants have no fields, from each variant after its name in brackets.
macro_rules! units_by_hand {
    ($name:ident, $([$($key:tt)+] $variant:ident)*) => {
        item!([] $name, L,
            |choice, output| match L {
                KEYS => match choice {
                    $(Self::$variant => output.text($($key)+),)*
                },
                ARRAY => output.scalar(choice.clone() as u8),
            },
            |input| match L {
                KEYS => match input.text()? {
                    $($($key)+ => Ok(Self::$variant),)*
                    _ => Err(Failed),
                },
                ARRAY => [$(Self::$variant),*].get(usize::from(input.scalar::<u8>()?)).cloned().ok_or(Failed),
            }
        );
    };
}
