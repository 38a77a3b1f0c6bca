//! Ordered sequences: byte strings if they hold `u8`, and arrays otherwise.

use super::prelude::*;
use crate::rules::head;
#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, collections::LinkedList, collections::VecDeque, vec::Vec};

impl<T: Encode> Encode for [T] {
    via_write!();
    const __HEADS: Heads = Heads::sequence(T::__BYTE);

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        match T::__as_bytes(self) {
            Some(bytes) => writer.bytes(cursor, bytes),
            None => writer.array_of::<P, T>(cursor, self.len(), self.iter()),
        }
    }

    const __ROOM: usize = if T::__BYTE { Room::STRING } else { 1 };

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __write_in<'b, P: Profile>(&self, writer: &mut Writer<'b>, room: Room<'b>) -> Written<'b> {
        match T::__as_bytes(self) {
            Some(bytes) => writer.bytes_in(room, bytes),
            None if self.is_empty() && room.depth() > 0 => Ok(room.put(&[crate::rules::head::ARRAY]).done()),
            None => room.done().level(|cursor| writer.items_of::<P, T>(cursor, self.len(), self.iter())),
        }
    }

    #[inline]
    fn __same(&self, other: &Self) -> Option<bool> {
        same_by_length(self.len(), other.len())
    }
}

/// Whether two collections have the same encoding, if their lengths tell.
#[inline]
pub(super) fn same_by_length(own: usize, other: usize) -> Option<bool> {
    (own != other || own == 0).then_some(own == other)
}

impl<T: Encode, const N: usize> Encode for [T; N] {
    via_write!();
    const __HEADS: Heads = Heads::sequence(T::__BYTE);

    #[inline]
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
    const __HEADS: Heads = Heads::sequence(T::__BYTE);

    #[inline]
    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        if reader.holds_bytes::<P, T>() {
            let bytes = reader.read::<P, &[u8; N]>()?;
            return T::__from_byte_array(bytes).ok_or_else(|| reader.fail(ErrorKind::BrokenCodec));
        }
        reader.array::<P>(N, false)?;
        let mut items = [const { None }; N];
        for (index, item) in items.iter_mut().enumerate() {
            *item = Some(reader.element::<P, T>(index)?);
        }
        reader.close();
        Ok(items.map(|item| item.expect("the loop fills every item")))
    }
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
    const __HEADS: Heads = Heads::BYTES;

    #[inline]
    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let start = reader.rest;
        let bytes = reader.bytes::<P>()?;
        bytes.try_into().map_err(|_| reader.wrong_length(start, format_args!("{N}"), bytes.len() as u64))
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
    const __HEADS: Heads = Heads::sequence(T::__BYTE);

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let start = reader.rest;
        if reader.holds_bytes::<P, T>() {
            let bytes = reader.bytes::<P>()?;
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
    for index in 0..len {
        let item = items.element::<P, T>(index)?;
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
    if !T::__BYTE {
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
            const __HEADS: Heads = Heads::sequence(T::__BYTE);

            fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
                write_scattered::<P, T>(writer, cursor, self.len(), self.iter())
            }
        }

        impl<'de, T: Decode<'de>> Decode<'de> for $sequence<T> {
            via_read!('de);
            const __HEADS: Heads = Heads::sequence(T::__BYTE);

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
scattered!(LinkedList, size_of::<(usize, usize, T)>(), LinkedList::from_iter);
