//! Equality, order and hash, all from the heads and strings that a value would encode to.

use super::walk::{Children, descendants};
use super::{LEVELS, Value};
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

/// Compares by recursion down to `levels` below, which takes no heap, and from there by a walk.
#[inline(never)]
fn compare(a: &Value, b: &Value, levels: usize) -> Ordering {
    let order = token(a).cmp(&token(b));
    let (Ordering::Equal, Some(own), Some(others)) = (order, Children::of(a), Children::of(b)) else {
        return order;
    };
    let Some(levels) = levels.checked_sub(1) else {
        return compare_descendants(a, b);
    };
    // Equal tokens have the same number of children.
    for (a, b) in own.zip(others) {
        match compare(a, b, levels) {
            Ordering::Equal => {}
            order => return order,
        }
    }
    Ordering::Equal
}

#[cold]
#[inline(never)]
fn compare_descendants(a: &Value, b: &Value) -> Ordering {
    descendants(a).map(token).cmp(descendants(b).map(token))
}

impl Ord for Value {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        // Most keys are one of these.
        match (self, other) {
            (Self::Text(a), Self::Text(b)) => a.len().cmp(&b.len()).then_with(|| a.cmp(b)),
            (Self::Integer(a @ 0..), Self::Integer(b @ 0..)) => a.cmp(b),
            _ => compare(self, other, LEVELS),
        }
    }
}

impl PartialOrd for Value {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Value {
    #[inline]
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
