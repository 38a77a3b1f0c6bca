//! Maps and sets, sorted by their encoded keys.

use super::prelude::*;
use super::tree::{Filling, tree_heap};
use alloc::collections::{BTreeMap, BTreeSet};
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

/// The heap to charge before one more entry goes into `map`.
pub(crate) fn entry_heap<K, V>(map: &BTreeMap<K, V>) -> usize {
    tree_heap::<(K, V)>(map.len() + 1).saturating_sub(tree_heap::<(K, V)>(map.len()))
}

/// The most heap that a hash table made for `len` entries takes: it fills up to 7 of 8 buckets.
#[cfg(any(feature = "std", feature = "indexmap"))]
pub(crate) fn table_heap<Entry>(len: usize) -> usize {
    if len == 0 {
        return 0;
    }
    let buckets = len.saturating_add(len / 7 + 1).max(4).checked_next_power_of_two().unwrap_or(usize::MAX);
    buckets.saturating_mul(size_of::<Entry>() + 1).saturating_add(64)
}

/// Both impls for a map of `K` to `V`. `$reserve` makes an empty one for a length, or `None`, and
/// takes `$heap` bytes to do so. The second form spells out writing and reading.
macro_rules! map {
    ($type:ty, $extra:tt, key: $key:tt, heap: $heap:expr, $reserve:expr) => {
        map!(
            $type,
            $extra,
            key: $key,
            |map, writer, cursor| writer.map_of::<P, K, V>(cursor, map.len(), map.iter()),
            |reader| reader.map_of::<P, K, V, Self>(
                |reader, start, len| reader.reserve(start, $heap(len), || $reserve(len)),
                |map, key, value| map.insert(key, value).is_none(),
            )
        );
    };
    ($type:ty, [$($extra:ident: [$($extra_bounds:tt)+])?], key: [$($key_bounds:tt)+],
     |$map:ident, $writer:ident, $cursor:ident| $write:expr, |$reader:ident| $read:expr) => {
        impl<K: Encode, V: Encode, $($extra)?> Encode for $type {
            via_write!();
            const __HEADS: Heads = Heads::MAP;

            #[inline]
            fn __write<'b, P: Profile>(&self, $writer: &mut Writer<'b>, $cursor: Cursor<'b>) -> Written<'b> {
                let $map = self;
                $write
            }

            #[inline]
            fn __same(&self, other: &Self) -> Option<bool> {
                super::sequence::same_by_length(self.len(), other.len())
            }
        }

        impl<'de, K: Decode<'de> + $($key_bounds)+, V: Decode<'de>, $($extra: $($extra_bounds)+)?> Decode<'de>
            for $type
        {
            via_read!('de);
            const __HEADS: Heads = Heads::MAP;

            #[inline]
            fn __read<P: Profile>($reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                $read
            }
        }
    };
}

/// The same for a set of `T`.
macro_rules! set {
    ($type:ty, $extra:tt, key: $key:tt, heap: $heap:expr, $reserve:expr) => {
        set!(
            $type,
            $extra,
            key: $key,
            |set, writer, cursor| writer.set_of::<P, T>(cursor, set.len(), set.iter()),
            |reader| reader.set_of::<P, T, Self>(
                |reader, start, len| reader.reserve(start, $heap(len), || $reserve(len)),
                |set, element| set.insert(element),
            )
        );
    };
    ($type:ty, [$($extra:ident: [$($extra_bounds:tt)+])?], key: [$($key_bounds:tt)+],
     |$set:ident, $writer:ident, $cursor:ident| $write:expr, |$reader:ident| $read:expr) => {
        impl<T: Encode, $($extra)?> Encode for $type {
            via_write!();
            const __HEADS: Heads = Heads::SET;

            #[inline]
            fn __write<'b, P: Profile>(&self, $writer: &mut Writer<'b>, $cursor: Cursor<'b>) -> Written<'b> {
                let $set = self;
                $write
            }

            #[inline]
            fn __same(&self, other: &Self) -> Option<bool> {
                super::sequence::same_by_length(self.len(), other.len())
            }
        }

        impl<'de, T: Decode<'de> + $($key_bounds)+, $($extra: $($extra_bounds)+)?> Decode<'de> for $type {
            via_read!('de);
            const __HEADS: Heads = Heads::SET;

            #[inline]
            fn __read<P: Profile>($reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                $read
            }
        }
    };
}

#[cfg(feature = "indexmap")]
pub(super) use {map, set};

map!(
    BTreeMap<K, V>,
    [],
    key: [Ord],
    |map, writer, cursor| writer.tree_of::<P, K, V, true>(cursor, map.iter()),
    |reader| reader
        .map_of::<P, K, V, _>(Filling::<Self>::new, |map, key, value| map.add((key, value)))
        .map(Filling::finish)
);

set!(
    BTreeSet<T>,
    [],
    key: [Ord],
    |set, writer, cursor| writer.tree_of::<P, T, (), false>(cursor, set.iter().map(|element| (element, &()))),
    |reader| reader.set_of::<P, T, _>(Filling::<Self>::new, Filling::add).map(Filling::finish)
);

#[cfg(feature = "std")]
map!(HashMap<K, V, S>, [S: [BuildHasher + Default]], key: [Eq + Hash], heap: table_heap::<(K, V)>, |len| {
    let mut map = Self::default();
    map.try_reserve(len).ok().map(|()| map)
});

#[cfg(feature = "std")]
set!(HashSet<T, S>, [S: [BuildHasher + Default]], key: [Eq + Hash], heap: table_heap::<T>, |len| {
    let mut set = Self::default();
    set.try_reserve(len).ok().map(|()| set)
});
