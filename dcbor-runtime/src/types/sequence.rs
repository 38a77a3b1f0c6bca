//! Ordered sequences: byte strings if they hold `u8`, and arrays otherwise.

use super::prelude::*;
use crate::decode::context::Context;
use crate::rules::head;
#[cfg(feature = "alloc")]
use crate::rules::wipe::Wiped;
use crate::tuning::COMPACT;
#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box, collections::LinkedList, collections::VecDeque, vec::Vec};

impl<T: Encode> Encode for [T] {
    via_write!();
    const __HEADS: Heads = Heads::sequence(T::__KIND.is_byte());

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        match T::__as_bytes(self) {
            Some(bytes) => writer.bytes(cursor, bytes),
            None => writer.array_of::<P, T>(cursor, self.len(), self.iter()),
        }
    }

    const __ROOM: usize = if T::__KIND.is_byte() { Room::STRING } else { 1 };

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __write_in<'b, P: Profile>(&self, writer: &mut Writer<'b>, room: Room<'b>) -> Written<'b> {
        match T::__as_bytes(self) {
            Some(bytes) => writer.bytes_in(room, bytes),
            None if self.is_empty() && room.depth() > 0 => Ok(room.put(&[crate::rules::head::ARRAY]).done()),
            None => {
                room.done().at_same_depth(|cursor| writer.items_of::<P, T>(cursor, self.len(), self.iter()))
            }
        }
    }

    fn __same(&self, other: &Self) -> Option<bool> {
        same_by_length(self.len(), other.len())
    }
}

/// Whether two collections have the same encoding, if their lengths tell.
pub(super) fn same_by_length(own: usize, other: usize) -> Option<bool> {
    (own != other || own == 0).then_some(own == other)
}

impl<T: Encode, const N: usize> Encode for [T; N] {
    via_write!();
    const __HEADS: Heads = Heads::sequence(T::__KIND.is_byte()).of_len(N);

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        if let Some(bytes) = T::__as_bytes(self) {
            let cursor = writer.head(cursor, head::BYTES, N as u64)?;
            return writer.put(cursor, bytes);
        }
        writer.array_of::<P, T>(cursor, N, self.iter())
    }
}

impl<'de, T: Decode<'de>, const N: usize> Decode<'de> for [T; N] {
    via_read!('de);
    const __HEADS: Heads = Heads::sequence(T::__KIND.is_byte()).of_len(N);

    #[inline]
    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        if reader.holds_bytes::<P, T>() {
            let bytes = reader.byte_array::<P, N>()?;
            return T::__from_byte_array(bytes).ok_or_else(|| reader.fail(ErrorKind::BrokenCodec));
        }
        read_array::<P, T, N>(reader, |reader, index| reader.element::<P, T>(index))
    }

    #[cfg(feature = "alloc")]
    const __KIND: Kind = if size_of::<Self>() > 16 << 10 { Kind::Large } else { Kind::Other };

    #[cfg(feature = "alloc")]
    fn __read_boxed<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Box<Self>, Fail> {
        let start = reader.rest;
        let items = if reader.holds_bytes::<P, T>() {
            T::__vec_from_bytes(reader.byte_array::<P, N>()?)
        } else {
            reader.array::<P>(N)?;
            let mut items = Vec::new();
            items.try_reserve_exact(N).map_err(|_| reader.context.fail(start, ErrorKind::AllocLimit))?;
            for index in 0..N {
                items.push(reader.element::<P, T>(index)?);
            }
            reader.close();
            items
        };
        items.try_into().map_err(|_| reader.context.fail(start, ErrorKind::BrokenCodec))
    }
}

/// Reads an array of `N` items, each through `item`, which is given its index.
pub(super) fn read_array<'de, P: Profile, T, const N: usize>(
    reader: &mut Reader<'_, 'de>,
    mut item: impl FnMut(&mut Reader<'_, 'de>, usize) -> Result<T, Fail>,
) -> Result<[T; N], Fail> {
    reader.array::<P>(N)?;
    let mut items = [const { None }; N];
    for (index, place) in items.iter_mut().enumerate() {
        *place = Some(item(reader, index)?);
    }
    reader.close();
    Ok(items.map(|item| item.expect("the loop fills every item")))
}

impl<'de> Reader<'_, 'de> {
    /// Reads the byte string of a sequence that could be an array too, with a codec.
    #[inline(always)]
    pub(super) fn sequence_bytes<P: Profile>(&mut self) -> Result<&'de [u8], Fail> {
        let start = self.rest;
        self.bytes::<P>().map_err(|Fail| if COMPACT { Fail } else { advise_codec(self.context, start) })
    }

    fn byte_array<P: Profile, const N: usize>(&mut self) -> Result<&'de [u8; N], Fail> {
        let start = self.rest;
        let bytes = self.sequence_bytes::<P>()?;
        self.exactly(start, bytes)
    }

    fn exactly<const N: usize>(&mut self, start: &[u8], bytes: &'de [u8]) -> Result<&'de [u8; N], Fail> {
        bytes.try_into().map_err(|_| self.wrong_length(start, format_args!("{N}"), bytes.len() as u64))
    }
}

