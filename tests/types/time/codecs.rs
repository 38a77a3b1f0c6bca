//! `unix_seconds`, `unix_millis` and `rfc3339`.

use super::helpers::*;
use chrono::{DateTime, Datelike, NaiveDate, Utc};
use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::codecs::{rfc3339, unix_millis, unix_seconds};
use dcbor_runtime::{Dcbor, from_slice, to_vec};
use jiff::Timestamp;
use std::time::SystemTime;

#[derive(Dcbor, Debug, PartialEq)]
struct Seconds(#[dcbor(with = unix_seconds)] DateTime<Utc>);

#[derive(Dcbor, Debug, PartialEq)]
struct Millis(#[dcbor(with = unix_millis)] DateTime<Utc>);

#[derive(Dcbor, Debug, PartialEq)]
struct Text(#[dcbor(with = rfc3339)] DateTime<Utc>);

#[test]
fn each_codec_serves_each_type() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Times(
        #[dcbor(with = unix_seconds, tag = 1)] SystemTime,
        #[dcbor(with = unix_millis)] Timestamp,
        #[dcbor(with = rfc3339)] SystemTime,
    );
    let times = Times(system_time(7, 0), Timestamp::from_millisecond(-1).unwrap(), system_time(0, 0));
    assert_wire(times, "83 c107 20 c074'1970-01-01T00:00:00Z'");
}

#[test]
fn a_count_is_a_bare_integer() {
    assert_wire(Seconds(at(1_700_000_000, 0)), "1a6553f100");
    assert_wire(Seconds(at(-1, 0)), "20");
    assert_wire(Millis(at(1_700_000_000, 123_000_000)), "1b0000018bcfe5687b");
    assert_wire(Millis(at(-2, 999_000_000)), "3903e8");
    assert_refused::<Seconds>("c1 00", WrongType, "expected an integer, found a tag at byte 0");
    assert_refused::<Seconds>("f93e00", WrongType, "expected an integer, found a float at byte 0");
}

#[test]
fn a_count_is_rounded_down() {
    assert_eq!(
        to_vec(&(Seconds(at(1, 999_999_999)), Seconds(at(-1, 999_999_999)))).unwrap(),
        bytes("82 01 20")
    );
    assert_eq!(to_vec(&(Millis(at(0, 1_999_999)), Millis(at(-1, 999_999_999)))).unwrap(), bytes("82 01 20"));
}

#[test]
fn a_count_out_of_range_is_refused() {
    let message = "time is out of range for its type at byte 1 ([0])";
    assert_refused::<Vec<Millis>>("81 1b7fffffffffffffff", OutOfRange, message);
    let message = "a count of 64 bits cannot hold a leap second or a time this far from 1970 at byte 1 ([0])";
    assert_unwritable([Seconds(at(59, 1_000_000_000))], OutOfRange, message);
}

#[cfg(all(unix, target_pointer_width = "64"))]
#[test]
fn milliseconds_end_where_64_bits_do() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Distant(#[dcbor(with = unix_millis)] SystemTime);
    let second = i64::MIN.div_euclid(1000);
    assert_wire(Distant(system_time(second, 192_000_000)), "3b7fffffffffffffff");
    assert_eq!(to_vec(&Distant(system_time(second, 191_000_000))).unwrap_err().kind(), OutOfRange);
}

#[test]
fn text_is_in_utc_without_trailing_zeros() {
    assert_wire(Text(at(1_363_896_240, 0)), "c0 74'2013-03-21T20:04:00Z'");
    assert_wire(Text(at(1_363_896_240, 500_000_000)), "c0 76'2013-03-21T20:04:00.5Z'");
    assert_wire(Text(at(-1, 10)), "c0 781d'1969-12-31T23:59:59.00000001Z'");
}

#[test]
fn text_has_the_years_0_to_9999() {
    let (first, last) = (-62_167_219_200, 253_402_300_799);
    assert_wire(Text(at(first, 0)), "c0 74'0000-01-01T00:00:00Z'");
    assert_wire(Text(at(last, 999_999_999)), "c0 781e'9999-12-31T23:59:59.999999999Z'");
    for outside in [at(first - 1, 999_999_999), at(last + 1, 0)] {
        let message = "RFC 3339 text cannot hold a leap second or a time this far from 1970 at byte 0";
        assert_unwritable(Text(outside), OutOfRange, message);
    }
}

#[test]
fn every_day_of_the_calendar_s_cycle_is_chrono_s() {
    let days = NaiveDate::from_ymd_opt(1800, 1, 1).unwrap().iter_days().take_while(|day| day.year() <= 2200);
    for day in days {
        let noon = Text(day.and_hms_opt(12, 34, 56).unwrap().and_utc());
        let wire = to_vec(&noon).unwrap();
        assert_eq!(wire[2..], *format!("{day}T12:34:56Z").as_bytes());
        assert_eq!(from_slice::<Text>(&wire).unwrap(), noon);
    }
}

#[test]
fn other_spellings_of_text_are_only_read_leniently() {
    let message = "time is not written in UTC, with `T` and `Z` and no trailing zero in a fraction at byte 0";
    for text in ["1970-01-01T00:00:07.0Z", "1970-01-01T01:00:07+01:00", "1970-01-01t00:00:07z"] {
        assert_refused::<Text>(&tag_0(text), InvalidTagContent, message);
        assert_eq!(lenient(&tag_0(text)), Ok(Text(at(7, 0))));
    }
    assert_refused::<Text>("c1 07", WrongTag, "expected tag 0, found tag 1 at byte 0");
    assert_eq!(lenient("c1 07"), Ok(Text(at(7, 0))));
    assert_eq!(lenient("d903e9 a1 0107"), Ok(Text(at(7, 0))));
    assert_refused::<Text>("c0 60", InvalidTagContent, "time is not an RFC 3339 date and time at byte 0");
}
