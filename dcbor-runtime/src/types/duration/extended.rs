//! The map of seconds and their fraction that tags 1001 and 1002 hold (RFC 9581 §3).

use super::seconds::{NANOS_PER_SECOND, Seconds};
use crate::encode::max_len::MaxLen;
use crate::rules::head;
use crate::rules::tag::EXTENDED_TIME;
use crate::shape::record::{Record, Unknown};
use crate::types::prelude::*;

// The keys 1 and -9, encoded.
const SECONDS: u8 = 0x01;
const NANOS: u8 = 0x28;

/// The longest item: a tag of three bytes, the map's head and two entries.
pub(crate) const MAX_LEN: usize = 3 + 1 + (1 + u64::MAX_LEN) + (1 + u32::MAX_LEN);

/// Writes `tag({1: whole, ? -9: nanos})`.
pub(crate) fn write<'b, P: Profile>(
    writer: &mut Writer<'b>,
    cursor: Cursor<'b>,
    tag: u64,
    whole: impl Encode,
    nanos: u32,
) -> Written<'b> {
    writer.tagged::<P>(cursor, tag, |writer, mut cursor| {
        cursor = writer.map(cursor, 1 + usize::from(nanos != 0))?;
        cursor = writer.put(cursor, &[SECONDS])?;
        cursor = whole.__write::<P>(writer, cursor)?;
        if nanos != 0 {
            cursor = writer.put(cursor, &[NANOS])?;
            cursor = nanos.__write::<P>(writer, cursor)?;
        }
        Ok(cursor.close())
    })
}

/// Reads the whole seconds, and the nanoseconds after them.
pub(crate) fn read<'de, P: Profile, S: Decode<'de> + TryFrom<i128>>(
    reader: &mut Reader<'_, 'de>,
    tag: u64,
) -> Result<(S, u32), Fail> {
    reader.tagged::<P, _>(tag, |reader| {
        if P::LENIENT { any_map::<P, S>(reader, tag) } else { own_map::<P, S>(reader) }
    })
}

/// Reads only what [`write`] writes.
fn own_map<'de, P: Profile, S: Decode<'de>>(reader: &mut Reader<'_, 'de>) -> Result<(S, u32), Fail> {
    let mut entries =
        reader.map::<P>(const { &Record::new(&[SECONDS, NANOS], &[false, true], Unknown::Refused) })?;
    reader.key::<P>(&entries, &[SECONDS])?;
    let (whole, mut nanos) = (reader.read::<P, S>()?, 0);
    if reader.eat_key(&mut entries, &[NANOS], true) {
        let at = reader.rest;
        nanos = reader.read::<P, u32>()?;
        if !(1..NANOS_PER_SECOND).contains(&nanos) {
            let message = format_args!("expected 1 to 999999999 nanoseconds, found {nanos}");
            return Err(reader.context.fail_saying(at, ErrorKind::OutOfRange, message));
        }
    }
    reader.end_map::<P>(&entries)?;
    Ok((whole, nanos))
}

/// What a key of the map means.
enum Key {
    Base,
    /// A fraction with this many decimals.
    Fraction(u32),
    Timescale,
    /// A key that a reader may skip.
    Elective,
}

impl Key {
    /// The meaning of a key, or `None` for an unknown key that a reader may not skip.
    fn of(encoded: &[u8]) -> Option<Self> {
        let (key, _) = head::split(encoded).ok()?;
        match (key.major(), key.argument) {
            (head::UNSIGNED, 1) => Some(Self::Base),
            // The argument of the key -n is n - 1.
            (head::NEGATIVE, argument @ (2 | 5 | 8 | 11 | 14 | 17)) => {
                Some(Self::Fraction(argument as u32 + 1))
            }
            (head::NEGATIVE, 0 | 12) | (head::UNSIGNED, 13) => Some(Self::Timescale),
            (head::NEGATIVE | head::TEXT, _) => Some(Self::Elective),
            _ => None,
        }
    }
}

