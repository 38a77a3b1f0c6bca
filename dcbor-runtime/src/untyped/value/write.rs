//! `Value` to bytes.

use super::Value;
use crate::encode::presorted::Presorted;
use crate::error::Error;
use crate::rules::order::Unordered;
use crate::rules::{head, integer, tag};
use crate::types::prelude::*;
use alloc::collections::BTreeMap;

impl Encode for Value {
    via_write!();
    const __HEADS: Heads = Heads::ANY;

    /// The commonest items are written in line, so that only containers cost a call.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        match self {
            Self::Null => writer.null(cursor),
            Self::Bool(value) => value.__write::<P>(writer, cursor),
            Self::Integer(value) if *value >> 64 == 0 => writer.head(cursor, head::UNSIGNED, *value as u64),
            Self::Text(text) => writer.text::<P>(cursor, text),
            Self::Array(items) if items.is_empty() => writer.array(cursor, 0).map(Cursor::close),
            Self::Array(items) => cursor.at_same_depth(|cursor| write_array::<P>(writer, cursor, items)),
            Self::Map(entries) => cursor.at_same_depth(|cursor| write_map::<P>(writer, cursor, entries)),
            Self::Integer(value) => cursor.at_same_depth(|cursor| write_integer::<P>(writer, cursor, *value)),
            Self::Float(value) => writer.float::<P>(cursor, *value),
            Self::Bytes(bytes) => cursor.at_same_depth(|cursor| write_bytes(writer, cursor, bytes)),
            Self::Tag(number, content) => {
                cursor.at_same_depth(|cursor| write_tag::<P>(writer, cursor, *number, content))
            }
        }
    }
}

#[inline(never)]
fn write_array<'b, P: Profile>(writer: &mut Writer<'b>, cursor: Cursor<'b>, items: &[Value]) -> Written<'b> {
    writer.items_of::<P, Value>(cursor, items.len(), items.iter())
}

/// Values sort as their CDEP encodings do, so a map has its keys in order unless dCBOR changes one.
#[inline(never)]
pub(super) fn write_map<'b, P: Profile>(
    writer: &mut Writer<'b>,
    cursor: Cursor<'b>,
    entries: &BTreeMap<Value, Value>,
) -> Written<'b> {
    // Integers, bytes and text sort before all other keys, and hold no float.
    if !matches!(entries.last_key_value(), Some((Value::Integer(_) | Value::Bytes(_) | Value::Text(_), _))) {
        return write_any_map::<P>(writer, cursor, entries);
    }
    let (mut map, mut cursor) = Presorted::open(writer, cursor, Unordered::Map, entries.len())?;
    for (key, value) in entries {
        cursor = match key {
            Value::Text(text) => map.text::<P, str>(writer, cursor, text)?,
            _ => cursor.at_same_depth(|cursor| write_key::<P>(writer, cursor, key))?,
        };
        cursor = Presorted::value::<P, _, _>(writer, cursor, key, value)?;
    }
    map.close(writer, cursor)
}

#[inline(never)]
fn write_any_map<'b, P: Profile>(
    writer: &mut Writer<'b>,
    cursor: Cursor<'b>,
    entries: &BTreeMap<Value, Value>,
) -> Written<'b> {
    writer.map_of::<P, Value, Value>(cursor, entries.len(), entries.iter())
}

#[inline(never)]
fn write_one<'b, P: Profile>(writer: &mut Writer<'b>, cursor: Cursor<'b>, value: &Value) -> Written<'b> {
    value.__write::<P>(writer, cursor)
}

#[inline(always)]
fn write_key<'b, P: Profile>(writer: &mut Writer<'b>, cursor: Cursor<'b>, key: &Value) -> Written<'b> {
    let from = writer.position(&cursor);
    let cursor = write_one::<P>(writer, cursor, key)?;
    writer.allow_key::<P>(&cursor, from).map(|()| cursor)
}

#[inline(never)]
fn write_bytes<'b>(writer: &mut Writer<'b>, cursor: Cursor<'b>, bytes: &[u8]) -> Written<'b> {
    writer.bytes(cursor, bytes)
}

#[inline(never)]
fn write_tag<'b, P: Profile>(
    writer: &mut Writer<'b>,
    cursor: Cursor<'b>,
    number: u64,
    content: &Value,
) -> Written<'b> {
    writer.tagged::<P>(cursor, number, |writer, cursor| match number {
        tag::ENCLOSED => write_one::<P::Enclosed>(writer, cursor, content),
        _ => write_one::<P>(writer, cursor, content),
    })
}

/// Writes a basic integer. A bignum would be read back as another value.
#[inline(never)]
fn write_integer<'b, P: Profile>(writer: &mut Writer<'b>, cursor: Cursor<'b>, value: i128) -> Written<'b> {
    let Ok(argument) = u64::try_from(value ^ (value >> 127)) else {
        let message = format_args!("{value} is out of range for `Value::Integer`; write a bignum");
        return Err(writer.fail_ahead(&cursor, Error::new(ErrorKind::OutOfRange, 0).saying(message)));
    };
    if value >= 0 {
        return writer.head(cursor, head::UNSIGNED, argument);
    }
    integer::check_negative::<P>(argument).map_err(|kind| writer.fail(&cursor, kind))?;
    writer.head(cursor, head::NEGATIVE, argument)
}
