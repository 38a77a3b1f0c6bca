//! The codec `epoch_time`.

use super::helpers::*;
use super::model::{NANOS, nearest};
use chrono::{DateTime, Utc};
use dcbor::{CBOR, Date};
use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::codecs::epoch_time;
use dcbor_runtime::{Dcbor, Tagged, cdep, dag, from_slice, to_vec};
use jiff::Timestamp;
use std::time::SystemTime;

#[derive(Dcbor, Debug, PartialEq)]
struct Epoch(#[dcbor(with = epoch_time)] DateTime<Utc>);

#[derive(Dcbor, Debug, PartialEq)]
struct Clock(#[dcbor(with = epoch_time)] SystemTime);

#[track_caller]
fn assert_written(time: impl dcbor_runtime::Encode, spelled: &str) {
    assert_eq!(hex::encode(to_vec(&time).unwrap()), hex::encode(bytes(spelled)));
    assert_eq!(cdep::to_vec(&time).unwrap(), bytes(spelled));
}

/// These bytes are a promise, so a row here never changes.
#[test]
fn golden_times_are_numbers_under_tag_1() {
    assert_wire(Epoch(at(1_700_000_000, 0)), "c1 1a6553f100");
    assert_wire(Epoch(at(-1, 0)), "c1 20");
    assert_wire(Epoch(at(1, 500_000_000)), "c1 f93e00");
    assert_wire(Epoch(at(1_700_000_000, 123_000_000)), "c1 fb41d954fc4007df3b");
    assert_wire(Clock(system_time(7, 0)), "c1 07");
    assert_written(Epoch(at(1_700_000_000, 123_456_600)), "c1 fb41d954fc4007e6b7");
    assert_written(Epoch(at(1_700_000_000, 1)), "c1 1a6553f100");
    assert_written(Epoch(at(1_699_999_999, 999_999_999)), "c1 1a6553f100");
    assert_written(Epoch(at(-1_700_000_001, 999_999_999)), "c1 3a6553f0ff");
}

#[test]
fn any_time_is_the_nearest_double_and_is_written_again_as_it_was_read() {
    for n in 0..4000u32 {
        let magnitude = (1i64 << (n % 42)) - 1 + i64::from(n / 42 % 3);
        let seconds = if n % 5 < 2 { -magnitude } else { magnitude };
        let nanos =
            [1, 999_999_999, 500_000_001, n.wrapping_mul(2_654_435_761) % 1_000_000_000][n as usize / 7 % 4];
        let wire = to_vec(&Epoch(at(seconds, nanos))).unwrap();
        let float = nearest(i128::from(seconds) * NANOS + i128::from(nanos));
        assert_eq!(wire, to_vec(&Tagged::<1, _>(float)).unwrap(), "{seconds} s and {nanos} ns");
        assert_written(from_slice::<Epoch>(&wire).unwrap(), &hex::encode(&wire));
    }
}

#[cfg(all(unix, target_pointer_width = "64"))]
#[test]
fn seconds_that_no_double_holds_are_rounded_only_with_a_fraction() {
    assert_wire(Clock(system_time((1 << 53) + 1, 0)), "c1 1b0020000000000001");
    assert_written(Clock(system_time((1 << 53) + 1, 1)), "c1 1b0020000000000002");
    assert_written(Clock(system_time(-(1 << 53) - 3, 1)), "c1 3b0020000000000001");
    assert_eq!(to_vec(&Clock(system_time(i64::MAX, 1))).unwrap_err().kind(), OutOfRange);
}

#[test]
fn the_dcbor_crate_reads_every_reading_of_the_clock() {
    for now in std::iter::repeat_with(SystemTime::now).take(1000) {
        let wire = to_vec(&Clock(now)).unwrap();
        let date = Date::try_from(CBOR::try_from_data(&wire).unwrap()).unwrap();
        assert_eq!(CBOR::from(date).to_cbor_data(), wire);
        assert_eq!(CBOR::from(Date::from_datetime(now.into())).to_cbor_data(), wire);
    }
}

#[test]
fn only_lenient_decoding_takes_another_form() {
    let extended = "d903e9 a2 01 1a6553f100 28 01";
    assert_refused::<Epoch>(extended, WrongTag, "expected tag 1, found tag 1001 at byte 0");
    assert_eq!(lenient(extended), Ok(Epoch(at(1_700_000_000, 1))));
    assert_eq!(lenient(&tag_0("1970-01-01T01:00:07+01:00")), Ok(Epoch(at(7, 0))));
    assert_eq!(cdep::from_slice::<Epoch>(&bytes("c1 f94000")).unwrap_err().kind(), UnreducedFloat);
    assert_eq!(lenient("c1 f94000"), Ok(Epoch(at(2, 0))));
}

#[test]
fn a_time_out_of_range_is_an_error() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Stamp(#[dcbor(with = epoch_time)] Timestamp);

    assert_refused::<Epoch>(
        "c11b0010000000000000",
        OutOfRange,
        "time is out of range for its type at byte 0",
    );
    let message = "tag 1 cannot hold a leap second or a time this far from 1970 at byte 0";
    assert_unwritable(Epoch(at(59, 1_000_000_000)), OutOfRange, message);
    // These would be rounded up to a second that their types lack.
    assert_unwritable(Epoch(DateTime::<Utc>::MAX_UTC), OutOfRange, message);
    assert_unwritable(Stamp(Timestamp::MAX), OutOfRange, message);
    assert_eq!(lenient::<Stamp>(&hex::encode(to_vec(&Timestamp::MAX).unwrap())), Err(OutOfRange));
}

#[test]
fn dag_cbor_has_no_tag_1() {
    assert_eq!(dag::to_vec(&Epoch(at(0, 0))).unwrap_err().kind(), UnsupportedTag);
    assert_eq!(dag::from_slice::<Epoch>(b"\xc1\x00").unwrap_err().kind(), UnsupportedTag);
}
