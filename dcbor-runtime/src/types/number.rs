//! Booleans, integers and floats.

use super::prelude::*;
use crate::rules::integer::Wide;
use crate::rules::{float, head};
use core::num::NonZero;
use half::f16;

/// Both impls of a `Copy` type. `$same` says whether equal values, and no others, have equal bytes.
macro_rules! scalar {
    ($type:ty, $heads:expr, same: $same:literal,
     |$value:ident, $writer:ident, $cursor:ident| $write:expr, $(in_room: |$room:ident| $write_in:expr,)?
     |$reader:ident| $read:expr
     $(, { $($encode_items:item)* }, { $($decode_items:item)* })?) => {
        impl Encode for $type {
            via_write!();
            const __HEADS: Heads = $heads;

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn __write<'b, P: Profile>(&self, $writer: &mut Writer<'b>, $cursor: Cursor<'b>) -> Written<'b> {
                let $value = *self;
                $write
            }

            $(
                const __ROOM: usize = Room::NUMBER;

                #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
                fn __write_in<'b, P: Profile>(&self, $writer: &mut Writer<'b>, $room: Room<'b>) -> Written<'b> {
                    let ($value, _) = (*self, &$writer);
                    $write_in
                }
            )?

            fn __same(&self, other: &Self) -> Option<bool> {
                $same.then(|| self == other)
            }

            $($($encode_items)*)?
        }

        impl<'de> Decode<'de> for $type {
            via_read!('de);
            const __HEADS: Heads = $heads;

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn __read<P: Profile>($reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                $read
            }

            $($($decode_items)*)?
        }
    };
}

scalar!(
    bool,
    Heads::BOOL,
    same: true,
    |value, writer, cursor| writer.put(cursor, &[head::FALSE + u8::from(value)]),
    in_room: |room| Ok(room.put(&[head::FALSE + u8::from(value)]).done()),
    |reader| match reader.rest.split_first() {
        Some((&initial @ (head::FALSE | head::TRUE), rest)) => {
            reader.rest = rest;
            Ok(initial == head::TRUE)
        }
        _ => Err(reader.mismatch::<P>("a boolean")),
    }
);

scalar!(
    u8,
    Heads::UNSIGNED,
    same: true,
    |value, writer, cursor| writer.integer(cursor, head::UNSIGNED, value.into()),
    in_room: |room| Ok(room.head(head::UNSIGNED, value.into())),
    |reader| reader.unsigned::<P, Self>(),
    {
        const __KIND: Kind = Kind::Byte;

        #[inline(always)]
        fn __as_key(&self) -> SortKey<'_> {
            SortKey { number: (*self).into(), ..SortKey::NONE }
        }

        #[inline(always)]
        fn __as_bytes(items: &[u8]) -> Option<&[u8]> {
            Some(items)
        }
    },
    {
        const __KIND: Kind = Kind::Byte;

        #[inline(always)]
        fn __from_byte(byte: u8) -> Option<u8> {
            Some(byte)
        }

        #[inline(always)]
        fn __from_byte_array<const N: usize>(bytes: &[u8; N]) -> Option<[u8; N]> {
            Some(*bytes)
        }

        #[cfg(feature = "alloc")]
        #[inline(always)]
        fn __vec_from_bytes(bytes: &[u8]) -> alloc::vec::Vec<u8> {
            bytes.to_vec()
        }
    }
);

#[inline(always)]
fn major(value: i64) -> u8 {
    (value >> 63) as u8 & head::NEGATIVE
}

/// The argument of a signed integer's head. The work is done in the integer's own width, so that the compiler
/// knows the argument's range.
macro_rules! argument {
    ($value:ident) => {
        ($value ^ ($value >> (Self::BITS - 1))).cast_unsigned() as u64
    };
}

macro_rules! basic_integers {
    ($($unsigned:ty),+; $($signed:ty),+) => {
        $(scalar!(
            $unsigned,
            Heads::UNSIGNED,
            same: true,
            |value, writer, cursor| writer.integer(cursor, head::UNSIGNED, value as u64),
            in_room: |room| Ok(room.head(head::UNSIGNED, value as u64)),
            |reader| reader.unsigned::<P, Self>(),
            {
                const __KIND: Kind = Kind::Unsigned;

                #[inline(always)]
                fn __as_key(&self) -> SortKey<'_> {
                    SortKey { number: *self as u64, ..SortKey::NONE }
                }
            },
            {}
        );)+
        $(scalar!(
            $signed,
            Heads::INTEGER,
            same: true,
            |value, writer, cursor| writer.integer(cursor, major(value as i64), argument!(value)),
            in_room: |room| Ok(room.head(major(value as i64), argument!(value))),
            |reader| reader.signed::<P, Self>()
        );)+
    };
}

basic_integers!(u16, u32, u64, usize; i8, i16, i32, i64, isize);

scalar!(
    u128,
    Heads::UNSIGNED.or(Heads::BIGNUM),
    same: true,
    |value, writer, cursor| writer.wide::<P>(cursor, Wide { negative: false, argument: &value.to_be_bytes() }),
    |reader| reader.wide::<P, _>("u128", |wide| wide.argument_u128().filter(|_| !wide.negative))
);

scalar!(
    i128,
    Heads::INTEGER.or(Heads::BIGNUM),
    same: true,
    |value, writer, cursor| {
        let argument = (value ^ (value >> 127)).to_be_bytes();
        writer.wide::<P>(cursor, Wide { negative: value < 0, argument: &argument })
    },
    |reader| reader.wide::<P, _>("i128", |wide| wide.to_i128())
);

macro_rules! non_zero {
    ($($int:ty),+) => {$(
        scalar!(
            NonZero<$int>,
            <$int as Encode>::__HEADS,
            same: true,
            |value, writer, cursor| value.get().__write::<P>(writer, cursor),
            |reader| {
                let start = reader.rest;
                NonZero::new(reader.read::<P, $int>()?).ok_or_else(|| {
                    // A float that the type does not hold has the wrong type.
                    if P::LENIENT && head::major(start[0]) == head::SIMPLE {
                        return reader.context.mismatch::<P>(start, "an integer");
                    }
                    let message = format_args!("expected an integer other than zero");
                    reader.context.fail_saying(start, ErrorKind::OutOfRange, message)
                })
            }
        );
    )+};
}

non_zero!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

scalar!(
    f64,
    Heads::FLOAT,
    same: false,
    |value, writer, cursor| writer.float::<P>(cursor, value),
    in_room: |room| writer.double_in::<P>(room, value),
    |reader| reader.float::<P>()
);

scalar!(
    f32,
    Heads::FLOAT,
    same: false,
    |value, writer, cursor| writer.single::<P>(cursor, value),
    in_room: |room| writer.single_in::<P>(room, value),
    |reader| reader.single::<P>()
);

scalar!(
    f16,
    Heads::FLOAT,
    same: false,
    |value, writer, cursor| writer.float::<P>(cursor, value.to_f64_const()),
    |reader| {
        let convert = |value| float::to_half(float::to_single(value)?);
        let (half, rest) = reader.detach().narrow::<P, _>("f16", convert)?;
        reader.rest = rest;
        Ok(half)
    }
);
