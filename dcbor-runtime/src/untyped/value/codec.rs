//! `Value` to bytes and back.

use super::Value;
use crate::error::Error;
use crate::rules::{head, integer};
use crate::types::prelude::*;
use alloc::boxed::Box;

impl crate::shape::variants::Other for Value {}

impl Encode for Value {
    via_write!();

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        match self {
            Self::Null => writer.null(cursor),
            Self::Bool(value) => value.__write::<P>(writer, cursor),
            Self::Integer(value) => write_integer::<P>(writer, cursor, *value),
            Self::Float(value) => writer.float::<P>(cursor, *value),
            Self::Bytes(bytes) => writer.bytes(cursor, bytes),
            Self::Text(text) => writer.text::<P>(cursor, text),
            Self::Array(items) => items.__write::<P>(writer, cursor),
            Self::Map(entries) => entries.__write::<P>(writer, cursor),
            Self::Tag(number, content) => writer.tagged_value::<P, Self>(cursor, *number, content),
        }
    }
}

/// Writes a basic integer. A bignum would be read back as another value.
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

impl<'de> Decode<'de> for Value {
    via_read!('de);

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        match reader.rest.first().copied().map(head::major) {
            Some(head::ARRAY) => reader.read::<P::Strict, _>().map(Self::Array),
            Some(head::MAP) => reader.read::<P::Strict, _>().map(Self::Map),
            Some(head::TAG) => read_tag::<P::Strict>(reader),
            _ => read_scalar::<P::Strict>(reader),
        }
    }
}

fn read_tag<P: Profile>(reader: &mut Reader<'_, '_>) -> Result<Value, Fail> {
    let number = reader.peek()?.argument;
    reader.charge(reader.rest, size_of::<Value>())?;
    reader.tagged_value::<P, Value>(number).map(|content| Value::Tag(number, Box::new(content)))
}

fn read_scalar<P: Profile>(reader: &mut Reader<'_, '_>) -> Result<Value, Fail> {
    let head = reader.peek()?;
    match (head.major(), head.initial) {
        (head::UNSIGNED, _) => reader.unsigned::<P, i128>().map(Value::Integer),
        (head::NEGATIVE, _) => reader.item::<P>().map(|_| Value::Integer(!i128::from(head.argument))),
        (head::BYTES, _) => reader.read::<P, _>().map(Value::Bytes),
        (head::TEXT, _) => reader.read::<P, _>().map(Value::Text),
        (_, head::FALSE | head::TRUE) => reader.read::<P, _>().map(Value::Bool),
        (_, head::NULL) => reader.null::<P>().map(|()| Value::Null),
        _ => reader.float::<P>().map(Value::Float),
    }
}
