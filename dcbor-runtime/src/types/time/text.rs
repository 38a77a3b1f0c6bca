//! Times as RFC 3339 text under tag 0 (RFC 8949 §3.4.1).

use super::point::unwritable;
use crate::rules::{head, tag};
use crate::types::duration::extended::{refuse, unfit};
use crate::types::duration::seconds::Seconds;
use crate::types::prelude::*;

/// The longest text that is written, with a zero for each digit.
const TEMPLATE: [u8; 30] = *b"0000-00-00T00:00:00.000000000Z";
/// Where year, month, day, hour, minute and second stand in it.
const FIELDS: [core::ops::Range<usize>; 6] = [0..4, 5..7, 8..10, 11..13, 14..16, 17..19];
const POINT: usize = 19;
const DECIMALS: usize = 9;

const SECONDS_PER_DAY: i64 = 86_400;
const MALFORMED: ErrorKind = ErrorKind::InvalidTagContent;

pub(crate) fn write<'b, P: Profile>(
    writer: &mut Writer<'b>,
    cursor: Cursor<'b>,
    time: Option<Seconds>,
) -> Written<'b> {
    let mut buffer = TEMPLATE;
    let Some(text) = time.and_then(|time| print(time, &mut buffer)) else {
        return Err(writer.fail_ahead(&cursor, unwritable("RFC 3339 text")));
    };
    // The text is ASCII, which needs no check.
    writer.tagged::<P>(cursor, tag::TEXT_TIME, |writer, cursor| {
        let cursor = writer.head(cursor, head::TEXT, text.len() as u64)?;
        writer.put_any(cursor, text)
    })
}

/// Whether [`write`] can write the time.
pub(crate) fn holds(time: Seconds) -> bool {
    print(time, &mut { TEMPLATE }).is_some()
}

/// Reads what [`write`] writes; leniently, any RFC 3339 text.
pub(crate) fn read<P: Profile>(reader: &mut Reader<'_, '_>) -> Result<Seconds, Fail> {
    let start = reader.rest;
    let text = reader.tagged::<P, _>(tag::TEXT_TIME, Reader::text::<P>)?.as_bytes();
    match parse(text) {
        Ok(time) if P::LENIENT || print(time, &mut { TEMPLATE }) == Some(text) => Ok(time),
        Ok(_) => {
            let fault = "is not written in UTC, with `T` and `Z` and no trailing zero in a fraction";
            Err(refuse(reader, start, MALFORMED, fault))
        }
        Err(MALFORMED) => Err(refuse(reader, start, MALFORMED, "is not an RFC 3339 date and time")),
        Err(kind) => Err(unfit(reader, start, kind)),
    }
}

/// Fills in `buffer`, a copy of the template, unless the year has no four digits.
fn print(time: Seconds, buffer: &mut [u8; TEMPLATE.len()]) -> Option<&[u8]> {
    let days = time.whole.div_euclid(SECONDS_PER_DAY);
    let clock = time.whole.rem_euclid(SECONDS_PER_DAY) as u32;
    if !(days_since_1970(0, 1, 1)..days_since_1970(10_000, 1, 1)).contains(&days) {
        return None;
    }
    let (year, month, day) = date(days);
    let values = [year, month, day, clock / 3600, clock / 60 % 60, clock % 60];
    for (field, value) in FIELDS.into_iter().zip(values) {
        put_digits(&mut buffer[field], value);
    }
    let fraction = &mut buffer[POINT + 1..][..DECIMALS];
    put_digits(fraction, time.nanos);
    let end = fraction.iter().rposition(|&digit| digit != b'0').map_or(POINT, |last| POINT + 2 + last);
    buffer[end] = b'Z';
    Some(&buffer[..=end])
}

fn put_digits(digits: &mut [u8], mut value: u32) {
    for digit in digits.iter_mut().rev() {
        *digit = b'0' + (value % 10) as u8;
        value /= 10;
    }
}

