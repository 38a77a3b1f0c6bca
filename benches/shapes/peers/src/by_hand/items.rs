//! How each type is written and read: field by field, with a loop that matches each key of a map.

use super::crates::{Failed, Input, Output, Scalar};
use crate::model::*;

/// The layout in which records are maps with text keys, and variants are names.
pub const KEYS: bool = true;
/// The layout in which records are arrays, and variants are numbers.
pub const ARRAY: bool = false;

/// The most items that room is reserved for on the input's word.
const MAX_RESERVED: usize = 1 << 20;

/// A type of the shapes. `LAYOUT` is [`KEYS`] or [`ARRAY`].
pub trait Item: Sized {
    /// The value of a field whose key is missing from its map.
    const ABSENT: Result<Self, Failed> = Err(Failed);

    fn write<const LAYOUT: bool>(&self, output: &mut impl Output) -> Result<(), Failed>;

    fn read<'de, const LAYOUT: bool>(input: &mut impl Input<'de>) -> Result<Self, Failed>;

    /// Whether a field with this value is left out of a map.
    fn is_absent(&self) -> bool {
        false
    }
}

/// An impl of [`Item`], from the bodies of `write` and `read` and any other members.
macro_rules! item {
    (
        [$($param:ident),*] $ty:ty, $layout:ident,
        |$value:ident, $output:ident| $write:expr, |$input:ident| $read:expr $(, $($member:tt)+)?
    ) => {
        impl<$($param: Item),*> Item for $ty {
            #[inline]
            fn write<const $layout: bool>(&self, $output: &mut impl Output) -> Result<(), Failed> {
                let $value = self;
                $write
            }

            #[inline]
            fn read<'de, const $layout: bool>($input: &mut impl Input<'de>) -> Result<Self, Failed> {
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

item!([] String, L, |text, output| output.text(text), |input| input.text().map(String::from));

item!([T] Option<T>, L,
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

item!([T] Vec<T>, L,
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

macro_rules! tuples {
    ($($len:literal: $($index:tt $param:ident),*;)*) => {$(
        item!([$($param),*] ($($param),*), L,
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

macro_rules! record {
    ($name:ident { $($index:literal $field:ident: $ty:ty,)* }) => {
        item!([] $name, L,
            |record, output| {
                match L {
                    KEYS => output.map(0 $(+ usize::from(!record.$field.is_absent()))*)?,
                    ARRAY => output.array([$($index),*].len())?,
                }
                $(if L == ARRAY || !record.$field.is_absent() {
                    if L == KEYS {
                        output.text(stringify!($field))?;
                    }
                    record.$field.write::<L>(output)?;
                })*
                Ok(())
            },
            |input| {
                if L == ARRAY {
                    if input.array()? != [$($index),*].len() {
                        return Err(Failed);
                    }
                    return Ok(Self { $($field: Item::read::<L>(input)?,)* });
                }
                $(let mut $field = <$ty>::ABSENT;)*
                for _ in 0..input.map()? {
                    match input.text()? {
                        $(stringify!($field) => $field = Ok(Item::read::<L>(input)?),)*
                        _ => return Err(Failed),
                    }
                }
                Ok(Self { $($field: $field?,)* })
            }
        );
    };
}

macro_rules! choice {
    ($name:ident { $($index:literal $variant:ident,)* }) => {
        item!([] $name, L,
            |choice, output| match L {
                KEYS => output.text(match choice { $(Self::$variant => stringify!($variant),)* }),
                ARRAY => output.scalar(choice.clone() as u8),
            },
            |input| match L {
                KEYS => match input.text()? {
                    $(stringify!($variant) => Ok(Self::$variant),)*
                    _ => Err(Failed),
                },
                ARRAY => Self::ALL.get(usize::from(input.scalar::<u8>()?)).cloned().ok_or(Failed),
            }
        );
    };
}

crate::schema!(record, choice);
