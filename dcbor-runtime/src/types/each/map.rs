//! Maps, whose keys are coded by their own impls.

use crate::encode::sorter::Sorter;
use crate::rules::head;
use crate::rules::order::Members;
use crate::types::prelude::*;
#[cfg(any(feature = "std", feature = "indexmap", feature = "heapless"))]
use core::hash::{BuildHasher, Hash};

/// One of the maps. Sealed, so its count is true.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not one of the maps",
    label = "write a `BTreeMap` or a `HashMap` here, or a codec for the whole field"
)]
pub trait Mapping {
    /// What it maps from.
    type Key;
    /// What it maps to.
    type Value;
    /// How many entries it has.
    fn count(&self) -> usize;
    /// Those, in any order.
    fn pairs(&self) -> impl Iterator<Item = (&Self::Key, &Self::Value)>;
}

/// A map that can be read.
pub trait Fill: Mapping + Sized {
    /// An empty one with room for the `len` entries of the item at `start`.
    fn with_room(reader: &mut Reader<'_, '_>, start: &[u8], len: usize) -> Result<Self, Fail>;
    /// Adds an entry, and says whether its key is new.
    fn add(&mut self, key: Self::Key, value: Self::Value) -> bool;
}

impl<'b> Writer<'b> {
    /// Writes a map, each value through `write`.
    pub fn each_value<P: Profile, M: Mapping<Key: Encode>>(
        &mut self,
        cursor: Cursor<'b>,
        map: &M,
        write: impl Fn(&M::Value, &mut Self, Cursor<'b>) -> Written<'b>,
    ) -> Written<'b> {
        let (mut sorter, mut cursor) = Sorter::open(self, cursor, Members::Pairs, map.count())?;
        for (key, value) in map.pairs() {
            cursor = sorter.key::<P, M::Key>(self, cursor, key)?;
            cursor = write(value, self, cursor)?;
        }
        sorter.close(self, cursor)
    }
}

impl<'de> Reader<'_, 'de> {
    /// Reads a map, each value through `read`.
    pub fn each_value<P: Profile, M: Fill<Key: Decode<'de>>>(
        &mut self,
        read: impl Fn(&mut Reader<'_, 'de>) -> Result<M::Value, Fail>,
    ) -> Result<M, Fail> {
        let start = self.rest;
        let len = self.open_claimed::<P>(head::MAP)?;
        let mut map = M::with_room(self, start, len)?;
        let mut previous: &[u8] = &[];
        for _ in 0..len {
            let entry = self.rest;
            let key = self.read::<P, M::Key>()?;
            self.follow(&mut previous, entry)?;
            let value = self.fork(&read).map_err(|Fail| self.context.error.in_entry(previous))?;
            if !map.add(key, value) {
                return Err(self.context.bad_key(entry, ErrorKind::DuplicateKey));
            }
        }
        self.close();
        Ok(map)
    }
}

macro_rules! mapping {
    ($type:ty, [$($generics:tt)*], key: [$($any_key:tt)*] [$($key:tt)+] $(, hasher: $hasher:ident)?,
     |$reader:ident, $start:ident, $len:ident| $with_room:expr, is_new: $is_new:pat) => {
        impl<K: $($any_key)*, V, $($hasher,)? $($generics)*> Mapping for $type {
            type Key = K;
            type Value = V;

            fn count(&self) -> usize {
                self.len()
            }

            fn pairs(&self) -> impl Iterator<Item = (&K, &V)> {
                self.iter()
            }
        }

        impl<K: $($key)+, V, $($hasher: BuildHasher + Default,)? $($generics)*> Fill for $type {
            fn with_room($reader: &mut Reader<'_, '_>, $start: &[u8], $len: usize) -> Result<Self, Fail> {
                $with_room
            }

            fn add(&mut self, key: K, value: V) -> bool {
                matches!(self.insert(key, value), $is_new)
            }
        }
    };
}

#[cfg(feature = "alloc")]
mapping!(alloc::collections::BTreeMap<K, V>, [], key: [] [Ord], |reader, start, len| {
    reader.reserve(start, len.saturating_mul(3 * size_of::<(K, V)>() + 8), || Some(Self::new()))
}, is_new: None);

#[cfg(feature = "std")]
mapping!(std::collections::HashMap<K, V, S>, [], key: [] [Eq + Hash], hasher: S, |reader, start, len| {
    reader.reserve(start, crate::types::collection::table_heap::<(K, V)>(len), || {
        let mut map = Self::default();
        map.try_reserve(len).ok().map(|()| map)
    })
}, is_new: None);

#[cfg(feature = "indexmap")]
mapping!(indexmap::IndexMap<K, V, S>, [], key: [] [Eq + Hash], hasher: S, |reader, start, len| {
    reader.reserve(start, crate::types::collection::table_heap::<(usize, usize, K, V)>(len), || {
        let mut map = Self::default();
        map.try_reserve_exact(len).ok().map(|()| map)
    })
}, is_new: None);

#[cfg(feature = "heapless")]
mapping!(heapless::LinearMap<K, V, N>, [const N: usize], key: [Eq] [Eq],
    |reader, start, len| reader.empty_within(start, len, N), is_new: Ok(None));

#[cfg(feature = "heapless")]
mapping!(heapless::IndexMap<K, V, S, N>, [const N: usize], key: [] [Eq + Hash], hasher: S,
    |reader, start, len| reader.empty_within(start, len, N), is_new: Ok(None));
