//! Tag 1 where a number stands for the time, and tag 1001 otherwise.

use super::helpers::*;
use chrono::{DateTime, Utc};
use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{MaxLen, Options, to_vec};
use jiff::Timestamp;

#[test]
fn a_decimal_fraction_is_its_nearest_double() {
    assert_time(1_700_000_000, 123_000_000, "c1 fb41d954fc4007df3b");
    assert_time(1_614_158_341, 695_083_100, "c1 fb41d80d86816c7c3e");
    assert_time(0, 100_000_000, "c1 fb3fb999999999999a");
    assert_time(0, 1, "c1 fb3e112e0be826d695");
    assert_time(-1, 900_000_000, "c1 fbbfb999999999999a");
}

#[test]
fn a_float_that_is_whole_nanoseconds_stands_for_itself() {
    assert_time(1_700_000_000, 1_953_125, "c1 fb41d954fc40002000");
    // This has fewer decimals, and the same nearest double.
    assert_time(1_700_000_000, 1_953_100, "d903e9 a2 011a6553f100 281a001dcd4c");
}

#[test]
fn of_two_equally_near_decimals_a_float_stands_for_the_even() {
    // 2^23 + 1/1024 is 8388608.0009765625, and 2^23 + 3/1024 is 8388608.0029296875.
    assert_time(1 << 23, 976_562, "c1 fb4160000000080000");
    assert_time(1 << 23, 2_929_688, "c1 fb4160000000180000");
    assert_time(1 << 23, 976_563, "d903e9 a2 011a00800000 281a000ee6b3");
}

#[test]
fn any_other_time_is_seconds_and_nanoseconds() {
    assert_time(1_700_000_000, 123_456_789, "d903e9a2011a6553f100281a075bcd15");
    assert_time(-1_700_000_000, 1, "d903e9 a2 013a6553f0ff 2801");
}

#[test]
fn the_last_time_of_each_type_is_the_longest() {
    assert_wire(Timestamp::MAX, "d903e9 a2 011b0000003afff2d3e0 281a3b9ac9ff");
    assert_eq!(to_vec(&Timestamp::MAX).unwrap().len(), Timestamp::MAX_LEN);
    assert_eq!(to_vec(&DateTime::<Utc>::MAX_UTC).unwrap().len(), DateTime::<Utc>::MAX_LEN);
}

#[cfg(all(unix, target_pointer_width = "64"))]
#[test]
fn a_distant_time_keeps_its_fraction() {
    assert_wire(system_time((1 << 52) - 1, 500_000_000), "c1 fb432fffffffffffff");
    assert_wire(system_time(1 << 52, 500_000_000), "d903e9 a2 011b0010000000000000 281a1dcd6500");
    assert_wire(system_time(i64::MAX, 999_999_999), "d903e9 a2 011b7fffffffffffffff 281a3b9ac9ff");
    assert_wire(system_time(i64::MIN, 1), "d903e9 a2 013b7fffffffffffffff 2801");
    assert_wire(system_time(i64::MIN, 0), "c1 3b7fffffffffffffff");
}

#[test]
fn strict_decoding_takes_no_other_form() {
    let refused = assert_refused::<Timestamp>;
    for held in ["a1 0101", "a2 0101 281a1dcd6500", "a2 011a6553f100 281a0754d4c0"] {
        refused(
            &format!("d903e9 {held}"),
            WrongTag,
            "time is under tag 1001, though tag 1 holds it at byte 0",
        );
    }
    refused("d903e9 a2 0101 2800", OutOfRange, "expected 1 to 999999999 nanoseconds, found 0 at byte 7");
    refused(
        "d903e9 a2 0101 281a3b9aca00",
        OutOfRange,
        "expected 1 to 999999999 nanoseconds, found 1000000000 at byte 7",
    );
    refused("d903e9 a2 0101 2201", UnknownKey, "key -3 is unknown at byte 6");
    refused("d903e9 a3 011a6553f100 2801 2960", UnknownKey, "key -10 is unknown at byte 12");
    refused("d903e9 a1 2801", MissingKey, "key 1 is missing at byte 3");
    refused("d903e9 a1 01f93e00", WrongType, "expected an integer, found a float at byte 5");
    refused("d903e9 a2 011b7fffffffffffffff 2801", OutOfRange, "time is out of range for its type at byte 0");
    refused(&tag_0("2013-03-21T20:04:00Z"), WrongTag, "expected tag 1, found tag 0 at byte 0");
}

#[test]
fn the_tag_and_its_map_spend_depth() {
    let (time, shallow) = (at(1_700_000_000, 1), Options::new().max_depth(1));
    let wire = support::routes::write(Options::new().max_depth(2), &time).unwrap();
    assert_eq!(shallow.to_vec(&time).unwrap_err().kind(), DepthLimit);
    assert_eq!(shallow.from_slice::<Timestamp>(&wire).unwrap_err().kind(), DepthLimit);
}
