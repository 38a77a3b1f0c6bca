//! The entries of a map that its type does not declare.

use super::Value;
use super::write::write_map;
use crate::types::measured::Measured;
use crate::types::prelude::*;
use alloc::collections::BTreeMap;
use core::ops::{Deref, DerefMut};

/// The unknown entries of a map, kept by a `#[dcbor(rest)]` field.
///
/// They are merged back in key order, so a program writes a newer message as it received it. A key
/// that clashes with a declared field is an error when written. On its own it is coded as a map.
///
/// It dereferences to its `BTreeMap`:
///
/// ```
/// use dcbor_runtime::Rest;
///
/// let mut rest = Rest::new();
/// rest.insert("ttl".into(), 60.into());
/// assert_eq!(dcbor_runtime::to_vec(&rest)?, b"\xa1\x63ttl\x18\x3c");
/// # Ok::<(), dcbor_runtime::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rest(BTreeMap<Value, Value>);

impl Rest {
    /// No entries.
    pub const fn new() -> Self {
        Self(BTreeMap::new())
    }
}

impl Deref for Rest {
    type Target = BTreeMap<Value, Value>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Rest {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl From<Rest> for Value {
    fn from(rest: Rest) -> Self {
        Self::Map(rest.0)
    }
}

impl<K: Into<Value>, V: Into<Value>> FromIterator<(K, V)> for Rest {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        Self(entries.into_iter().map(|(key, value)| (key.into(), value.into())).collect())
    }
}

impl Encode for Rest {
    via_write!();
    const __HEADS: Heads = Heads::MAP;

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        write_map::<P>(writer, cursor, &self.0)
    }
}

impl<'de> Decode<'de> for Rest {
    via_read!('de);
    const __HEADS: Heads = Heads::MAP;

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        reader.read::<P, _>().map(Self)
    }
}

impl Measured for Rest {
    const MAJORS: u8 = <BTreeMap<Value, Value>>::MAJORS;

    fn wire_len<P: Profile>(&self) -> Option<u64> {
        self.0.wire_len::<P>()
    }
}
