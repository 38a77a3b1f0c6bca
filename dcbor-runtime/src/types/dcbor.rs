//! The `dcbor` crate's tree of items.
//!
//! That crate follows dCBOR whatever the call's profile is: it turns a whole float into an integer, and
//! holds one entry for keys that dCBOR spells alike. Its own decoder has no limits, so it is not used.

use super::prelude::*;
use super::tree::tree_heap;
use crate::rules::{head, integer};
use ::dcbor::{CBOR, CBORCase, Map, Simple, Tag};
use alloc::vec::Vec;

/// Every item is counted by reference: two counts, and the item.
const NODE_HEAP: usize = size_of::<([usize; 2], CBORCase)>();

/// What a `Map` keeps for an entry: the key's encoding, the key and the value.
type Entry = (Vec<u8>, CBOR, CBOR);

/// The most heap that the crate takes for a moment, for each byte of a key that it encodes.
const KEY_WORK: usize = 64;

impl Encode for CBOR {
    via_write!();

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        match self.as_case() {
            CBORCase::Array(items) => writer.items_of::<P, Self>(cursor, items.len(), items.iter()),
            CBORCase::Map(entries) => write_map::<P>(writer, cursor, entries),
            CBORCase::Tagged(tag, content) => writer.tagged_value::<P, Self>(cursor, tag.value(), content),
            // The tree can hold a whole float, put there by hand or by `From<f32>`. The crate writes some
            // of those wrongly, such as 2^32 as `fa4f800000`. Its `From<f64>` reduces them as dCBOR demands.
            CBORCase::Simple(Simple::Float(value)) => {
                write_leaf::<P>(writer, cursor, Self::from(*value).as_case())
            }
            leaf => write_leaf::<P>(writer, cursor, leaf),
        }
    }
}

#[inline(never)]
fn write_map<'b, P: Profile>(writer: &mut Writer<'b>, cursor: Cursor<'b>, entries: &Map) -> Written<'b> {
    writer.map_of::<P, CBOR, CBOR>(cursor, entries.len(), entries.iter())
}

#[inline(never)]
fn write_leaf<'b, P: Profile>(writer: &mut Writer<'b>, cursor: Cursor<'b>, leaf: &CBORCase) -> Written<'b> {
    match leaf {
        CBORCase::Unsigned(value) => writer.head(cursor, head::UNSIGNED, *value),
        CBORCase::Negative(argument) => {
            integer::check_negative::<P>(*argument).map_err(|kind| writer.fail(&cursor, kind))?;
            writer.head(cursor, head::NEGATIVE, *argument)
        }
        CBORCase::ByteString(bytes) => writer.bytes(cursor, bytes),
        CBORCase::Text(text) => writer.text::<P>(cursor, text),
        CBORCase::Simple(Simple::Float(value)) => writer.float::<P>(cursor, *value),
        CBORCase::Simple(Simple::False) => false.__write::<P>(writer, cursor),
        CBORCase::Simple(Simple::True) => true.__write::<P>(writer, cursor),
        _ => writer.null(cursor),
    }
}

impl<'de> Decode<'de> for CBOR {
    via_read!('de);

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let head = reader.peek()?;
        reader.charge(reader.rest, NODE_HEAP)?;
        let case = match head.major() {
            head::ARRAY => reader.read::<P, _>().map(CBORCase::Array),
            head::MAP => read_map::<P>(reader).map(CBORCase::Map),
            head::TAG => {
                let content = reader.tagged_value::<P, Self>(head.argument);
                content.map(|content| CBORCase::Tagged(Tag::with_value(head.argument), content))
            }
            _ => read_leaf::<P>(reader, head),
        };
        case.map(Self::from)
    }
}

#[inline(never)]
fn read_map<P: Profile>(reader: &mut Reader<'_, '_>) -> Result<Map, Fail> {
    reader.map_of::<P, CBOR, CBOR, Map>(
        (read_key::<P>, |reader| reader.read::<P, CBOR>()),
        |reader, start, len| reader.charge(start, tree_heap::<Entry>(len)).map(|()| Map::new()),
        |map, key, value| {
            let len = map.len();
            map.insert(key, value);
            map.len() > len
        },
    )
}

/// Reads a key, and charges for the encoding that a `Map` makes of it.
fn read_key<P: Profile>(reader: &mut Reader<'_, '_>) -> Result<CBOR, Fail> {
    let start = reader.rest;
    let key = reader.read::<P, CBOR>()?;
    let len = head::consumed(start, reader.rest).len();
    // The encoding is in a vector that doubles, and NFC can make text three times as long.
    reader.charge(start, len.saturating_mul(if P::DCBOR { 2 } else { 6 }).saturating_add(16))?;
    reader.require_heap(start, len.saturating_mul(KEY_WORK))?;
    Ok(key)
}

#[inline(never)]
fn read_leaf<P: Profile>(reader: &mut Reader<'_, '_>, head: head::Head) -> Result<CBORCase, Fail> {
    match (head.major(), head.initial) {
        (head::UNSIGNED, _) => reader.read::<P, _>().map(CBORCase::Unsigned),
        (head::NEGATIVE, _) => reader.item::<P>().map(|_| CBORCase::Negative(head.argument)),
        (head::BYTES, _) => reader.read::<P, Vec<u8>>().map(|bytes| CBORCase::ByteString(bytes.into())),
        (head::TEXT, _) => reader.read::<P, _>().map(CBORCase::Text),
        (_, head::FALSE) => reader.read::<P, bool>().map(|_| CBORCase::Simple(Simple::False)),
        (_, head::TRUE) => reader.read::<P, bool>().map(|_| CBORCase::Simple(Simple::True)),
        (_, head::NULL) => reader.null::<P>().map(|()| CBORCase::Simple(Simple::Null)),
        _ => read_float::<P>(reader),
    }
}

/// Only lenient decoding takes a float that the crate reduces, and only if the profile has that integer.
fn read_float<P: Profile>(reader: &mut Reader<'_, '_>) -> Result<CBORCase, Fail> {
    let start = reader.rest;
    let case = CBOR::from(reader.float::<P>()?).into_case();
    let kind = match case {
        CBORCase::Simple(_) => return Ok(case),
        CBORCase::Negative(argument) if integer::check_negative::<P>(argument).is_err() => {
            ErrorKind::OutOfRange
        }
        _ if P::LENIENT => return Ok(case),
        _ => ErrorKind::UnreducedFloat,
    };
    let message = format_args!("`dcbor::CBOR` cannot hold this float, which it would turn into an integer");
    Err(reader.context.fail_saying(start, kind, message))
}
