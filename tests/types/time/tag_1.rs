//! Points in time under tag 1.

use chrono::{DateTime, Utc};
use dcbor_runtime::{ErrorKind, cdep, from_slice, to_vec};
use jiff::Timestamp;
use std::time::{Duration, SystemTime};
use support::{bytes, codes_as, refusal};

/// The same instant in each type: whole seconds, rounded down, and the nanoseconds after them.
fn instants(seconds: i64, nanos: u32) -> (SystemTime, DateTime<Utc>, Timestamp) {
    let distance = Duration::from_secs(seconds.unsigned_abs());
    let whole =
        if seconds < 0 { SystemTime::UNIX_EPOCH - distance } else { SystemTime::UNIX_EPOCH + distance };
    (
        whole + Duration::from_nanos(nanos.into()),
        DateTime::from_timestamp(seconds, nanos).unwrap(),
        Timestamp::new(seconds, nanos as i32).unwrap(),
    )
}

#[track_caller]
fn all_code_as(seconds: i64, nanos: u32, digits: &str) {
    let (system, chrono, jiff) = instants(seconds, nanos);
    codes_as(system, digits);
    codes_as(chrono, digits);
    codes_as(jiff, digits);
}

#[track_caller]
fn all_refuse(digits: &str, kind: ErrorKind) {
    assert_eq!(refusal::<SystemTime>(digits), kind, "{digits}");
    assert_eq!(refusal::<DateTime<Utc>>(digits), kind, "{digits}");
    assert_eq!(refusal::<Timestamp>(digits), kind, "{digits}");
}

#[test]
fn whole_seconds_are_integers() {
    all_code_as(0, 0, "c1 00");
    all_code_as(-1, 0, "c1 20");
    all_code_as(1_363_896_240, 0, "c1 1a514b67b0");
}

#[test]
fn exact_fractions_are_the_shortest_float() {
    all_code_as(1_363_896_240, 500_000_000, "c1 fb41d452d9ec200000");
    all_code_as(1, 500_000_000, "c1 f93e00");
    all_code_as(-1, 750_000_000, "c1 f9b400");
    all_code_as(-2, 500_000_000, "c1 f9be00");
}

#[cfg(unix)]
#[test]
fn the_finest_exact_fraction_is_a_512th_of_a_second() {
    all_code_as(0, 1_953_125, "c1 f91800");
    all_refuse("c1 f91400", ErrorKind::Inexact);
}

#[test]
fn a_float_that_no_nanosecond_is_nearest_to_is_not_rounded() {
    for digits in ["c1 fb3fb999999999999b", "c1 fb3ff0000000000001", "c1 fb0000000000000001", "c1 f98001"] {
        all_refuse(digits, ErrorKind::Inexact);
    }
}

#[test]
fn numbers_that_are_no_time_are_out_of_range() {
    for digits in ["c1 f97e00", "c1 f97c00", "c1 f9fc00", "c1 fa7f7fffff", "c1 1bffffffffffffffff"] {
        all_refuse(digits, ErrorKind::OutOfRange);
    }
    for digits in ["c1 1b7fffffffffffffff", "c1 3b7fffffffffffffff"] {
        assert_eq!(refusal::<DateTime<Utc>>(digits), ErrorKind::OutOfRange);
        assert_eq!(refusal::<Timestamp>(digits), ErrorKind::OutOfRange);
    }
}

#[test]
fn the_ends_of_each_range_come_back() {
    let wire = to_vec(&(DateTime::<Utc>::MIN_UTC, Timestamp::MIN)).unwrap();
    assert_eq!(
        from_slice::<(DateTime<Utc>, Timestamp)>(&wire).unwrap(),
        (DateTime::<Utc>::MIN_UTC, Timestamp::MIN)
    );
    let last = Timestamp::new(Timestamp::MAX.as_second(), 500_000_000).unwrap();
    let wire = to_vec(&last).unwrap();
    assert_eq!((from_slice::<Timestamp>(&wire).unwrap(), wire.len()), (last, 10));
}

#[test]
fn a_leap_second_is_out_of_range() {
    let leap = DateTime::from_timestamp(1_483_228_799, 1_000_000_000).unwrap();
    assert_eq!(to_vec(&leap).unwrap_err().kind(), ErrorKind::OutOfRange);
}

#[test]
fn cdep_refuses_whole_seconds_as_a_float() {
    for digits in ["c1 f93c00", "c1 f90000", "c1 f98000"] {
        let error = cdep::from_slice::<Timestamp>(&bytes(digits)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::UnreducedFloat);
        assert_eq!(error.to_string(), "time in whole seconds is not written as an integer at byte 0");
    }
}

#[test]
fn a_time_needs_tag_1_around_a_number() {
    all_refuse("00", ErrorKind::WrongTag);
    all_refuse("c0 60", ErrorKind::WrongTag);
    all_refuse("c1 f6", ErrorKind::InvalidTagContent);
    all_refuse("c1", ErrorKind::Truncated);
}
