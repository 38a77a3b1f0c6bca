//! References, smart pointers and owners of slices, which are written as what they point to.

use super::prelude::*;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
use alloc::sync::Arc;
#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, borrow::ToOwned, boxed::Box, rc::Rc, string::String, vec::Vec};

/// `Encode` for a type that dereferences to `$target`.
macro_rules! encode_as_target {
    ($([$($generics:tt)*] $type:ty => $target:ty),+ $(,)?) => {$(
        impl<$($generics)*> Encode for $type {
            via_write!();
            const __HEADS: Heads = <$target>::__HEADS;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
                <$target>::__write::<P>(self, writer, cursor)
            }

            #[inline]
            fn __same(&self, other: &Self) -> Option<bool> {
                <$target>::__same(self, other)
            }
        }
    )+};
}
#[cfg(any(feature = "bytes", feature = "heapless"))]
pub(super) use encode_as_target;

encode_as_target!([T: Encode + ?Sized] &T => T, [T: Encode + ?Sized] &mut T => T);

#[cfg(feature = "alloc")]
encode_as_target!([] String => str, [T: Encode] Vec<T> => [T], [T: Encode + ToOwned + ?Sized] Cow<'_, T> => T);

/// Both impls for a pointer whose allocation has `$header` bytes before the value.
#[cfg(feature = "alloc")]
macro_rules! owning_pointer {
    ($pointer:ident, $header:expr) => {
        impl<T: Encode + ?Sized> Encode for $pointer<T> {
            via_write!();
            const __HEADS: Heads = T::__HEADS;

            #[inline]
            fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
                writer.indirect(cursor, |writer, cursor| T::__write::<P>(self, writer, cursor))
            }

            #[inline]
            fn __same(&self, other: &Self) -> Option<bool> {
                T::__same(self, other)
            }
        }

        impl<'de, T: Decode<'de>> Decode<'de> for $pointer<T> {
            via_read!('de);
            const __HEADS: Heads = T::__HEADS;

            #[inline]
            fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                reader.charge(reader.rest, $header + size_of::<T>())?;
                reader.indirect::<P, T>().map($pointer::new)
            }
        }

        impl<'de> Decode<'de> for $pointer<str> {
            via_read!('de);
            const __HEADS: Heads = Heads::TEXT;

            #[inline]
            fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                let start = reader.rest;
                let text = reader.indirect::<P, &str>()?;
                reader.charge(start, $header + text.len())?;
                Ok(text.into())
            }
        }

        impl<'de, T: Decode<'de>> Decode<'de> for $pointer<[T]> {
            via_read!('de);
            const __HEADS: Heads = Heads::sequence(T::__BYTE);

            #[inline]
            fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                let start = reader.rest;
                let items = reader.indirect::<P, Vec<T>>()?;
                // A box takes the vector's allocation; a counted pointer makes a copy.
                if $header > 0 {
                    reader.charge(start, $header + size_of_val(&items[..]))?;
                }
                Ok(items.into())
            }
        }
    };
}

#[cfg(feature = "alloc")]
const COUNTS: usize = 2 * size_of::<usize>();

#[cfg(feature = "alloc")]
owning_pointer!(Box, 0);
#[cfg(feature = "alloc")]
owning_pointer!(Rc, COUNTS);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
owning_pointer!(Arc, COUNTS);
