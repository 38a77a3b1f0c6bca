//! Maps and sets, sorted by their encoded keys.

use super::keyed::{map, set};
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

map!(
    BTreeMap<K, V>,
    [],
    key: [] [Ord],
    |reader, read| reader
        .map_of::<P, K, V, _>(read, Filling::<Self>::new, |map, key, value| map.add((key, value)))
        .map(Filling::finish),
    |map, writer, cursor| writer.tree_of::<P, K, V, true>(cursor, map.iter())
);

set!(
    BTreeSet<T>,
    [],
    key: [Ord],
    |reader| reader.set_of::<P, T, _>(Filling::<Self>::new, Filling::add).map(Filling::finish),
    |set, writer, cursor| writer.tree_of::<P, T, (), false>(cursor, set.iter().map(|element| (element, &())))
);

/// The impls for a hash map and its set. `$heap` is what their method `$reserve` takes.
#[cfg(any(feature = "std", feature = "indexmap"))]
macro_rules! tables {
    ($map:ident, $set:ident, $heap:ident, $reserve:ident) => {
        map!($map<K, V, S>, [], hasher: S, key: [] [Eq + Hash], |reader, read| {
            let reserve = tables!($heap::<(K, V)>, $reserve);
            reader.map_of::<P, K, V, Self>(read, reserve, |map, key, value| map.insert(key, value).is_none())
        });

        set!($set<T, S>, [], hasher: S, key: [Eq + Hash], |reader| {
            reader.set_of::<P, T, Self>(tables!($heap::<T>, $reserve), Self::insert)
        });
    };
    ($heap:expr, $reserve:ident) => {
        |reader: &mut Reader<'_, '_>, start: &[u8], len| {
            let mut table = Self::default();
            reader.reserve(start, $heap(len), || table.$reserve(len).ok().map(|()| table))
        }
    };
}

#[cfg(feature = "indexmap")]
pub(super) use tables;

#[cfg(feature = "std")]
tables!(HashMap, HashSet, table_heap, try_reserve);
