//! Other encoders' spellings of a time.

use super::helpers::*;
use chrono::{DateTime, Utc};
use dcbor_runtime::ErrorKind::{self, *};

fn extended(map: &str) -> Result<DateTime<Utc>, ErrorKind> {
    lenient(&format!("d903e9 {map}"))
}

fn text(text: &str) -> Result<DateTime<Utc>, ErrorKind> {
    lenient(&tag_0(text))
}

#[test]
fn any_one_fraction_key_is_taken() {
    let halves = [
        "22 1901f4",
        "25 1a0007a120",
        "28 1a1dcd6500",
        "2b 1b000000746a528800",
        "2e 1b0001c6bf52634000",
        "31 1b06f05b59d3b20000",
    ];
    for half in halves {
        assert_eq!(extended(&format!("a2 0107 {half}")), Ok(at(7, 500_000_000)), "{half}");
        assert_eq!(extended(&format!("bf {half} 0126 ff")), Ok(at(-7, 500_000_000)), "{half}");
    }
    assert_eq!(extended("a2 0107 2800"), Ok(at(7, 0)));
    assert_eq!(extended("a3 0107 2201 2501"), Err(DuplicateKey));
}

#[test]
fn a_fraction_may_hold_whole_seconds() {
    assert_eq!(extended("a2 0107 221909c4"), Ok(at(9, 500_000_000)));
    assert_eq!(extended("a2 011bffffffffffffffff 221bffffffffffffffff"), Err(OutOfRange));
}

#[test]
fn without_a_fraction_key_the_seconds_are_as_under_tag_1() {
    assert_eq!(extended("a1 0107"), Ok(at(7, 0)));
    assert_eq!(extended("a1 01fb41d954fc4007df3b"), Ok(at(1_700_000_000, 123_000_000)));
    assert_eq!(extended("a1 01f97e00"), Err(OutOfRange));
    assert_eq!(extended("a2 01f93e00 2201"), Err(DuplicateKey));
    assert_eq!(extended("a1 2201"), Err(MissingKey));
}

#[test]
fn less_than_a_nanosecond_is_not_dropped() {
    assert_eq!(extended("a2 0107 2b1903e8"), Ok(at(7, 1)));
    assert_eq!(extended("a2 0107 2b1903e9"), Err(Inexact));
    assert_eq!(text("1970-01-01T00:00:07.000000001000Z"), Ok(at(7, 1)));
    assert_eq!(text("1970-01-01T00:00:07.0000000011Z"), Err(Inexact));
}

#[test]
fn elective_keys_are_skipped_and_critical_ones_refused() {
    assert_eq!(extended("a4 0107 26a2 0100 2501 29 63'UTC' 61'x' 80"), Ok(at(7, 0)));
    for key in ["00", "04", "0a", "40", "f5"] {
        assert_eq!(extended(&format!("a2 0107 {key}00")), Err(UnknownKey), "{key}");
    }
}

#[test]
fn the_timescale_must_be_utc() {
    for key in ["20", "2c", "0d"] {
        assert_eq!(extended(&format!("a2 0107 {key}00")), Ok(at(7, 0)));
        assert_eq!(extended(&format!("a2 0107 {key}01")), Err(OutOfRange));
        assert_eq!(extended(&format!("a2 0107 {key}63'UT1'")), Err(OutOfRange));
    }
}

#[test]
fn a_duration_may_be_counted_in_tai() {
    let duration = |map: &str| lenient::<std::time::Duration>(&format!("d903ea {map}"));
    for key in ["20", "2c", "0d"] {
        for timescale in ["00", "01"] {
            assert_eq!(duration(&format!("a2 0107 {key}{timescale}")), Ok(std::time::Duration::from_secs(7)));
        }
        assert_eq!(duration(&format!("a2 0107 {key}63'UT1'")), Err(OutOfRange));
    }
    let strict = dcbor_runtime::from_slice::<std::time::Duration>(&bytes("d903ea a2 0107 2001"));
    assert_eq!(strict.unwrap_err().kind(), UnknownKey);
}

#[test]
fn text_may_have_any_offset_and_padding() {
    for spelling in [
        "2013-03-21T20:04:00.5Z",
        "2013-03-21t20:04:00.500z",
        "2013-03-21 20:04:00.5-00:00",
        "2013-03-22T01:34:00.5+05:30",
        "2013-03-21T12:04:00.50-08:00",
    ] {
        assert_eq!(text(spelling), Ok(at(1_363_896_240, 500_000_000)), "{spelling}");
    }
}

#[test]
fn text_that_is_no_time_is_refused() {
    for spelling in [
        "",
        "2013-03-21",
        "2013-03-21T20:04:00",
        "2013-03-21T20:04Z",
        "2013-03-21T20:04:00.Z",
        "2013-03-21T20:04:00Z ",
        "2013-03-21T20:04:00+0100",
        "2013-03-21T20:04:00+24:00",
        "2013-03-21T20:04:00+01:60",
        "2013-03-21T24:00:00Z",
        "2013-03-21T20:60:00Z",
        "2013-03-21T20:04:61Z",
        "2013-02-29T20:04:00Z",
        "1900-02-29T20:04:00Z",
        "2013-13-01T20:04:00Z",
        "0000-00-00T00:00:00Z",
        "9999-99-99T99:99:99Z",
        "+013-03-21T20:04:00Z",
        "2013-03-21T20:04:é0Z",
    ] {
        assert_eq!(text(spelling), Err(InvalidTagContent), "{spelling}");
    }
    assert_eq!(text("2016-12-31T23:59:60Z"), Err(OutOfRange));
}
