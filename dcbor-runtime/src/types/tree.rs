//! Filling a B-tree, and the heap that it takes.

use crate::decode::reader::Reader;
use crate::error::slot::Fail;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

/// The sizes of a leaf and of an inner node. Each has room for 11 entries.
const fn node_heap<Entry>() -> (usize, usize) {
    type Leaf<Entry> = (usize, u32, [Entry; 11]);
    (size_of::<Leaf<Entry>>(), size_of::<(Leaf<Entry>, [usize; 12])>())
}

/// The most heap that a B-tree of `len` entries takes: a node holds at least 5.
pub(super) fn tree_heap<Entry>(len: usize) -> usize {
    let (leaf, inner) = node_heap::<Entry>();
    if len <= 11 {
        return len.min(1) * leaf;
    }
    // At most one node in three is an inner one.
    (len / 5 + 1).saturating_mul(leaf + (inner - leaf).div_ceil(3))
}

/// The most heap that collecting a vector of `len` entries into a tree takes: the vector, and
/// beside it first the buffer of a stable sort and then the tree, whose nodes are full.
fn bulk_heap<Entry>(len: usize) -> usize {
    let (leaf, inner) = node_heap::<Entry>();
    let (mut tree, mut below) = ((len / 12 + 1).saturating_mul(leaf), len / 12);
    while below > 0 {
        below /= 12;
        tree = tree.saturating_add((below + 1).saturating_mul(inner));
    }
    let entries = |len: usize| len.saturating_mul(size_of::<Entry>());
    entries(len).saturating_add(tree.max(entries(len.max(48))))
}

/// Charges the heap for a tree of `len` entries, for the item at `start`. Gives a vector to collect the tree
/// from, if the charge covers the vector too. The charge assumes half-empty nodes, but a collected tree's
/// nodes are full.
#[inline]
pub(crate) fn reserve<Entry>(
    reader: &mut Reader<'_, '_>,
    start: &[u8],
    len: usize,
) -> Result<Option<Vec<Entry>>, Fail> {
    let heap = tree_heap::<Entry>(len);
    reader.charge(start, heap)?;
    if len <= 11 || bulk_heap::<Entry>(len) > heap {
        return Ok(None);
    }
    let mut entries = Vec::new();
    Ok(entries.try_reserve_exact(len).ok().map(|()| entries))
}

/// A `BTreeMap` or a `BTreeSet`.
pub(super) trait Tree: Default + FromIterator<Self::Entry> {
    type Entry;
    type Key: Ord;

    fn key(entry: &Self::Entry) -> &Self::Key;

    /// Says whether the key was new.
    fn add(&mut self, entry: Self::Entry) -> bool;
}

impl<K: Ord, V> Tree for BTreeMap<K, V> {
    type Entry = (K, V);
    type Key = K;

    fn key(entry: &(K, V)) -> &K {
        &entry.0
    }

    #[inline]
    fn add(&mut self, (key, value): (K, V)) -> bool {
        self.insert(key, value).is_none()
    }
}

impl<T: Ord> Tree for BTreeSet<T> {
    type Entry = T;
    type Key = T;

    fn key(entry: &T) -> &T {
        entry
    }

    #[inline]
    fn add(&mut self, entry: T) -> bool {
        self.insert(entry)
    }
}

/// A tree that is being read. While the keys rise they wait in a vector, from which the tree is
/// built without a search for each.
pub(super) struct Filling<T: Tree> {
    rising: Option<Vec<T::Entry>>,
    tree: T,
}

impl<T: Tree> Filling<T> {
    #[inline]
    pub(super) fn new(reader: &mut Reader<'_, '_>, start: &[u8], len: usize) -> Result<Self, Fail> {
        Ok(Self { rising: reserve(reader, start, len)?, tree: T::default() })
    }

    /// Says whether the key was new.
    #[inline]
    pub(super) fn add(&mut self, entry: T::Entry) -> bool {
        if let Some(rising) = &mut self.rising {
            // `collect` goes by `<` and `==` too, which a user's type may not keep in step with `cmp`.
            let key = T::key(&entry);
            let rises = |last: &T::Key| key.cmp(last).is_gt() && !key.lt(last) && last != key;
            if rising.last().map(T::key).is_none_or(rises) {
                rising.push(entry);
                return true;
            }
            self.build();
        }
        self.tree.add(entry)
    }

    #[inline]
    pub(super) fn finish(mut self) -> T {
        if self.rising.is_some() {
            self.build();
        }
        self.tree
    }

    #[inline(never)]
    fn build(&mut self) {
        self.tree = T::from_iter(self.rising.take().unwrap_or_default());
    }
}
