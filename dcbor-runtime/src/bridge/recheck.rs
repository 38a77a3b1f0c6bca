//! The strict check that a value encodes to the bytes that it was read from.

use super::container::Scratch;
use super::serializer;
use crate::decode::context::Context;
use crate::decode::reader::Reader;
use crate::encode::drain::Drain;
use crate::encode::window::{self, Cursor, Writer, Written};
use crate::error::quote::Quoted;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use alloc::vec::Vec;
use serde::Serialize;

/// An item of this length is compared within the writer's window on the stack.
const ON_STACK: usize = 4000;

type Write<'a> = &'a dyn for<'b> Fn(&mut Writer<'b>, &mut Scratch, Cursor<'b>) -> Written<'b>;

/// Fails unless `value`, just read from `start`, encodes to those bytes.
pub(super) fn encodes_to_input<P: Profile, T: Serialize>(
    reader: &mut Reader<'_, '_>,
    start: &[u8],
    value: &T,
) -> Result<(), Fail> {
    let item = Reader { rest: head::consumed(start, reader.rest), ..reader.detach() };
    compare::<P>(item, &|writer, scratch, cursor| serializer::write::<P, T>(writer, scratch, cursor, value))
}

#[inline(never)]
fn compare<P: Profile>(mut item: Reader<'_, '_>, write: Write<'_>) -> Result<(), Fail> {
    let input = item.rest;
    // A struct or a map is held whole, in a window that doubles. That is freed on return, so it
    // must fit the budget but does not spend it.
    let window = if input.len() <= ON_STACK { 0 } else { input.len().saturating_mul(3) };
    let Some(heap) = item.context.heap.checked_sub(window) else {
        return Err(item.fail(ErrorKind::AllocLimit));
    };
    let mut scratch = Scratch::new(heap);
    scratch.limit = input.len();
    let error = match window::stream(Drain::Compare(input), item.depth, |w, c| write(w, &mut scratch, c)) {
        Ok(len) if len == input.len() => return Ok(()),
        outcome => outcome.err(),
    };
    // Keys out of order have got this far, and would seem unknown or missing.
    item.item::<P>()?;
    Err(match error {
        Some(error) if error.kind() == ErrorKind::AllocLimit => item.context.fail(input, error.kind()),
        _ => diagnose(item.context, input, item.depth, write),
    })
}

/// Writes the value once more, to say where it differs from the input if the budget allows.
#[cold]
fn diagnose(context: &mut Context, input: &[u8], depth: usize, write: Write<'_>) -> Fail {
    let mut size = input.len();
    loop {
        size = size.saturating_mul(2);
        let mut buffer = Vec::new();
        let Some(heap) = context.heap.checked_sub(size).filter(|_| buffer.try_reserve_exact(size).is_ok())
        else {
            return other_bytes(context, input);
        };
        buffer.resize(size, 0);
        match window::fill(&mut buffer, depth, |w, c| write(w, &mut Scratch::new(heap), c)) {
            Ok(len) => return explain(context, input, &buffer[..len]),
            Err(error) if error.kind() == ErrorKind::BufferFull => {}
            Err(error) => return context.error.set(error.at(context.offset(input))),
        }
    }
}

fn other_bytes(context: &mut Context, item: &[u8]) -> Fail {
    context.fail_saying(
        item,
        ErrorKind::Custom,
        format_args!("the value that was read encodes to other bytes"),
    )
}

/// Fails at the first place where two items differ.
#[cold]
fn explain(context: &mut Context, read: &[u8], written: &[u8]) -> Fail {
    let (Ok((own, members)), Ok((other, others))) = (head::split(read), head::split(written)) else {
        return other_bytes(context, read);
    };
    let (mut members, mut others) = (head::items(members), head::items(others));
    if own.major() == head::MAP && other.major() == head::MAP {
        loop {
            match (members.next().zip(members.next()), others.next().zip(others.next())) {
                (Some(own), Some(other)) if own == other => {}
                (Some((key, value)), Some((other_key, other))) if key == other_key => {
                    explain(context, value, other);
                    return context.error.in_entry(key);
                }
                (Some((key, _)), other) if other.is_none_or(|(other_key, _)| key < other_key) => {
                    let quoted = Quoted(key);
                    let message = format_args!("key {quoted} is not one that the value writes");
                    return context.fail_saying(key, ErrorKind::UnknownKey, message);
                }
                (_, Some((key, _))) => {
                    let quoted = Quoted(key);
                    let message = format_args!("key {quoted} is missing");
                    return context.fail_saying(read, ErrorKind::MissingKey, message);
                }
                _ => break,
            }
        }
    } else if own == other
        && own.major() == head::ARRAY
        && let Some((index, (item, other))) = members.zip(others).enumerate().find(|(_, (a, b))| a != b)
    {
        explain(context, item, other);
        return context.error.in_element(index);
    }
    other_bytes(context, read)
}