/// Reads the map as other encoders may write it.
fn any_map<P: Profile, S: TryFrom<i128>>(reader: &mut Reader<'_, '_>, tag: u64) -> Result<(S, u32), Fail> {
    let start = reader.rest;
    let (mut base, mut fraction, mut previous) = (None, None, &[][..]);
    for _ in 0..reader.open::<P>(head::MAP)? {
        let at = reader.rest;
        let key = Key::of(reader.item::<P>()?);
        reader.check_order(&mut previous, at)?;
        let value = reader.rest;
        match key {
            Some(Key::Base) => base = Some(base_time::<P>(reader)?),
            Some(Key::Fraction(_)) if fraction.is_some() => {
                return Err(refuse(reader, at, ErrorKind::DuplicateKey, "has two fractions"));
            }
            Some(Key::Fraction(decimals)) => {
                let scaled = i128::from(reader.integer_only::<P, u64>()?) * i128::from(NANOS_PER_SECOND);
                let per_second = 10i128.pow(decimals);
                if scaled % per_second != 0 {
                    return Err(refuse(reader, value, ErrorKind::Inexact, "is finer than a nanosecond"));
                }
                fraction = Some(scaled / per_second);
            }
            Some(Key::Timescale) => check_timescale::<P>(reader, tag)?,
            Some(Key::Elective) => drop(reader.item::<P>()?),
            None => return Err(reader.context.bad_key(at, ErrorKind::UnknownKey)),
        }
    }
    reader.close();
    let (whole, nanos) = match (base, fraction) {
        (None, _) => return Err(refuse(reader, start, ErrorKind::MissingKey, "lacks its seconds, key 1")),
        (Some((_, 1..)), Some(_)) => {
            return Err(refuse(reader, start, ErrorKind::DuplicateKey, "has two fractions"));
        }
        (Some(base), None) => base,
        // A fraction is added to the seconds, and may be more than one.
        (Some((whole, _)), Some(nanos)) => {
            let second = i128::from(NANOS_PER_SECOND);
            (whole + nanos / second, (nanos % second) as u32)
        }
    };
    S::try_from(whole).map(|whole| (whole, nanos)).map_err(|_| unfit(reader, start, ErrorKind::OutOfRange))
}

/// Reads a timescale. UTC and TAI count the same seconds from different epochs, and a duration has
/// no epoch.
fn check_timescale<P: Profile>(reader: &mut Reader<'_, '_>, tag: u64) -> Result<(), Fail> {
    const UTC: &[u8] = &[0];
    const TAI: &[u8] = &[1];
    let start = reader.rest;
    let fault = match (reader.item::<P>()?, tag == EXTENDED_TIME) {
        (UTC, _) | (TAI, false) => return Ok(()),
        (_, true) => "has another timescale than UTC",
        (_, false) => "has another timescale than UTC or TAI",
    };
    Err(refuse(reader, start, ErrorKind::OutOfRange, fault))
}

/// Reads what tag 1 could hold.
fn base_time<P: Profile>(reader: &mut Reader<'_, '_>) -> Result<(i128, u32), Fail> {
    let start = reader.rest;
    if reader.next_is(head::UNSIGNED) {
        Ok((reader.read::<P, u64>()?.into(), 0))
    } else if reader.next_is(head::SIMPLE) {
        let seconds =
            Seconds::from_float(reader.read::<P, f64>()?).map_err(|kind| unfit(reader, start, kind))?;
        Ok((seconds.whole.into(), seconds.nanos))
    } else {
        Ok((reader.read::<P, i64>()?.into(), 0))
    }
}

/// Fails at `at` because the time has this `fault`.
pub(crate) fn refuse(reader: &mut Reader<'_, '_>, at: &[u8], kind: ErrorKind, fault: &str) -> Fail {
    reader.context.fail_saying(at, kind, format_args!("time {fault}"))
}

/// Fails at `at` because the time is `Inexact` or `OutOfRange`.
pub(crate) fn unfit(reader: &mut Reader<'_, '_>, at: &[u8], kind: ErrorKind) -> Fail {
    match kind {
        ErrorKind::Inexact => refuse(reader, at, kind, "is finer than its type can hold"),
        _ => refuse(reader, at, kind, "is out of range for its type"),
    }
}