#[cold]
#[inline(never)]
fn advise_codec(context: &mut Context, at: &[u8]) -> Fail {
    if head::split_argument(at, head::ARRAY).is_none() {
        return Fail;
    }
    let message = format_args!("expected a byte string, found an array (which `codecs::u8_array` reads)");
    context.fail_saying(at, ErrorKind::WrongType, message)
}

impl<'de: 'a, 'a> Decode<'de> for &'a [u8] {
    via_read!('de);
    const __HEADS: Heads = Heads::BYTES;

    #[inline]
    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        reader.bytes::<P>()
    }
}

impl<'de: 'a, 'a, const N: usize> Decode<'de> for &'a [u8; N] {
    via_read!('de);
    const __HEADS: Heads = Heads::BYTES.of_len(N);

    #[inline]
    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let start = reader.rest;
        let bytes = reader.bytes::<P>()?;
        reader.exactly(start, bytes)
    }
}

#[cfg(feature = "alloc")]
impl<'de: 'a, 'a> Decode<'de> for Cow<'a, [u8]> {
    via_read!('de);
    const __HEADS: Heads = Heads::BYTES;

    #[inline]
    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        reader.bytes::<P>().map(Cow::Borrowed)
    }
}

#[cfg(feature = "alloc")]
impl<'de, T: Decode<'de>> Decode<'de> for Vec<T> {
    via_read!('de);
    const __HEADS: Heads = Heads::sequence(T::__KIND.is_byte());

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let start = reader.rest;
        if reader.holds_bytes::<P, T>() {
            let bytes = reader.sequence_bytes::<P>()?;
            reader.charge(start, bytes.len())?;
            return Ok(T::__vec_from_bytes(bytes));
        }
        // Empty arrays are common, and need no call.
        if reader.depth > 0 && reader.eat(&[head::ARRAY]) {
            return Ok(Vec::new());
        }
        reader.fork(|reader| read_items::<P, T>(reader))
    }
}

/// Out of line, so that the loop has the registers to itself.
#[cfg(feature = "alloc")]
#[inline(never)]
fn read_items<'de, P: Profile, T: Decode<'de>>(reader: &mut Reader<'_, 'de>) -> Result<Vec<T>, Fail> {
    let start = reader.rest;
    let mut items = reader.detach();
    let len = items.open_claimed::<P>(head::ARRAY)?;
    let mut vec = items.vec(start, len)?;
    while vec.len() < len {
        let item = items.element::<P, T>(vec.len())?;
        // With room seen to be there, `push` cannot grow the vector, which then stays in registers.
        if vec.len() == vec.capacity() {
            return Err(items.fail(ErrorKind::AllocLimit));
        }
        vec.push(item);
    }
    reader.rest = items.rest;
    Ok(vec)
}

/// Writes a sequence that is not one slice. `len` is the true number of its items.
#[cfg(any(feature = "alloc", feature = "heapless"))]
pub(super) fn write_scattered<'b, 'v, P: Profile, T: Encode + 'v>(
    writer: &mut Writer<'b>,
    cursor: Cursor<'b>,
    len: usize,
    items: impl Iterator<Item = &'v T>,
) -> Written<'b> {
    if !const { T::__KIND.is_byte() } {
        return writer.array_of::<P, T>(cursor, len, items);
    }
    let cursor = writer.head(cursor, head::BYTES, len as u64)?;
    let mut bytes = items.filter_map(|byte| T::__as_bytes(core::slice::from_ref(byte)));
    bytes.try_fold(cursor, |cursor, byte| writer.put(cursor, byte))
}

/// Both impls for a sequence that is not one slice, and that takes `$links` more bytes of heap
/// for each `T` than the vector that it is made from.
#[cfg(feature = "alloc")]
macro_rules! scattered {
    ($sequence:ident, $links:expr, $from_vec:expr) => {
        impl<T: Encode> Encode for $sequence<T> {
            via_write!();
            const __HEADS: Heads = Heads::sequence(T::__KIND.is_byte());

            fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
                write_scattered::<P, T>(writer, cursor, self.len(), self.iter())
            }
        }

        impl<'de, T: Decode<'de>> Decode<'de> for $sequence<T> {
            via_read!('de);
            const __HEADS: Heads = Heads::sequence(T::__KIND.is_byte());

            fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                let start = reader.rest;
                let items = reader.read::<P, Vec<T>>()?;
                reader.charge(start, items.len().saturating_mul($links))?;
                Ok($from_vec(items))
            }
        }
    };
}

#[cfg(feature = "alloc")]
scattered!(VecDeque, 0, VecDeque::from);
#[cfg(feature = "alloc")]
scattered!(LinkedList, size_of::<(usize, usize, T)>(), |items| Wiped::new(items).drain(..).collect());
