//! indexmap's maps and sets. They are sorted like all others, so insertion order is not kept.

use super::collection::{table_heap, tables};
use super::keyed::{map, set};
use super::prelude::*;
use core::hash::{BuildHasher, Hash};
use indexmap::{IndexMap, IndexSet};

/// A table of indices, and a vector that holds each entry with its hash.
fn heap<Entry>(len: usize) -> usize {
    table_heap::<usize>(len).saturating_add(len.saturating_mul(size_of::<(usize, Entry)>()))
}

tables!(IndexMap, IndexSet, heap, try_reserve_exact);
