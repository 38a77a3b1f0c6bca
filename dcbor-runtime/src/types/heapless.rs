//! heapless's collections: the wire forms of the standard ones, up to a capacity.

use super::each::sequence::bounded;
use super::keyed::{map, set};
use super::max_len::sequence_len;
use super::pointer::encode_as_target;
use super::prelude::*;
use super::sequence::{same_by_length, write_scattered};
use crate::encode::max_len::MaxLen;
use crate::shape::len::head_len;
use core::hash::{BuildHasher, Hash};
use heapless::{Deque, IndexMap, IndexSet, LenType, LinearMap, String, Vec};

impl<'de> Reader<'_, 'de> {
    /// Reads an ordered sequence. `push` is called at most `capacity` times, so it cannot fail.
    fn bounded<P: Profile, T: Decode<'de>, C: Default>(
        &mut self,
        capacity: usize,
        push: impl Fn(&mut C, T) -> Result<(), T>,
    ) -> Result<C, Fail> {
        let start = self.rest;
        if self.holds_bytes::<P, T>() {
            let bytes = self.sequence_bytes::<P>()?;
            let mut items = self.empty_within(start, bytes.len(), capacity)?;
            for byte in bytes.iter().copied().filter_map(T::__from_byte) {
                let _ = push(&mut items, byte);
            }
            return Ok(items);
        }
        bounded::<P, T, C>(self, capacity, |reader, index| reader.element::<P, T>(index), push)
    }
}

encode_as_target!([T: Encode, const N: usize, L: LenType] Vec<T, N, L> => [T]);

impl<const N: usize, L: LenType> Encode for String<N, L> {
    via_write!();
    const __HEADS: Heads = Heads::TEXT;

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        // NFC can make text longer, and the type must be able to read what it writes.
        #[cfg(feature = "alloc")]
        if P::DCBOR && !self.is_ascii() && crate::rules::text::nfc::normalized_len(self) > N as u64 {
            let message = format_args!("text has more than {N} bytes in NFC");
            return Err(writer
                .fail_ahead(&cursor, crate::error::Error::new(ErrorKind::WrongLength, 0).saying(message)));
        }
        writer.text::<P>(cursor, self)
    }

    fn __same(&self, other: &Self) -> Option<bool> {
        self.as_str().__same(other)
    }
}

impl<'de, const N: usize, L: LenType> Decode<'de> for String<N, L> {
    via_read!('de);
    const __HEADS: Heads = Heads::TEXT;

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let start = reader.rest;
        let text = reader.text::<P>()?;
        let mut string: Self = reader.empty_within(start, text.len(), N)?;
        let _ = string.push_str(text);
        Ok(string)
    }
}

impl<const N: usize, L: LenType> MaxLen for String<N, L> {
    const MAX_LEN: usize = sequence_len::<u8>(N);
}

impl<'de, T: Decode<'de>, const N: usize, L: LenType> Decode<'de> for Vec<T, N, L> {
    via_read!('de);
    const __HEADS: Heads = Heads::sequence(T::__KIND.is_byte());

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        reader.bounded::<P, T, Self>(N, Self::push)
    }
}

impl<T: MaxLen, const N: usize, L: LenType> MaxLen for Vec<T, N, L> {
    const MAX_LEN: usize = sequence_len::<T>(N);
}

impl<T: Encode, const N: usize> Encode for Deque<T, N> {
    via_write!();
    const __HEADS: Heads = Heads::sequence(T::__KIND.is_byte());

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        write_scattered::<P, T>(writer, cursor, self.len(), self.iter())
    }

    fn __same(&self, other: &Self) -> Option<bool> {
        same_by_length(self.len(), other.len())
    }
}

impl<'de, T: Decode<'de>, const N: usize> Decode<'de> for Deque<T, N> {
    via_read!('de);
    const __HEADS: Heads = Heads::sequence(T::__KIND.is_byte());

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        reader.bounded::<P, T, Self>(N, Self::push_back)
    }
}

impl<T: MaxLen, const N: usize> MaxLen for Deque<T, N> {
    const MAX_LEN: usize = sequence_len::<T>(N);
}

/// All impls for a map of up to `N` entries, with a hasher `S` or without one.
macro_rules! bounded_map {
    ($type:ty $(, hasher: $hasher:ident)?, key: [$($key:tt)+]) => {
        map!($type, [const N: usize] $(, hasher: $hasher)?, key: [$($key)+] [$($key)+], |reader, read| {
            reader.map_of::<P, K, V, Self>(
                read,
                |reader, start, len| reader.empty_within(start, len, N),
                |map, key, value| matches!(map.insert(key, value), Ok(None)),
            )
        });

        impl<K: MaxLen + $($key)+, V: MaxLen, $($hasher,)? const N: usize> MaxLen for $type {
            const MAX_LEN: usize = head_len(N) + N * (K::MAX_LEN + V::MAX_LEN);
        }
    };
}

bounded_map!(LinearMap<K, V, N>, key: [Eq]);
bounded_map!(IndexMap<K, V, S, N>, hasher: S, key: [Eq + Hash]);

set!(IndexSet<T, S, N>, [const N: usize], hasher: S, key: [Eq + Hash], |reader| {
    reader.set_of::<P, T, Self>(
        |reader, start, len| reader.empty_within(start, len, N),
        |set, element| matches!(set.insert(element), Ok(true)),
    )
});

impl<T: MaxLen, S, const N: usize> MaxLen for IndexSet<T, S, N> {
    const MAX_LEN: usize = head_len(N) + N * T::MAX_LEN;
}
