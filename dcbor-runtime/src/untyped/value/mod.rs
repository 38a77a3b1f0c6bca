//! Any item, owned.

mod access;
mod compare;
mod convert;
mod read;
pub(crate) mod rest;
pub(crate) mod rest_field;
pub(crate) mod walk;
mod write;

use alloc::{boxed::Box, collections::BTreeMap, string::String, vec::Vec};
use core::mem;

/// How deeply comparing and dropping recurse. It is the default `max_depth`, so that neither takes
/// heap for a decoded value.
const LEVELS: usize = crate::rules::limits::Limits::DEFAULT.depth;

/// Any item of any profile, owned.
///
/// Decoding an item and encoding it again in the same profile gives the same bytes. A value that
/// is built in code meets the profile's rules when it is encoded: floats are reduced, text is
/// normalised, and what has no valid form is an error.
///
/// ```
/// use dcbor_runtime::{Value, from_slice, to_vec};
///
/// let mut message: Value = from_slice(b"\xa2\x62id\x07\x63sig\x42\xab\xcd")?;
/// assert_eq!(message["id"].as_integer(), Some(7u8));
/// assert_eq!(message.remove("sig"), Some(b"\xab\xcd".into()));
/// assert_eq!(to_vec(&message)?, b"\xa1\x62id\x07");
/// # Ok::<(), dcbor_runtime::Error>(())
/// ```
///
/// `Display` prints diagnostic notation, and with the `diag` feature `FromStr` parses it.
///
/// Values compare and hash by structure: `1` is not `1.0`, `0.0` is not `-0.0`, and all NaNs are
/// equal. They sort as their CDEP encodings do.
///
/// Only cloning and serde's `Serialize` recurse without a limit; a value of any depth can be compared,
/// hashed, printed and dropped. That takes a `Drop` impl, so a pattern cannot move a field out: use
/// [`take`](Self::take) or an `into_` method.
#[derive(Clone, Default)]
pub enum Value {
    /// `null`.
    #[default]
    Null,
    /// `false` or `true`.
    Bool(bool),
    /// A basic integer, from -2^64 (under dCBOR, -2^63) to 2^64-1. Encoding any other is an error;
    /// a bignum is [`Tag`](Self::Tag) 2 or 3 around [`Bytes`](Self::Bytes).
    Integer(i128),
    /// A float of any width.
    Float(f64),
    /// A byte string.
    Bytes(Vec<u8>),
    /// Text.
    Text(String),
    /// An array.
    Array(Vec<Value>),
    /// A map.
    Map(BTreeMap<Value, Value>),
    /// A tag's number and its content.
    Tag(u64, Box<Value>),
}

impl Value {
    #[inline]
    fn has_children(&self) -> bool {
        match self {
            Self::Array(items) => !items.is_empty(),
            Self::Map(entries) => !entries.is_empty(),
            Self::Tag(_, content) => !matches!(**content, Self::Null),
            _ => false,
        }
    }

    /// Drops the children down to `levels` below, and moves deeper ones to `deferred`. What is left
    /// owns no heap.
    fn drop_children(&mut self, levels: usize, deferred: &mut Vec<Self>) {
        match self {
            Self::Array(items) => {
                for item in mem::take(items) {
                    item.dispose(levels, deferred);
                }
            }
            Self::Map(entries) => {
                for (key, value) in mem::take(entries) {
                    key.dispose(levels, deferred);
                    value.dispose(levels, deferred);
                }
            }
            Self::Tag(_, content) => content.take().dispose(levels, deferred),
            _ => {}
        }
    }

    /// Drops a child. The common ones are emptied here, which spares each a call of `drop`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn dispose(mut self, levels: usize, deferred: &mut Vec<Self>) {
        match &mut self {
            Self::Null | Self::Bool(_) | Self::Integer(_) | Self::Float(_) => {}
            Self::Bytes(bytes) => drop(mem::take(bytes)),
            Self::Text(text) => drop(mem::take(text)),
            Self::Array(items) if items.is_empty() => drop(mem::take(items)),
            _ if levels == 0 => return deferred.push(self),
            Self::Array(_) | Self::Map(_) => self.drop_children(levels - 1, deferred),
            Self::Tag(..) => return self.drop_children(levels - 1, deferred),
        }
        mem::forget(self);
    }
}

impl Drop for Value {
    #[inline]
    fn drop(&mut self) {
        if self.has_children() {
            let mut deferred = Vec::new();
            self.drop_children(LEVELS, &mut deferred);
            while let Some(mut deep) = deferred.pop() {
                deep.drop_children(LEVELS, &mut deferred);
            }
        }
    }
}
