//! The claims with integer keys for serde's codecs. serde's derive cannot write those.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{Error, IgnoredAny, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::tuned::model::Claims;

/// Prints as the claims that it holds.
pub struct Numbered<T>(pub T);

impl<T: fmt::Debug> fmt::Debug for Numbered<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

struct ClaimsVisitor<S, B>(PhantomData<(S, B)>);

macro_rules! record {
    ($name:ident<S, B> { $($index:literal $key:literal $field:ident: $ty:ty,)* }) => {
        impl<S: Ord + Serialize, B: Serialize> Serialize for Numbered<Claims<S, B>> {
            fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
                let mut map = serializer.serialize_map(Some([$($index),*].len()))?;
                $(map.serialize_entry::<u8, _>(&$index, &self.0.$field)?;)*
                map.end()
            }
        }

        impl<'de, S: Ord + Deserialize<'de>, B: Deserialize<'de>> Visitor<'de> for ClaimsVisitor<S, B> {
            type Value = Claims<S, B>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a map of claims")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
                $(let mut $field = None;)*
                while let Some(key) = map.next_key::<u8>()? {
                    match key {
                        $($index => $field = Some(map.next_value()?),)*
                        _ => drop(map.next_value::<IgnoredAny>()?),
                    }
                }
                Ok(Claims { $($field: $field.ok_or_else(|| Error::missing_field($key))?,)* })
            }
        }
    };
}

claims!(record);

impl<'de, S: Ord + Deserialize<'de>, B: Deserialize<'de>> Deserialize<'de> for Numbered<Claims<S, B>> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(ClaimsVisitor(PhantomData)).map(Self)
    }
}
