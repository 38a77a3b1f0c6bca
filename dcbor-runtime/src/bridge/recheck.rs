//! The strict check that a value encodes to the bytes that it was read from.

use super::fields::Scratch;
use super::serializer;
use crate::decode::context::Context;
use crate::decode::reader::Reader;
use crate::encode::window;
use crate::error::Error;
use crate::error::quote::Quoted;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use alloc::vec::Vec;
use serde::Serialize;

/// Room past the expected end, which keeps the writer on its fast paths.
const SPARE: usize = 64;
/// The two sizes of buffer on the stack. Clearing the larger would slow a small item.
const SMALL: usize = 384;
const LARGE: usize = 4096;

/// Writes the value into a buffer, within a budget of heap.
type Write<'a> = &'a dyn Fn(&mut [u8], usize) -> Result<usize, Error>;

/// Fails unless `value`, just read from `start`, encodes to those bytes.
#[inline]
pub(super) fn encodes_to_input<P: Profile, T: Serialize>(
    reader: &mut Reader<'_, '_>,
    start: &[u8],
    value: &T,
) -> Result<(), Fail> {
    let (input, depth) = (head::consumed(start, reader.rest), reader.depth);
    let compared = compare(reader.context, input, &|buffer, heap| {
        window::fill(buffer, depth, |w, c| serializer::write::<P, T>(w, &mut Scratch::new(heap), c, value))
    });
    compared.map_err(|Fail| prefer_broken_rule::<P>(Reader { rest: input, ..reader.detach() }))
}

/// Keys out of order have got this far, and would seem unknown or missing.
#[cold]
#[inline(never)]
fn prefer_broken_rule<P: Profile>(mut reader: Reader<'_, '_>) -> Fail {
    reader.item::<P>().err().unwrap_or(Fail)
}

#[inline(never)]
fn compare(context: &mut Context, input: &[u8], write: Write<'_>) -> Result<(), Fail> {
    let mut size = input.len().saturating_add(SPARE);
    let mut differs = false;
    loop {
        let (mut small, mut large, mut vec);
        // The buffer is freed on return, so it must fit the budget but does not spend it.
        let (buffer, heap): (&mut [u8], _) = if size <= SMALL {
            small = [0; SMALL];
            (&mut small, context.heap)
        } else if size <= LARGE {
            large = [0; LARGE];
            (&mut large, context.heap)
        } else {
            vec = Vec::new();
            if size > context.heap || vec.try_reserve_exact(size).is_err() {
                return Err(if differs {
                    other_bytes(context, input)
                } else {
                    context.fail(input, ErrorKind::AllocLimit)
                });
            }
            vec.resize(size, 0);
            (&mut vec, context.heap - size)
        };
        match write(buffer, heap) {
            Ok(len) if buffer[..len] == *input && !differs => return Ok(()),
            Ok(len) => return Err(explain(context, input, &buffer[..len])),
            // The verdict is in. A larger buffer only serves to say where the difference is.
            Err(error) if error.kind() == ErrorKind::BufferFull => {
                (size, differs) = (buffer.len().saturating_mul(2), true)
            }
            Err(error) => return Err(context.error.set(error.at(context.offset(input)))),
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
                    let message = format_args!("key {} is not one that the value writes", Quoted(key));
                    return context.fail_saying(key, ErrorKind::UnknownKey, message);
                }
                (_, Some((key, _))) => {
                    let message = format_args!("key {} is missing", Quoted(key));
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
