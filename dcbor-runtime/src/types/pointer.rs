//! References, smart pointers and owners of slices, which are written as what they point to.

use super::prelude::*;
#[cfg(feature = "alloc")]
use crate::{decode::items::ReadArray, decode::map::ReadMap, encode::map::WriteMap};
#[cfg(feature = "alloc")]
use crate::{rules::wipe::Wiped, shape::group::Group, shape::record::Record};
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
use alloc::sync::Arc;
#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, borrow::ToOwned, boxed::Box, rc::Rc, string::String, vec::Vec};

/// The items of `Encode` that make a pointer to a group a group too.
macro_rules! group_as_target {
    ($target:ty) => {
        const __GROUP: &'static $crate::shape::group::Group = <$target>::__GROUP;

        #[inline(always)]
        fn __count_items(&self) -> usize {
            <$target>::__count_items(self)
        }

        #[inline(always)]
        fn __write_items<'b, P: Profile, const HEAD: bool>(
            &self,
            writer: &mut Writer<'b>,
            cursor: Cursor<'b>,
        ) -> Written<'b> {
            <$target>::__write_items::<P, HEAD>(self, writer, cursor)
        }
    };
}
#[cfg(feature = "zeroize")]
pub(super) use group_as_target;

/// `Encode` for a type that dereferences to `$target`. After `as` stands a method that adjusts the type's `Kind`, and
/// further items stand in braces.
macro_rules! encode_as_target {
    ($([$($generics:tt)*] $type:ty => $target:ty $(as $adjust:ident $arguments:tt)? $({ $($further:tt)* })?),+ $(,)?) => {$(
        impl<$($generics)*> Encode for $type {
            via_write!();
            const __HEADS: Heads = <$target>::__HEADS;

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
                <$target>::__write::<P>(self, writer, cursor)
            }

            const __KIND: Kind = <$target>::__KIND.behind_pointer()$(.$adjust $arguments)?;

            #[inline(always)]
            fn __as_key(&self) -> SortKey<'_> {
                <$target>::__as_key(self)
            }

            const __ROOM: usize = <$target>::__ROOM;

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn __write_in<'b, P: Profile>(&self, writer: &mut Writer<'b>, room: Room<'b>) -> Written<'b> {
                <$target>::__write_in::<P>(self, writer, room)
            }

            const __RECORD: &'static $crate::shape::record::Record = <$target>::__RECORD;

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn __write_fields<'b, P: Profile, M: $crate::encode::map::WriteMap<'b, P>>(
                &self,
                writer: &mut Writer<'b>,
                cursor: Cursor<'b>,
                map: M,
            ) -> Written<'b> {
                <$target>::__write_fields(self, writer, cursor, map)
            }

            const __INSIDE_TAG: Option<Heads> = <$target>::__INSIDE_TAG;

            fn __write_tagged<'b, P: Profile, const HEAD: bool>(
                &self,
                writer: &mut Writer<'b>,
                cursor: Cursor<'b>,
            ) -> Written<'b> {
                <$target>::__write_tagged::<P, HEAD>(self, writer, cursor)
            }

            fn __same(&self, other: &Self) -> Option<bool> {
                <$target>::__same(self, other)
            }

            $($($further)*)?
        }
    )+};
}
#[cfg(any(feature = "bytes", feature = "heapless", feature = "zeroize"))]
pub(super) use encode_as_target;

encode_as_target!([T: Encode + ?Sized] &T => T { group_as_target!(T); });
encode_as_target!([T: Encode + ?Sized] &mut T => T { group_as_target!(T); });

#[cfg(feature = "alloc")]
encode_as_target!([] String => str, [T: Encode] Vec<T> => [T]);

