//! Maps.

use crate::encode::sorter::{Sorter, in_entry};
use crate::rules::order::Unordered;
use crate::types::prelude::*;

/// A map type that `each` can look into. The trait is sealed, so `count` is true.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not one of the maps",
    label = "write a `BTreeMap` or a `HashMap` here, or a codec for the whole field"
)]
pub trait Mapping {
    /// The type of the keys.
    type Key;
    /// The type of the values.
    type Value;
    /// How many entries the map has.
    fn count(&self) -> usize;
    /// The entries, in any order.
    fn pairs(&self) -> impl Iterator<Item = (&Self::Key, &Self::Value)>;
}

/// A map that can be read.
pub trait Fill: Mapping + Sized {
    /// Reads a map, its keys and its values through the two closures.
    fn fill<'de, P: Profile>(
        reader: &mut Reader<'_, 'de>,
        read: (
            impl Fn(&mut Reader<'_, 'de>) -> Result<Self::Key, Fail>,
            impl Fn(&mut Reader<'_, 'de>) -> Result<Self::Value, Fail>,
        ),
    ) -> Result<Self, Fail>;
}

impl<'b> Writer<'b> {
    /// Writes a map, each value through `write`.
    pub fn each_value<P: Profile, M: Mapping<Key: Encode>>(
        &mut self,
        cursor: Cursor<'b>,
        map: &M,
        write: impl Fn(&M::Value, &mut Self, Cursor<'b>) -> Written<'b>,
    ) -> Written<'b> {
        let (mut sorter, mut cursor) = Sorter::open(self, cursor, Unordered::Map, map.count())?;
        for (key, value) in map.pairs() {
            cursor = sorter.key::<P, M::Key>(self, cursor, key)?;
            cursor = write(value, self, cursor).map_err(|Fail| in_entry::<P, M::Key>(self, key))?;
        }
        sorter.close(self, cursor)
    }
}

impl<'de> Reader<'_, 'de> {
    /// Reads a map, through `key` and `value`.
    pub fn each_entry<P: Profile, M: Fill>(
        &mut self,
        key: impl Fn(&mut Reader<'_, 'de>) -> Result<M::Key, Fail>,
        value: impl Fn(&mut Reader<'_, 'de>) -> Result<M::Value, Fail>,
    ) -> Result<M, Fail> {
        M::fill::<P>(self, (|reader| reader.fork(&key), |reader| reader.fork(&value)))
    }
}
