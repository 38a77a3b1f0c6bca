//! Tuples, and the types without content.

use super::prelude::*;
use crate::decode::items::{Own, ReadArray};
use crate::shape::group::{Group, Member};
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

/// The grammar of a tuple with these `$index`es, by the heads of the trait `$coded`.
macro_rules! group {
    ($coded:path, $($index:tt)+) => {
        &Group::new(&[&[Member::item("0", <T0 as $coded>::__HEADS).and([$($index),+].len() - 1)]])
    };
}

macro_rules! tuple {
    ($($item:ident $index:tt)+) => {
        impl<$($item: Encode),+> Encode for ($($item,)+) {
            via_write!();
            const __HEADS: Heads = Heads::ARRAY.of_len([$($index),+].len());
            const __GROUP: &'static Group = group!(Encode, $($index)+);

            #[inline(always)]
            fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
                self.__write_items::<P, true>(writer, cursor)
            }

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn __write_items<'b, P: Profile, const HEAD: bool>(
                &self,
                writer: &mut Writer<'b>,
                cursor: Cursor<'b>,
            ) -> Written<'b> {
                let cursor = if HEAD { writer.array(cursor, [$($index),+].len())? } else { cursor };
                $(let cursor = writer.element::<P, $item>(cursor, &self.$index, $index)?;)+
                Ok(if HEAD { cursor.close() } else { cursor })
            }
        }

        impl<'de, $($item: Decode<'de>),+> Decode<'de> for ($($item,)+) {
            via_read!('de);
            const __HEADS: Heads = Heads::ARRAY.of_len([$($index),+].len());
            const __GROUP: &'static Group = group!(Decode<'de>, $($index)+);

            #[inline(always)]
            fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                Self::__read_items::<P, _>(reader, Own)
            }

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn __read_items<P: Profile, A: ReadArray<'de>>(reader: &mut Reader<'_, 'de>, _: A) -> Result<Self, Fail> {
                if A::IS_OWN {
                    reader.array::<P>([$($index),+].len())?;
                }
                let tuple = ($(reader.element::<P, $item>($index)?,)+);
                if A::IS_OWN {
                    reader.close();
                }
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
