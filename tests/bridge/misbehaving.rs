//! Impls that lie, skip or swallow errors get an error, never invalid bytes or a misplaced reader.

use dcbor_runtime::ErrorKind;
use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde::ser::{SerializeMap, SerializeSeq, SerializeStruct};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;
use support::bridge::{kind, lenient, strict, written};

#[derive(Clone, Copy, Debug)]
enum Writer {
    Array { announced: usize },
    Map { announced: usize },
    Struct { announced: usize },
    KeyAlone,
    TwoKeys,
    ValueAlone,
    SwallowsInArray,
    SwallowsInMap,
}

/// Fails after a part of it has been written.
const UNWRITABLE: (u8, Option<()>) = (0, Some(()));

impl Serialize for Writer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = match *self {
            Self::Array { announced } => {
                let mut items = serializer.serialize_seq(Some(announced))?;
                items.serialize_element(&0)?;
                return items.end();
            }
            Self::SwallowsInArray => {
                let mut items = serializer.serialize_seq(None)?;
                let _ = (items.serialize_element(&UNWRITABLE), items.serialize_element(&0));
                return items.end();
            }
            Self::Struct { announced } => {
                let mut fields = serializer.serialize_struct("", announced)?;
                fields.serialize_field("a", &0)?;
                return fields.end();
            }
            Self::Map { announced } => {
                let mut entries = serializer.serialize_map(Some(announced))?;
                entries.serialize_entry(&0, &0)?;
                return entries.end();
            }
            _ => serializer.serialize_map(None)?,
        };
        let _ = match self {
            Self::KeyAlone => map.serialize_key(&0),
            Self::TwoKeys => map.serialize_key(&0).and(map.serialize_entry(&1, &1)),
            Self::ValueAlone => map.serialize_value(&0),
            _ => map.serialize_entry(&0, &UNWRITABLE).or_else(|_| map.serialize_value(&0)),
        };
        map.end()
    }
}

#[test]
fn an_untrue_length_is_an_error() {
    for announced in [0, 1, 2, usize::MAX] {
        for writer in [Writer::Array { announced }, Writer::Map { announced }, Writer::Struct { announced }] {
            let expected = (announced != 1).then_some(ErrorKind::BrokenCodec);
            assert_eq!(written(writer).err().map(|error| error.kind()), expected, "{writer:?}");
        }
    }
}

#[test]
fn a_container_cannot_be_ended_after_misuse_or_an_error() {
    use Writer::*;
    for writer in [KeyAlone, TwoKeys, ValueAlone, SwallowsInArray, SwallowsInMap] {
        assert_eq!(kind(written(writer)), ErrorKind::BrokenCodec, "{writer:?}");
    }
}

/// Is given `{0: 1, 2: 3}`, and mishandles it in this way.
#[derive(Serialize, PartialEq, Debug)]
struct Reader<const WAY: u8>;

const READS_NOTHING: u8 = 0;
const SWALLOWS_ITS_ERROR: u8 = 1;
const SWALLOWS_A_MEMBERS_ERROR: u8 = 2;
const TWO_KEYS: u8 = 3;
const VALUE_FIRST: u8 = 4;
const STOPS_EARLY: u8 = 5;

impl<'de, const WAY: u8> Deserialize<'de> for Reader<WAY> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match WAY {
            READS_NOTHING => Ok(Self),
            SWALLOWS_ITS_ERROR => bool::deserialize(deserializer).map_or(Ok(Self), |_| Ok(Self)),
            _ => deserializer.deserialize_map(Self),
        }
    }
}

impl<'de, const WAY: u8> Visitor<'de> for Reader<WAY> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self, A::Error> {
        match WAY {
            SWALLOWS_A_MEMBERS_ERROR => drop(map.next_entry::<u8, bool>()),
            TWO_KEYS => drop(map.next_key::<u8>()),
            VALUE_FIRST => drop(map.next_value::<u8>()),
            _ => return map.next_entry::<u8, u8>().map(|_| self),
        }
        while map.next_entry::<IgnoredAny, IgnoredAny>()?.is_some() {}
        Ok(self)
    }
}

#[test]
fn an_impl_must_read_exactly_its_item() {
    const INPUT: &str = "81 a2 0001 0203";
    fn kinds<const WAY: u8>() -> [ErrorKind; 2] {
        [kind(strict::<[Reader<WAY>; 1]>(INPUT)), kind(lenient::<[Reader<WAY>; 1]>(INPUT))]
    }
    assert_eq!(kinds::<READS_NOTHING>(), [ErrorKind::BrokenCodec; 2]);
    assert_eq!(kinds::<SWALLOWS_ITS_ERROR>(), [ErrorKind::BrokenCodec; 2]);
    assert_eq!(kinds::<SWALLOWS_A_MEMBERS_ERROR>(), [ErrorKind::BrokenCodec; 2]);
    assert_eq!(kinds::<TWO_KEYS>(), [ErrorKind::BrokenCodec; 2]);
    assert_eq!(kinds::<VALUE_FIRST>(), [ErrorKind::BrokenCodec; 2]);
    assert_eq!(kinds::<STOPS_EARLY>(), [ErrorKind::WrongLength; 2]);
}
