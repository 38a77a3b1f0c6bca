//! `Value` from bytes.
//!
//! Each item is read into its place in its parent, which holds `null` until then. Returning it
//! instead would copy it several times, in pieces that stall the processor.

use super::Value;
use crate::rules::{head, tag};
use crate::types::prelude::*;
use crate::types::tree;
use alloc::{boxed::Box, collections::BTreeMap};
use core::mem;

impl<'de> Decode<'de> for Value {
    via_read!('de);
    const __HEADS: Heads = Heads::ANY;

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let mut value = Self::Null;
        read_into::<P::Strict>(reader, &mut value)?;
        Ok(value)
    }
}

/// Replaces `null`, which needs no `drop`.
#[inline(always)]
fn fill(place: &mut Value, value: Value) {
    mem::forget(mem::replace(place, value));
}

/// The commonest items are read in line, so that only containers cost a call.
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
fn read_into<P: Profile>(reader: &mut Reader<'_, '_>, place: &mut Value) -> Result<(), Fail> {
    let initial = reader.rest.first().copied().unwrap_or(head::SIMPLE);
    match head::major(initial) {
        head::TEXT => fill(place, Value::Text(reader.read::<P, _>()?)),
        head::UNSIGNED => fill(place, Value::Integer(reader.unsigned::<P, _>()?)),
        head::ARRAY => reader.fork(|reader| read_array::<P>(reader, place))?,
        head::MAP => reader.fork(|reader| read_map::<P>(reader, place))?,
        _ if initial == head::NULL => reader.null::<P>()?,
        _ => reader.fork(|reader| read_other::<P>(reader, place))?,
    }
    Ok(())
}

#[inline(never)]
fn read_array<P: Profile>(reader: &mut Reader<'_, '_>, place: &mut Value) -> Result<(), Fail> {
    let start = reader.rest;
    let len = reader.open_claimed::<P>(head::ARRAY)?;
    let mut items = reader.vec(start, len)?;
    for index in 0..len {
        items.push(Value::Null);
        read_into::<P>(reader, &mut items[index]).map_err(|Fail| reader.context.error.in_element(index))?;
    }
    reader.close();
    fill(place, Value::Array(items));
    Ok(())
}

/// Keys with different bytes are different values, so the order of the bytes is all to check.
#[inline(never)]
fn read_map<P: Profile>(reader: &mut Reader<'_, '_>, place: &mut Value) -> Result<(), Fail> {
    let start = reader.rest;
    let len = reader.open_claimed::<P>(head::MAP)?;
    let mut bulk = tree::reserve(reader, start, len)?;
    let (mut entries, mut previous) = (BTreeMap::new(), &[][..]);
    for index in 0..len {
        let entry = reader.rest;
        reader.allow_key::<P>(entry)?;
        let key = match reader.next_is(head::TEXT) {
            true => Value::Text(reader.read::<P, _>()?),
            false => reader.read::<P, _>()?,
        };
        reader.check_order(&mut previous, entry)?;
        let value = match &mut bulk {
            Some(bulk) => {
                bulk.push((key, Value::Null));
                &mut bulk[index].1
            }
            None => entries.entry(key).or_default(),
        };
        read_into::<P>(reader, value).map_err(|Fail| reader.context.error.in_entry(previous))?;
    }
    reader.close();
    fill(place, Value::Map(bulk.map_or(entries, BTreeMap::from_iter)));
    Ok(())
}

#[inline(never)]
fn read_other<P: Profile>(reader: &mut Reader<'_, '_>, place: &mut Value) -> Result<(), Fail> {
    let value = match reader.rest.first().map(|&initial| (head::major(initial), initial)) {
        Some((_, head::FALSE | head::TRUE)) => reader.read::<P, _>().map(Value::Bool),
        Some((head::BYTES, _)) => reader.read::<P, _>().map(Value::Bytes),
        Some((head::NEGATIVE, _)) => read_negative::<P>(reader),
        Some((head::TAG, _)) => read_tag::<P>(reader),
        _ => reader.float::<P>().map(Value::Float),
    };
    value.map(|value| fill(place, value))
}

fn read_negative<P: Profile>(reader: &mut Reader<'_, '_>) -> Result<Value, Fail> {
    let argument = reader.peek()?.argument;
    reader.item::<P>().map(|_| Value::Integer(!i128::from(argument)))
}

fn read_tag<P: Profile>(reader: &mut Reader<'_, '_>) -> Result<Value, Fail> {
    let number = reader.peek()?.argument;
    reader.charge(reader.rest, size_of::<Value>())?;
    let content = reader.tagged::<P, Value>(number, |reader| match number {
        tag::ENCLOSED => reader.read::<P::Enclosed, _>(),
        _ => reader.read::<P, _>(),
    });
    content.map(|content| Value::Tag(number, Box::new(content)))
}
