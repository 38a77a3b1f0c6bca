//! Tuples, and the types without content.

use super::prelude::*;
use core::marker::PhantomData;

macro_rules! null {
    ([$($generics:tt)*] $type:ty, $value:expr) => {
        impl<$($generics)*> Encode for $type {
            via_write!();
            const __HEADS: Heads = Heads::NULL;

            fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
                writer.null(cursor)
            }
        }

        impl<'de, $($generics)*> Decode<'de> for $type {
            via_read!('de);
            const __HEADS: Heads = Heads::NULL;

            fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                reader.null::<P>().map(|()| $value)
            }
        }
    };
}

null!([](), ());
null!([T: ?Sized] PhantomData<T>, PhantomData);

macro_rules! tuple {
    ($($item:ident $index:tt)+) => {
        impl<$($item: Encode),+> Encode for ($($item,)+) {
            via_write!();
            const __HEADS: Heads = Heads::ARRAY.of_len([$($index),+].len());

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
                let cursor = writer.array(cursor, [$($index),+].len())?;
                $(let cursor = writer.element::<P, $item>(cursor, &self.$index, $index)?;)+
                Ok(cursor.close())
            }
        }

        impl<'de, $($item: Decode<'de>),+> Decode<'de> for ($($item,)+) {
            via_read!('de);
            const __HEADS: Heads = Heads::ARRAY.of_len([$($index),+].len());

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                reader.array::<P>([$($index),+].len())?;
                let tuple = ($(reader.element::<P, $item>($index)?,)+);
                reader.close();
                Ok(tuple)
            }
        }
    };
}

/// Calls a macro with the type parameters and indices of each tuple of 1 to 16 items.
macro_rules! for_each_tuple {
    ($callback:ident) => {
        for_each_tuple!($callback [] T0 0 T1 1 T2 2 T3 3 T4 4 T5 5 T6 6 T7 7 T8 8 T9 9 T10 10 T11 11 T12 12
            T13 13 T14 14 T15 15);
    };
    ($callback:ident [$($done:tt)*] $item:ident $index:tt $($later:tt)*) => {
        $callback!($($done)* $item $index);
        for_each_tuple!($callback [$($done)* $item $index] $($later)*);
    };
    ($callback:ident [$($done:tt)*]) => {};
}
pub(crate) use for_each_tuple;

for_each_tuple!(tuple);