// A `Cow` of a user's type dereferences through that user's `Borrow`, which may give another value each time. So a
// `Cow` is no group, whose items are counted before they are written. Nor is it a key that is ranked beforehand.
#[cfg(feature = "alloc")]
encode_as_target!([T: Encode + ToOwned + ?Sized] Cow<'_, T> => T as unless_wrapped());

/// The allocation that holds `counts` reference counts and `len` items, padding included.
#[cfg(feature = "alloc")]
pub(super) fn block_heap<T>(counts: usize, len: usize) -> usize {
    let align = if counts == 0 { 1 } else { align_of::<T>().max(align_of::<usize>()) };
    (counts * size_of::<usize>() + len * size_of::<T>()).next_multiple_of(align)
}

/// A pointer that is made as soon as its target is read. In a debug build, each frame that passed
/// the target on would hold copies of it, for every level of a recursive type.
#[cfg(feature = "alloc")]
struct Held<Pointer>(Pointer);

/// Both impls for a pointer that keeps `$counts` reference counts before the value.
#[cfg(feature = "alloc")]
macro_rules! owning_pointer {
    ($pointer:ident, $counts:expr) => {
        impl<T: Encode + ?Sized> Encode for $pointer<T> {
            via_write!();
            const __HEADS: Heads = T::__HEADS;

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
                if const { T::__ROOM > 0 } && writer.take_free_indirection(&cursor) {
                    return T::__write::<P>(self, writer, cursor);
                }
                writer.indirect(cursor, |writer, cursor| T::__write::<P>(self, writer, cursor))
            }

            const __KIND: Kind = T::__KIND.behind_pointer();

            #[inline(always)]
            fn __as_key(&self) -> SortKey<'_> {
                T::__as_key(self)
            }

            const __ROOM: usize = T::__ROOM;

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn __write_in<'b, P: Profile>(&self, writer: &mut Writer<'b>, room: Room<'b>) -> Written<'b> {
                if writer.take_free_indirection(room.cursor()) {
                    return T::__write_in::<P>(self, writer, room);
                }
                writer.indirect(room.done(), |writer, cursor| T::__write::<P>(self, writer, cursor))
            }

            const __RECORD: &'static Record = T::__RECORD;

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn __write_fields<'b, P: Profile, M: WriteMap<'b, P>>(
                &self,
                writer: &mut Writer<'b>,
                cursor: Cursor<'b>,
                map: M,
            ) -> Written<'b> {
                T::__write_fields(self, writer, cursor, map)
            }

            group_as_target!(T);

            const __INSIDE_TAG: Option<Heads> = T::__INSIDE_TAG;

            fn __write_tagged<'b, P: Profile, const HEAD: bool>(
                &self,
                writer: &mut Writer<'b>,
                cursor: Cursor<'b>,
            ) -> Written<'b> {
                writer.indirect(cursor, |writer, cursor| T::__write_tagged::<P, HEAD>(self, writer, cursor))
            }

            fn __same(&self, other: &Self) -> Option<bool> {
                T::__same(self, other)
            }
        }

        impl<'de, T: Decode<'de>> Decode<'de> for $pointer<T> {
            via_read!('de);
            const __HEADS: Heads = T::__HEADS;

            fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                reader.charge(reader.rest, block_heap::<T>($counts, 1))?;
                reader.indirect::<P, Held<Self>>().map(|Held(pointer)| pointer)
            }

            const __RECORD: &'static Record = T::__RECORD;

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn __read_fields<P: Profile, M: ReadMap<'de, P>>(
                reader: &mut Reader<'_, 'de>,
                map: M,
            ) -> Result<Self, Fail> {
                let start = reader.rest;
                let value = T::__read_fields(reader, map)?;
                reader.charge(start, block_heap::<T>($counts, 1)).map(|()| $pointer::new(value))
            }

            const __GROUP: &'static Group = T::__GROUP;

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn __read_items<P: Profile, A: ReadArray<'de>>(reader: &mut Reader<'_, 'de>, array: A) -> Result<Self, Fail> {
                reader.charge(reader.rest, block_heap::<T>($counts, 1))?;
                T::__read_items::<P, A>(reader, array).map($pointer::new)
            }

            const __INSIDE_TAG: Option<Heads> = T::__INSIDE_TAG;

            fn __read_tagged<P: Profile, const HEAD: bool>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                reader.charge(reader.rest, block_heap::<T>($counts, 1))?;
                reader.indirectly(|reader| T::__read_tagged::<P, HEAD>(reader).map($pointer::new))
            }
        }

        impl<'de, T: Decode<'de>> Decode<'de> for Held<$pointer<T>> {
            via_read!('de);

            fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                // Chosen in a constant, so that no frame has room for a large value.
                let read: fn(&mut Reader<'_, 'de>) -> Result<$pointer<T>, Fail> = const {
                    match T::__KIND {
                        Kind::Large => |reader| T::__read_boxed::<P>(reader).map($pointer::from),
                        _ if size_of::<T>() > 512 => |reader| put_apart(T::__read::<P>(reader), $pointer::new),
                        _ => |reader| T::__read::<P>(reader).map($pointer::new),
                    }
                };
                read(reader).map(Held)
            }
        }

        impl<'de> Decode<'de> for $pointer<str> {
            via_read!('de);
            const __HEADS: Heads = Heads::TEXT;

            fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                let start = reader.rest;
                let text = reader.indirect::<P, &str>()?;
                reader.charge(start, block_heap::<u8>($counts, text.len()))?;
                Ok(text.into())
            }
        }

        impl<'de, T: Decode<'de>> Decode<'de> for $pointer<[T]> {
            via_read!('de);
            const __HEADS: Heads = Heads::sequence(T::__KIND.is_byte());

            fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                let start = reader.rest;
                let items = reader.indirect::<P, Vec<T>>()?;
                // A box takes the vector's allocation; a counted pointer makes a copy.
                if $counts == 0 {
                    return Ok(items.into());
                }
                let items = Wiped::new(items);
                reader.charge(start, block_heap::<T>($counts, items.len()))?;
                Ok(items.move_into())
            }
        }
    };
}

#[cfg(feature = "alloc")]
owning_pointer!(Box, 0);
#[cfg(feature = "alloc")]
owning_pointer!(Rc, 2);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
owning_pointer!(Arc, 2);

/// Moves a value that was read to the heap. The move takes a second copy, which a recursive type then does not keep on
/// the stack at each level.
#[cfg(feature = "alloc")]
#[inline(never)]
fn put_apart<T, B>(read: Result<T, Fail>, new: impl FnOnce(T) -> B) -> Result<B, Fail> {
    read.map(new)
}
