//! A time's own form: tag 1 (RFC 8949 §3.4.2) where a number stands for it, and otherwise tag 1001.

use super::point::unwritable;
use super::text;
use crate::rules::{head, tag};
use crate::types::duration::extended::{self, refuse, unfit};
use crate::types::duration::seconds::Seconds;
use crate::types::prelude::*;

pub(crate) fn write<'b, P: Profile>(
    writer: &mut Writer<'b>,
    cursor: Cursor<'b>,
    time: Option<Seconds>,
) -> Written<'b> {
    let Some(time) = time else {
        return Err(writer.fail_ahead(&cursor, unwritable("tag 1")));
    };
    if time.nanos == 0 {
        return writer.tagged::<P>(cursor, tag::EPOCH_TIME, |w, c| time.whole.__write::<P>(w, c));
    }
    match time.to_float() {
        Some(float) => writer.tagged::<P>(cursor, tag::EPOCH_TIME, |w, c| float.__write::<P>(w, c)),
        None => extended::write::<P>(writer, cursor, tag::EXTENDED_TIME, time.whole, time.nanos),
    }
}

pub(crate) fn read<P: Profile>(reader: &mut Reader<'_, '_>) -> Result<Seconds, Fail> {
    match next_tag(reader) {
        Some(tag::EXTENDED_TIME) => read_extended::<P>(reader),
        Some(tag::TEXT_TIME) if P::LENIENT => text::read::<P>(reader),
        _ => read_number::<P>(reader),
    }
}

pub(crate) fn next_tag(reader: &Reader<'_, '_>) -> Option<u64> {
    head::split_argument(reader.rest, head::TAG).map(|(number, _)| number)
}

pub(crate) fn read_number<P: Profile>(reader: &mut Reader<'_, '_>) -> Result<Seconds, Fail> {
    let start = reader.rest;
    reader.tagged::<P, _>(tag::EPOCH_TIME, |reader| {
        if !reader.next_is(head::SIMPLE) {
            return Ok(Seconds { whole: reader.read::<P, i64>()?, nanos: 0 });
        }
        match Seconds::from_float(reader.read::<P, f64>()?) {
            // CDEP allows the float, but this time is written as an integer.
            Ok(Seconds { nanos: 0, .. }) if !P::LENIENT => {
                let fault = "in whole seconds is not written as an integer";
                Err(refuse(reader, start, ErrorKind::UnreducedFloat, fault))
            }
            time => time.map_err(|kind| unfit(reader, start, kind)),
        }
    })
}

fn read_extended<P: Profile>(reader: &mut Reader<'_, '_>) -> Result<Seconds, Fail> {
    let start = reader.rest;
    let (whole, nanos) = extended::read::<P, i64>(reader, tag::EXTENDED_TIME)?;
    let time = Seconds { whole, nanos };
    if !P::LENIENT && (nanos == 0 || time.to_float().is_some()) {
        return Err(refuse(reader, start, ErrorKind::WrongTag, "is under tag 1001, though tag 1 holds it"));
    }
    Ok(time)
}
