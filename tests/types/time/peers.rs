//! The times that programs meet: the clock's, JavaScript's and Python's, and the `dcbor` crate's.

use super::helpers::at;
use chrono::{DateTime, Utc};
use dcbor::{CBOR, Date};
use dcbor_runtime::{Tagged, from_slice, to_vec};
use std::time::SystemTime;

/// 1,000 times of these years, with every count of milliseconds and scattered nanoseconds.
fn present_day() -> impl Iterator<Item = DateTime<Utc>> {
    (0..1000).map(|n| at(1_600_000_000 + i64::from(n) * 314_159, n * 1_000_000 + n * 7919 % 1_000_000))
}

fn in_millis(time: DateTime<Utc>) -> DateTime<Utc> {
    DateTime::from_timestamp_millis(time.timestamp_millis()).unwrap()
}

#[test]
fn every_reading_of_the_clock_comes_back() {
    for now in std::iter::repeat_with(SystemTime::now).take(10_000) {
        assert_eq!(from_slice::<SystemTime>(&to_vec(&now).unwrap()).unwrap(), now);
    }
}

#[test]
fn milliseconds_sent_as_floats_are_read_and_written_back() {
    for time in present_day().map(in_millis) {
        let wire = to_vec(&Tagged::<1, _>(time.timestamp_millis() as f64 / 1000.0)).unwrap();
        assert_eq!(from_slice::<DateTime<Utc>>(&wire).unwrap(), time);
        assert_eq!(to_vec(&time).unwrap(), wire);
    }
}

#[test]
fn dates_from_the_dcbor_crate_are_read_and_written_back() {
    for sent in present_day() {
        let wire = CBOR::from(Date::from_datetime(sent)).to_cbor_data();
        let time: DateTime<Utc> = from_slice(&wire).unwrap();
        // The gap between these doubles is 238 ns.
        assert!((time - sent).abs().num_nanoseconds().unwrap() <= 238, "{sent} is read as {time}");
        assert_eq!(to_vec(&time).unwrap(), wire);
    }
}

#[test]
fn the_dcbor_crate_reads_milliseconds_and_writes_them_back() {
    for time in present_day().map(in_millis) {
        let date = Date::try_from(CBOR::try_from_data(to_vec(&time).unwrap()).unwrap()).unwrap();
        assert!(
            (date.datetime() - time).abs().num_nanoseconds().unwrap() <= 120,
            "{time} is read as {date:?}"
        );
        assert_eq!(from_slice::<DateTime<Utc>>(&CBOR::from(date).to_cbor_data()).unwrap(), time);
    }
}
