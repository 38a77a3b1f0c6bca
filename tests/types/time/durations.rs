//! `Duration` under tag 1002.

use super::helpers::*;
use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{MaxLen, to_vec};
use std::time::Duration;

#[test]
fn nanoseconds_have_an_entry_unless_they_are_zero() {
    assert_wire(Duration::ZERO, "d903ea a1 0100");
    assert_wire(Duration::from_secs(60), "d903ea a1 01183c");
    assert_wire(Duration::from_millis(1500), "d903ea a2 0101 281a1dcd6500");
    assert_wire(Duration::MAX, "d903ea a2 011bffffffffffffffff 281a3b9ac9ff");
    assert_eq!(to_vec(&Duration::MAX).unwrap().len(), Duration::MAX_LEN);
}

#[test]
fn strict_decoding_takes_no_other_form() {
    let refused = assert_refused::<Duration>;
    refused("d903ea a2 0101 2800", OutOfRange, "expected 1 to 999999999 nanoseconds, found 0 at byte 7");
    refused("d903ea a1 0120", OutOfRange, "integer is out of range for u64 at byte 5");
    refused("d903e9 a1 0101", WrongTag, "expected tag 1002, found tag 1001 at byte 0");
}

#[test]
fn lenient_decoding_takes_the_spellings_of_a_time_s_map() {
    for map in ["a2 0101 221901f4", "a2 0100 221905dc", "a1 01f93e00"] {
        assert_eq!(lenient(&format!("d903ea {map}")), Ok(Duration::from_millis(1500)));
    }
    assert_eq!(lenient("d903ea a2 011bffffffffffffffff 281a3b9ac9ff"), Ok(Duration::MAX));
    assert_eq!(lenient::<Duration>("d903ea a2 011bffffffffffffffff 281a3b9aca00"), Err(OutOfRange));
    assert_eq!(lenient::<Duration>("d903ea a1 01f9b800"), Err(OutOfRange));
}
