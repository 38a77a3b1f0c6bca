//! Times by their seconds and nanoseconds.

use chrono::{DateTime, Utc};
use dcbor_runtime::cdep;
use jiff::Timestamp;
use std::time::SystemTime;
pub use support::{assert_refused, assert_unwritable, assert_wire, bytes, lenient};

/// Whole seconds since 1970, rounded down, and the nanoseconds after them.
pub fn at(seconds: i64, nanos: u32) -> DateTime<Utc> {
    DateTime::from_timestamp(seconds, nanos).unwrap()
}

/// The time has these bytes in each of its types.
#[track_caller]
pub fn assert_time(seconds: i64, nanos: u32, spelled: &str) {
    let timestamp = Timestamp::new(seconds, nanos as i32).unwrap();
    assert_wire(at(seconds, nanos), spelled);
    assert_wire(timestamp, spelled);
    if cfg!(unix) {
        assert_wire(system_time(seconds, nanos), spelled);
    }
}

pub fn system_time(seconds: i64, nanos: u32) -> SystemTime {
    let distance = std::time::Duration::from_secs(seconds.unsigned_abs());
    let second =
        if seconds < 0 { SystemTime::UNIX_EPOCH - distance } else { SystemTime::UNIX_EPOCH + distance };
    second + std::time::Duration::from_nanos(nanos.into())
}

/// The spelling of `text` under tag 0.
pub fn tag_0(text: &str) -> String {
    format!("c0 {}", hex::encode(cdep::to_vec(text).unwrap()))
}
