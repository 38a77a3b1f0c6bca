//! The cold path of a derived map: it reads the map again, to say why a key did not match.

use super::context::Context;
use super::reader::Reader;
use crate::error::quote::Quoted;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::shape::record::Record;
use crate::tuning::COMPACT;

/// Says why the item at `start` is not a map of the one length that the record allows.
#[cold]
#[inline(never)]
pub(super) fn blame_head<P: Profile>(
    context: &mut Context,
    start: &[u8],
    depth: usize,
    record: &Record,
) -> Fail {
    let mut reader = Reader { rest: start, depth, context };
    match reader.open::<P>(head::MAP) {
        Ok(_) => blame::<P>(reader.context, start, reader.depth, record),
        Err(Fail) => Fail,
    }
}

/// Says what is wrong with the keys of the map at `start`. A broken rule comes first, since it
/// would make a key seem unknown or missing.
#[cold]
#[inline(never)]
pub(super) fn blame<P: Profile>(context: &mut Context, start: &[u8], depth: usize, record: &Record) -> Fail {
    let (len, entries) = head::split_argument(start, head::MAP).unwrap_or_default();
    let mut reader = Reader { rest: entries, depth, context };
    let mut declared = record.after(&[], P::LENIENT);
    let (mut unknown, mut missing, mut previous) = (None, None, &[][..]);
    for _ in 0..len {
        let at = reader.rest;
        let key = reader.allow_key::<P>(at).and_then(|()| reader.skip_to_explain::<P>());
        if key.and_then(|()| reader.check_order(&mut previous, at)).is_err() {
            return Fail;
        }
        if reader.skip_to_explain::<P>().is_err() {
            return reader.context.error.in_entry(previous);
        }
        let mut is_declared = false;
        while let Some((key, optional)) = declared.filter(|(key, _)| *key <= previous) {
            is_declared = key == previous;
            missing = missing.or((!is_declared && !optional).then_some(key));
            declared = record.after(key, P::LENIENT);
        }
        if !is_declared && !record.open {
            unknown = unknown.or(Some(at));
        }
    }
    if let Some(at) = unknown {
        return context.bad_key(at, ErrorKind::UnknownKey);
    }
    // This only finds the key for the message, which firmware does not have.
    while !COMPACT && let Some((key, true)) = declared {
        declared = record.after(key, P::LENIENT);
    }
    let missing = missing.or(declared.map(|(key, _)| key));
    let quoted = Quoted(missing.unwrap_or_default());
    let message = format_args!("key {quoted} is missing");
    context.fail_saying(start, ErrorKind::MissingKey, message)
}
