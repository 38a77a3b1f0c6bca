//! indexmap's maps and sets. They are sorted like all others, so insertion order is not kept.

use super::collection::{map, set, table_heap};
use super::prelude::*;
use core::hash::{BuildHasher, Hash};
use indexmap::{IndexMap, IndexSet};

/// A table of indices, and a vector that holds each entry with its hash.
pub(crate) fn heap<Entry>(len: usize) -> usize {
    table_heap::<usize>(len).saturating_add(len.saturating_mul(size_of::<(usize, Entry)>()))
}

map!(IndexMap<K, V, S>, [S: [BuildHasher + Default]], key: [Eq + Hash], heap: heap::<(K, V)>, |len| {
    let mut map = Self::default();
    map.try_reserve_exact(len).ok().map(|()| map)
});

set!(IndexSet<T, S>, [S: [BuildHasher + Default]], key: [Eq + Hash], heap: heap::<T>, |len| {
    let mut set = Self::default();
    set.try_reserve_exact(len).ok().map(|()| set)
});
