//! Any item, owned.

mod access;
mod codec;
mod compare;
mod convert;
pub(crate) mod merge;
pub(crate) mod rest;
pub(crate) mod walk;

use alloc::{boxed::Box, collections::BTreeMap, string::String, vec::Vec};
use core::mem;

/// Any item of either profile, owned.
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
/// Only cloning recurses without a limit; a value of any depth can be compared, hashed, printed
/// and dropped. That takes a `Drop` impl, so a pattern cannot move a field out: use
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

    /// Drops the children down to `levels` below, and moves deeper ones to `deferred`.
    fn drop_children(&mut self, levels: usize, deferred: &mut Vec<Self>) {
        let mut dispose = |mut child: Self| match levels.checked_sub(1) {
            _ if !child.has_children() => {}
            Some(levels) => child.drop_children(levels, deferred),
            None => deferred.push(child),
        };
        match self {
            Self::Array(items) => items.drain(..).for_each(dispose),
            Self::Map(entries) => {
                for (key, value) in mem::take(entries) {
                    dispose(key);
                    dispose(value);
                }
            }
            Self::Tag(_, content) => dispose(content.take()),
            _ => {}
        }
    }
}

impl Drop for Value {
    #[inline]
    fn drop(&mut self) {
        /// The default `max_depth`, so that dropping a decoded value takes no heap.
        const LEVELS: usize = 128;
        if self.has_children() {
            let mut deferred = Vec::new();
            self.drop_children(LEVELS, &mut deferred);
            while let Some(mut deep) = deferred.pop() {
                deep.drop_children(LEVELS, &mut deferred);
            }
        }
    }
}
