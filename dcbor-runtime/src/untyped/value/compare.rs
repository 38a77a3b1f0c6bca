//! Equality, order and hash, all from the heads and strings that a value would encode to.

use super::Value;
use super::walk::descendants;
use crate::rules::profile::Cdep;
use crate::rules::{float, head};
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

/// One item without its children. Shortest heads of one major type sort as their arguments do, so
/// tokens sort as their bytes would.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Token<'a> {
    /// The major type; for major type 7, the initial byte.
    class: u8,
    /// Wide enough for the integers that cannot be encoded.
    argument: u128,
    content: &'a [u8],
}

#[inline]
fn token(value: &Value) -> Token<'_> {
    let (class, argument, content): (u8, u128, &[u8]) = match value {
        Value::Null => (head::NULL, 0, &[]),
        Value::Bool(value) => (head::FALSE + u8::from(*value), 0, &[]),
        Value::Integer(value @ 0..) => (head::UNSIGNED, *value as u128, &[]),
        Value::Integer(value) => (head::NEGATIVE, !*value as u128, &[]),
        Value::Float(value) => {
            let head = float::shortest::<Cdep>(*value);
            (head.initial, head.argument.into(), &[])
        }
        Value::Bytes(bytes) => (head::BYTES, bytes.len() as u128, bytes),
        Value::Text(text) => (head::TEXT, text.len() as u128, text.as_bytes()),
        Value::Array(items) => (head::ARRAY, items.len() as u128, &[]),
        Value::Map(entries) => (head::MAP, entries.len() as u128, &[]),
        Value::Tag(number, _) => (head::TAG, (*number).into(), &[]),
    };
    Token { class, argument, content }
}

impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        token(self)
            .cmp(&token(other))
            .then_with(|| descendants(self).map(token).cmp(descendants(other).map(token)))
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        token(self).hash(state);
        descendants(self).for_each(|item| token(item).hash(state));
    }
}
