//! Other encoders' spellings of other crates' types.

use dcbor_runtime::{ErrorKind, cdep, from_slice_lenient};
use jiff::Timestamp;
use support::bytes;
use uuid::Uuid;

#[test]
fn whole_seconds_may_be_a_float() {
    let wire = bytes("c1 fb41d452d9ec000000");
    let time = Timestamp::from_second(1_363_896_240).unwrap();
    assert_eq!(from_slice_lenient::<Timestamp>(&wire).unwrap(), time);
    assert_eq!(cdep::from_slice_lenient::<Timestamp>(&wire).unwrap(), time);
    assert_eq!(cdep::from_slice_lenient::<Timestamp>(&bytes("c1 f98000")).unwrap(), Timestamp::UNIX_EPOCH);
}

#[test]
fn a_time_is_still_not_rounded() {
    let error = from_slice_lenient::<Timestamp>(&bytes("c1 fb3fb999999999999b")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Inexact);
}

#[test]
fn a_uuid_may_lack_its_tag_but_not_have_another() {
    let read = |tag| from_slice_lenient::<Uuid>(&bytes(&format!("{tag} 50{}", "ff".repeat(16))));
    assert_eq!(read("").unwrap(), Uuid::max());
    assert_eq!(read("d825").unwrap(), Uuid::max());
    assert_eq!(read("d826").unwrap_err().kind(), ErrorKind::WrongTag);
}

#[test]
fn a_bignum_may_be_small_or_padded() {
    assert_eq!(from_slice_lenient::<num_bigint::BigInt>(&bytes("c3 42 0001")).unwrap(), (-2).into());
}

#[test]
fn bytes_may_be_an_array() {
    assert_eq!(from_slice_lenient::<::bytes::Bytes>(b"\x82\x01\x02").unwrap(), [1, 2][..]);
    assert_eq!(from_slice_lenient::<heapless::Vec<u8, 2>>(b"\x82\x01\x02").unwrap(), [1, 2]);
}