/// RFC 3339 §5.6, with the lower case and the space that its notes allow.
fn parse(text: &[u8]) -> Result<Seconds, ErrorKind> {
    let (fixed, tail) = text.split_first_chunk::<POINT>().ok_or(MALFORMED)?;
    let fits = |(&found, expected): (&u8, u8)| match expected {
        b'0' => found.is_ascii_digit(),
        b'T' => matches!(found, b'T' | b't' | b' '),
        _ => found == expected,
    };
    if !fixed.iter().zip(TEMPLATE).all(fits) {
        return Err(MALFORMED);
    }
    let [year, month, day, hour, minute, second] = FIELDS.map(|field| number(&fixed[field]));
    let (decimals, zone) = match tail {
        [b'.', digits @ ..] if digits.first().is_some_and(u8::is_ascii_digit) => {
            digits.split_at(digits.iter().take_while(|digit| digit.is_ascii_digit()).count())
        }
        _ => (&[][..], tail),
    };
    let offset = match *zone {
        [b'Z' | b'z'] => 0,
        [
            sign @ (b'+' | b'-'),
            h @ b'0'..=b'2',
            hh @ b'0'..=b'9',
            b':',
            m @ b'0'..=b'5',
            mm @ b'0'..=b'9',
        ] if number(&[h, hh]) < 24 => {
            i64::from(number(&[h, hh]) * 3600 + number(&[m, mm]) * 60) * if sign == b'-' { -1 } else { 1 }
        }
        _ => return Err(MALFORMED),
    };
    let days = days_since_1970(year, month, day);
    // A day or a month that does not exist comes back as another.
    if date(days) != (year, month, day) || hour > 23 || minute > 59 || second > 60 {
        return Err(MALFORMED);
    }
    if second == 60 {
        return Err(ErrorKind::OutOfRange);
    }
    let (kept, finer) = decimals.split_at(decimals.len().min(DECIMALS));
    if finer.iter().any(|&digit| digit != b'0') {
        return Err(ErrorKind::Inexact);
    }
    Ok(Seconds {
        whole: days * SECONDS_PER_DAY + i64::from(hour * 3600 + minute * 60 + second) - offset,
        nanos: number(kept) * 10u32.pow((DECIMALS - kept.len()) as u32),
    })
}

/// The value of at most nine ASCII digits.
fn number(digits: &[u8]) -> u32 {
    digits.iter().fold(0, |high, digit| high * 10 + u32::from(digit - b'0'))
}

// The calendar is counted from March of the year -400: a leap day then ends its year, and no count is
// negative.
const YEARS_BEFORE_0: u32 = 400;
const DAYS_IN_400_YEARS: u32 = days_in_years(400);
const DAYS_BEFORE_1970: i64 = (days_in_years(YEARS_BEFORE_0 + 1969) + days_in_months(10)) as i64;

const fn days_in_years(years: u32) -> u32 {
    years * 365 + years / 4 - years / 100 + years / 400
}

/// From March on, every five months have 153 days.
const fn days_in_months(months: u32) -> u32 {
    (months * 153 + 2) / 5
}

fn days_since_1970(year: u32, month: u32, day: u32) -> i64 {
    let months = (YEARS_BEFORE_0 + year) * 12 + month - 3;
    i64::from(days_in_years(months / 12) + days_in_months(months % 12) + day - 1) - DAYS_BEFORE_1970
}

/// Year, month and day. A year before 0 wraps around.
fn date(days_since_1970: i64) -> (u32, u32, u32) {
    let days = (days_since_1970 + DAYS_BEFORE_1970) as u32;
    // By the mean year, the count is right or one short.
    let mut years = days * 400 / DAYS_IN_400_YEARS;
    years += u32::from(days_in_years(years + 1) <= days);
    let day_of_year = days - days_in_years(years);
    let months = (day_of_year * 5 + 2) / 153;
    let year = (years + (months + 2) / 12).wrapping_sub(YEARS_BEFORE_0);
    (year, (months + 2) % 12 + 1, day_of_year - days_in_months(months) + 1)
}
