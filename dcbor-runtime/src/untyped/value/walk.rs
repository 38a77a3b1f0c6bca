//! A tree's items in the order of their encoding, without recursion.

use super::Value;
use alloc::collections::btree_map;
use alloc::vec::Vec;
use core::slice;

/// The items directly inside a value. A map's keys and values alternate.
pub(crate) enum Children<'a> {
    Items(slice::Iter<'a, Value>),
    Entries(btree_map::Iter<'a, Value, Value>, Option<&'a Value>),
}

impl<'a> Children<'a> {
    /// `None` unless the value is an array, a map or a tag.
    pub(crate) fn of(value: &'a Value) -> Option<Self> {
        match value {
            Value::Array(items) => Some(Self::Items(items.iter())),
            Value::Map(entries) => Some(Self::Entries(entries.iter(), None)),
            Value::Tag(_, content) => Some(Self::Items(slice::from_ref(&**content).iter())),
            _ => None,
        }
    }
}

impl<'a> Iterator for Children<'a> {
    type Item = &'a Value;

    fn next(&mut self) -> Option<&'a Value> {
        match self {
            Self::Items(items) => items.next(),
            Self::Entries(entries, pending) => pending.take().or_else(|| {
                let (key, value) = entries.next()?;
                *pending = Some(value);
                Some(key)
            }),
        }
    }
}

/// Every item inside `root`, each before its own children. Only nesting takes heap.
pub(crate) fn descendants(root: &Value) -> impl Iterator<Item = &Value> {
    let (mut current, mut outer) = (Children::of(root), Vec::new());
    core::iter::from_fn(move || {
        loop {
            let Some(child) = current.as_mut()?.next() else {
                current = outer.pop();
                continue;
            };
            if let Some(inner) = Children::of(child) {
                outer.extend(current.replace(inner));
            }
            return Some(child);
        }
    })
}
