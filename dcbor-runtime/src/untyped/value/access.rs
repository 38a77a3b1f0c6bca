//! Looking into a `Value`, and editing it.

use super::Value;
use alloc::{collections::BTreeMap, string::String, vec::Vec};
use core::mem;
use core::ops::{Index, IndexMut};

/// Methods that give the field of one variant, and `None` for the others.
macro_rules! accessors {
    ($($(#[$doc:meta])+ fn $name:ident($receiver:ty) -> $output:ty: $pattern:pat => $field:expr;)+) => {$(
        $(#[$doc])+
        pub fn $name(self: $receiver) -> Option<$output> {
            match self {
                $pattern => Some($field),
                _ => None,
            }
        }
    )+};
}

/// Methods that take the field of one variant by value, and hand any other variant back.
macro_rules! owned_accessors {
    ($($(#[$doc:meta])+ fn $name:ident -> $output:ty: $pattern:pat => $field:expr;)+) => {$(
        $(#[$doc])+
        pub fn $name(mut self) -> Result<$output, Self> {
            match &mut self {
                $pattern => Ok($field),
                _ => Err(self),
            }
        }
    )+};
}

impl Value {
    /// Whether this is `null`.
    pub fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    /// The basic integer, if `T` holds it. [`from_value`](crate::from_value) reads bignums too.
    pub fn as_integer<T: TryFrom<i128>>(&self) -> Option<T> {
        match self {
            Self::Integer(value) => T::try_from(*value).ok(),
            _ => None,
        }
    }

    /// The float; or a basic integer that an `f64` holds exactly, since dCBOR writes `2.0` as `2`.
    pub fn as_float(&self) -> Option<f64> {
        match *self {
            Self::Float(value) => Some(value),
            // The cast back saturates, so it would hide that the largest integer was rounded.
            Self::Integer(i128::MAX) => None,
            Self::Integer(value) => Some(value as f64).filter(|&float| float as i128 == value),
            _ => None,
        }
    }

    accessors! {
        /// The boolean.
        fn as_bool(&Self) -> bool: Self::Bool(value) => *value;
        /// The byte string.
        fn as_bytes(&Self) -> &[u8]: Self::Bytes(bytes) => bytes;
        /// The text.
        fn as_text(&Self) -> &str: Self::Text(text) => text;
        /// The array's items.
        fn as_array(&Self) -> &[Self]: Self::Array(items) => items;
        /// The array's items, to edit.
        fn as_array_mut(&mut Self) -> &mut Vec<Self>: Self::Array(items) => items;
        /// The map's entries.
        fn as_map(&Self) -> &BTreeMap<Self, Self>: Self::Map(entries) => entries;
        /// The map's entries, to edit.
        fn as_map_mut(&mut Self) -> &mut BTreeMap<Self, Self>: Self::Map(entries) => entries;
        /// The tag's number and content.
        fn as_tag(&Self) -> (u64, &Self): Self::Tag(number, content) => (*number, &**content);
        /// The tag's number, and its content to edit.
        fn as_tag_mut(&mut Self) -> (u64, &mut Self): Self::Tag(number, content) => (*number, &mut **content);
    }

    owned_accessors! {
        /// The byte string, or the value back.
        fn into_bytes -> Vec<u8>: Self::Bytes(bytes) => mem::take(bytes);
        /// The text, or the value back.
        fn into_text -> String: Self::Text(text) => mem::take(text);
        /// The array's items, or the value back.
        fn into_array -> Vec<Self>: Self::Array(items) => mem::take(items);
        /// The map's entries, or the value back.
        fn into_map -> BTreeMap<Self, Self>: Self::Map(entries) => mem::take(entries);
        /// The tag's number and content, or the value back.
        fn into_tag -> (u64, Self): Self::Tag(number, content) => (*number, content.take());
    }

    /// Moves the value out, and leaves `null`.
    pub fn take(&mut self) -> Self {
        mem::take(self)
    }

    /// A map's value for `key`, or an array's item at that position.
    pub fn get(&self, key: impl Into<Self>) -> Option<&Self> {
        match self {
            Self::Array(items) => items.get(key.into().as_integer::<usize>()?),
            Self::Map(entries) => entries.get(&key.into()),
            _ => None,
        }
    }

    /// [`get`](Self::get), to edit.
    pub fn get_mut(&mut self, key: impl Into<Self>) -> Option<&mut Self> {
        match self {
            Self::Array(items) => items.get_mut(key.into().as_integer::<usize>()?),
            Self::Map(entries) => entries.get_mut(&key.into()),
            _ => None,
        }
    }

    /// Takes out what [`get`](Self::get) finds. An array's later items move up.
    pub fn remove(&mut self, key: impl Into<Self>) -> Option<Self> {
        match self {
            Self::Array(items) => {
                let index = key.into().as_integer().filter(|&index: &usize| index < items.len())?;
                Some(items.remove(index))
            }
            Self::Map(entries) => entries.remove(&key.into()),
            _ => None,
        }
    }
}

/// Panics where [`Value::get`] gives `None`.
impl<K: Into<Self>> Index<K> for Value {
    type Output = Self;

    #[track_caller]
    fn index(&self, key: K) -> &Self {
        self.get(key).expect("the value has no such key or position")
    }
}

/// Adds a key that a map lacks, with `null`, so that `map["key"] = value` inserts. Otherwise it
/// panics where [`Value::get`] gives `None`.
impl<K: Into<Self>> IndexMut<K> for Value {
    #[track_caller]
    fn index_mut(&mut self, key: K) -> &mut Self {
        match self {
            Self::Map(entries) => entries.entry(key.into()).or_default(),
            _ => self.get_mut(key).expect("the value has no such key or position"),
        }
    }
}
