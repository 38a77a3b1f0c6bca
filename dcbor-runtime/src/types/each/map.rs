//! Maps, whose keys are coded by their own impls.

use crate::encode::sorter::{Sorter, in_entry};
use crate::rules::order::Members;
use crate::types::prelude::*;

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
    /// Reads a map, each value through `value`.
    fn fill<'de, P: Profile>(
        reader: &mut Reader<'_, 'de>,
        value: impl Fn(&mut Reader<'_, 'de>) -> Result<Self::Value, Fail>,
    ) -> Result<Self, Fail>
    where
        Self::Key: Decode<'de>;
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
            cursor = write(value, self, cursor).map_err(|Fail| in_entry::<P, M::Key>(self, key))?;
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
        M::fill::<P>(self, |reader| reader.fork(&read))
    }
}
