//! The bytes that every codec is compared with, as the `dcbor` crate writes them.
//!
//! Its users convert by hand. These conversions copy no subtree, and walk a map once instead of looking
//! each key up.

use std::collections::HashMap;

use dcbor::{CBOR, CBORCase, Error, Result};

use crate::blob::{Blob, OwnedBlob};
use crate::tuned::model::*;

pub fn to_vec(value: &impl Convert) -> Vec<u8> {
    value.to_tree().to_cbor_data()
}

pub trait Convert: Sized {
    fn to_tree(&self) -> CBOR;

    fn from_tree(tree: &CBOR) -> Result<Self>;

    /// Whether a field with this value is left out.
    fn is_absent(&self) -> bool {
        false
    }

    /// The value of a field that was left out.
    fn absent() -> Result<Self> {
        Err(Error::MissingMapKey)
    }
}

macro_rules! scalars {
    ($($ty:ty),*) => {$(
        impl Convert for $ty {
            fn to_tree(&self) -> CBOR {
                (*self).into()
            }

            fn from_tree(tree: &CBOR) -> Result<Self> {
                tree.clone().try_into()
            }
        }
    )*};
}

scalars!(bool, u16, u32, u64, i64, f64);

impl Convert for String {
    fn to_tree(&self) -> CBOR {
        self.as_str().into()
    }

    fn from_tree(tree: &CBOR) -> Result<Self> {
        text(tree).map(Self::from)
    }
}

impl Convert for OwnedBlob {
    fn to_tree(&self) -> CBOR {
        CBOR::to_byte_string(&self.0)
    }

    fn from_tree(tree: &CBOR) -> Result<Self> {
        tree.as_byte_string().map(|bytes| Blob(bytes.to_vec())).ok_or(Error::WrongType)
    }
}

impl<T: Convert> Convert for Option<T> {
    fn to_tree(&self) -> CBOR {
        self.as_ref().map_or_else(CBOR::null, T::to_tree)
    }

    fn from_tree(tree: &CBOR) -> Result<Self> {
        T::from_tree(tree).map(Some)
    }

    fn is_absent(&self) -> bool {
        self.is_none()
    }

    fn absent() -> Result<Self> {
        Ok(None)
    }
}

impl Convert for Point {
    fn to_tree(&self) -> CBOR {
        CBORCase::Array(vec![self.0.into(), self.1.into()]).into()
    }

    fn from_tree(tree: &CBOR) -> Result<Self> {
        let Some([x, y]) = tree.as_array() else { return Err(Error::WrongType) };
        Ok((f64::from_tree(x)?, f64::from_tree(y)?))
    }
}

impl<T: Convert> Convert for Vec<T> {
    fn to_tree(&self) -> CBOR {
        CBORCase::Array(self.iter().map(T::to_tree).collect()).into()
    }

    fn from_tree(tree: &CBOR) -> Result<Self> {
        let trees = tree.as_array().ok_or(Error::WrongType)?;
        let mut items = Self::with_capacity(trees.len());
        for tree in trees {
            items.push(T::from_tree(tree)?);
        }
        Ok(items)
    }
}

macro_rules! maps {
    ($($map:ident: $new:expr),*) => {$(
        impl<V: Convert> Convert for $map<String, V> {
            fn to_tree(&self) -> CBOR {
                let mut map = dcbor::Map::new();
                self.iter().for_each(|(key, value)| map.insert(key.as_str(), value.to_tree()));
                map.into()
            }

            fn from_tree(tree: &CBOR) -> Result<Self> {
                let trees = entries(tree)?;
                let mut map: Self = $new(trees.len());
                for (key, value) in trees.iter() {
                    map.insert(String::from_tree(key)?, V::from_tree(value)?);
                }
                Ok(map)
            }
        }
    )*};
}

maps!(Map: |_| Map::new(), HashMap: HashMap::with_capacity);

macro_rules! fields {
    ($ty:ty, $read_key:expr, $($key:literal $field:ident)*) => {
        impl Convert for $ty {
            fn to_tree(&self) -> CBOR {
                let mut map = dcbor::Map::new();
                $(if !self.$field.is_absent() {
                    map.insert($key, self.$field.to_tree());
                })*
                map.into()
            }

            fn from_tree(tree: &CBOR) -> Result<Self> {
                $(let mut $field = None;)*
                for (key, value) in entries(tree)?.iter() {
                    match $read_key(key)? {
                        $($key => $field = Some(Convert::from_tree(value)?),)*
                        _ => return Err(Error::WrongType),
                    }
                }
                Ok(Self { $($field: $field.map_or_else(Convert::absent, Ok)?,)* })
            }
        }
    };
}

/// The name that the schema gives to the type of text.
type S = String;

macro_rules! numbered_record {
    ($name:ident<S, B> { $($index:literal $key:literal $field:ident: $ty:ty,)* }) => {
        fields!($name<S, OwnedBlob>, u64::from_tree, $($index $field)*);
    };
}

macro_rules! record {
    ($name:ident $(<$s:ident>)? {
        $($index:literal $key:literal $field:ident: $ty:ty $([unless $absent:literal])?,)*
    }) => {
        fields!($name $(<$s>)?, text, $($key $field)*);
    };
}

macro_rules! choice {
    ($name:ident $(<$s:ident>)? {
        $($unit_index:literal $unit_key:literal $unit:ident),*;
        $($index:literal $key:literal $variant:ident($ty:ty)),*
    }) => {
        impl Convert for $name $(<$s>)? {
            fn to_tree(&self) -> CBOR {
                match self {
                    $(Self::$unit => $unit_key.into(),)*
                    $(Self::$variant(payload) => {
                        let mut map = dcbor::Map::new();
                        map.insert($key, payload.to_tree());
                        map.into()
                    })*
                }
            }

            fn from_tree(tree: &CBOR) -> Result<Self> {
                let entry = tree.as_map().and_then(|map| map.iter().next());
                match (text(entry.map_or(tree, |(key, _)| key))?, entry) {
                    $(($unit_key, None) => Ok(Self::$unit),)*
                    $(($key, Some((_, payload))) => Convert::from_tree(payload).map(Self::$variant),)*
                    _ => Err(Error::WrongType),
                }
            }
        }
    };
}

claims!(numbered_record);
schema!(record, choice);

fn text(tree: &CBOR) -> Result<&str> {
    tree.as_text().ok_or(Error::WrongType)
}

fn entries(tree: &CBOR) -> Result<&dcbor::Map> {
    tree.as_map().ok_or(Error::WrongType)
}
