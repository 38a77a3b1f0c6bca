//! `Framing`, a chunk at a time.

use crate::helpers::*;
use bytes::BytesMut;
use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{Framing, Options, Tagged, Value, cdep, to_vec, to_writer};
use std::io;
use tokio_util::codec::{Decoder, Encoder};

#[test]
fn items_are_the_same_however_the_stream_is_cut_up() {
    let stream = bytes("80 82 1903e8 1b0000000100000000 81 00");
    for step in 1..=stream.len() {
        let items = framed::<Vec<u64>>(Options::new(), &stream, step);
        assert_eq!(items, [Ok(vec![]), Ok(vec![1000, 1 << 32]), Ok(vec![0])]);
    }
    assert_eq!(framed::<u8>(Options::new(), &[], 1), []);
}

/// Scanning from the start for each chunk would take 10^12 steps.
#[test]
fn ten_megabytes_of_small_items_may_arrive_in_tiny_chunks() {
    let numbers: Vec<u16> = (0..3_400_000u32).map(|number| number as u16).collect();
    let wire = to_vec(&numbers).unwrap();
    assert!(wire.len() > 10_000_000);
    assert!(framed(Options::new(), &wire, 16) == [Ok(numbers)]);
}

#[test]
fn a_claim_over_a_limit_is_refused_at_its_head() {
    let refusal = |options: Options, head| {
        let mut buffer = BytesMut::from(&bytes(head)[..]);
        options.framing::<Value>().decode(&mut buffer).map_err(fault)
    };
    let options = Options::new().max_len(1000);
    for (fits, too_long) in [("5903e5", "5903e6"), ("9903e5", "9903e6"), ("b901f2", "b901f3")] {
        assert_eq!(refusal(options, fits), Ok(None));
        assert_eq!(refusal(options, too_long), Err((LengthLimit, 0)));
        assert_eq!(refusal(Options::new().max_alloc(1000), too_long), Err((AllocLimit, 0)));
    }
}

#[test]
fn a_claim_reserves_nothing() {
    let mut buffer = BytesMut::from(&bytes("5a 01000000")[..]);
    let (taken, item) = support::heap::peak(|| Options::new().framing::<Value>().decode(&mut buffer));
    assert_eq!((taken, item.unwrap()), (0, None));
}

#[test]
fn an_error_in_an_item_counts_from_the_start_and_leaves_the_next_readable() {
    let (mut framing, mut buffer) = (Options::new().framing::<Vec<u16>>(), BytesMut::new());
    buffer.extend(bytes("8101 82 02 60 8103"));
    assert_eq!(framing.decode(&mut buffer).unwrap(), Some(vec![1]));
    let error = framing.decode(&mut buffer).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::InvalidData);
    assert_eq!(error.to_string(), "expected an integer, found text at byte 4 ([1])");
    assert_eq!(framing.decode(&mut buffer).unwrap(), Some(vec![3]));
}

#[test]
fn an_item_without_an_end_fails_again() {
    let (mut framing, mut buffer) = (Options::new().framing::<Value>(), BytesMut::new());
    buffer.extend(bytes("82 81 00 9f ff 01"));
    for _ in 0..2 {
        assert_eq!(framing.decode(&mut buffer).map_err(fault), Err((IndefiniteLength, 3)));
    }
}

#[test]
fn each_profile_has_its_own_rules() {
    let (mut buffer, mut reducing): (_, Framing<f64>) = (BytesMut::new(), Options::new().framing());
    reducing.encode(2.0, &mut buffer).unwrap();
    cdep::Options::new().framing().encode(&2.0, &mut buffer).unwrap();
    assert_eq!(buffer, bytes("02 f94000"));
    assert_eq!(framed::<f64>(Options::new(), &buffer, 1), [Ok(2.0), Err((UnreducedFloat, 1))]);
    buffer = buffer.split_off(1);
    assert_eq!(cdep::Options::new().framing::<f64>().decode(&mut buffer).unwrap(), Some(2.0));
}

#[test]
fn an_item_that_cannot_be_written_leaves_nothing_behind() {
    let mut buffer = BytesMut::from(&b"\x01"[..]);
    let item = (vec![0u8; 10_000], Tagged::<0, _>(0));
    assert_eq!(
        Options::new().framing().encode(item, &mut buffer).map_err(fault),
        Err((InvalidTagContent, 10_004))
    );
    assert_eq!(buffer, [1][..]);
}

#[test]
fn an_io_error_has_the_kind_of_its_cause() {
    let kind = |error| io::Error::from(error).kind();
    assert_eq!(kind(dcbor_runtime::validate(b"\x81").unwrap_err()), io::ErrorKind::UnexpectedEof);
    assert_eq!(kind(dcbor_runtime::validate(b"\x18\x01").unwrap_err()), io::ErrorKind::InvalidData);
    assert_eq!(kind(to_writer("too long", &mut [0; 4][..]).unwrap_err()), io::ErrorKind::WriteZero);
}
