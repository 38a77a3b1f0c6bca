//! `max_depth` and `max_alloc`.

use dcbor_runtime::{ErrorKind, Options, Serde, to_vec};
use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};
use std::collections::BTreeMap;
use support::bridge::{Both, bytes, kind, place, strict};

/// Writing and reading the value both take exactly this depth.
#[track_caller]
fn assert_depth<T: Both>(value: T, depth: usize) {
    let (enough, short) = (Options::new().max_depth(depth), Options::new().max_depth(depth - 1));
    let encoded = enough.to_vec(&Serde(&value)).unwrap();
    assert_eq!(enough.from_slice::<Serde<T>>(&encoded).unwrap().0, value);
    assert_eq!(kind(short.to_vec(&Serde(&value))), ErrorKind::DepthLimit);
    assert_eq!(kind(short.from_slice::<Serde<T>>(&encoded)), ErrorKind::DepthLimit);
    assert_eq!(kind(short.from_slice_lenient::<Serde<T>>(&encoded)), ErrorKind::DepthLimit);
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
enum Payload {
    Newtype(u8),
    Tuple(u8, u8),
    Named { a: Option<u8> },
}

#[test]
fn writing_and_reading_spend_the_same_depth() {
    assert_depth(json!([{"a": []}, [[]]]), 3);
    let payloads = || [Payload::Newtype(0), Payload::Tuple(0, 0), Payload::Named { a: Some(0) }];
    assert_depth([payloads(), payloads()], 4);
    assert_depth([Some(Some(Some(0))), Some(Some(Some(1)))], 3);
    assert_depth(u128::MAX, 1);
}

#[test]
fn recursion_without_bytes_ends() {
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    struct Chain(Option<Box<Chain>>);
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    struct Endless(Box<Endless>);
    assert_eq!(place(strict::<Chain>("00")), (ErrorKind::DepthLimit, 0));
    assert_eq!(place(strict::<Endless>("00")), (ErrorKind::DepthLimit, 0));
    let chain = (0..200).fold(Chain(None), |next, _| Chain(Some(Box::new(next))));
    assert_eq!(kind(to_vec(&Serde(chain))), ErrorKind::DepthLimit);
}

#[test]
fn deep_input_is_refused() {
    assert_eq!(place(strict::<Json>(&"81".repeat(100_000))), (ErrorKind::DepthLimit, 128));
    assert_eq!(place(strict::<ciborium::Value>(&"c6".repeat(100_000))), (ErrorKind::DepthLimit, 128));
}

#[test]
fn a_length_beyond_the_input_reserves_nothing() {
    assert_eq!(kind(strict::<Vec<u64>>("9b ffffffffffffffff 00")), ErrorKind::Truncated);
    assert_eq!(kind(strict::<Json>("ba 10000000 00")), ErrorKind::Truncated);
}

#[track_caller]
fn assert_heap<T: Both>(value: T, refused: usize, enough: usize) {
    let encoded = to_vec(&Serde(&value)).unwrap();
    let read = |heap| Options::new().max_alloc(heap).from_slice::<Serde<T>>(&encoded);
    assert_eq!(kind(read(refused)), ErrorKind::AllocLimit);
    assert_eq!(read(enough).unwrap().0, value);
}

#[test]
fn what_serde_allocates_is_charged() {
    assert_heap("x".repeat(1000), 999, 1000);
    assert_heap(vec![0u64; 1000], 7999, 24_000);
    assert_heap((0..500).map(|key| (key, 0)).collect::<BTreeMap<u64, u64>>(), 7999, 40_000);
    assert_heap(Json::from(vec![Json::Null; 1000]), 1000 * size_of::<Json>() - 1, 3000 * size_of::<Json>());
    assert_heap(Box::new([0u64; 32]), 255, 256);
}

#[test]
fn the_strict_check_takes_heap_only_for_a_large_item() {
    let no_heap = Options::new().max_alloc(0);
    assert_eq!(no_heap.from_slice(&bytes("82 61'a' 01")).ok(), Some(Serde(("a", 1))));
    let large = to_vec(&"x".repeat(10_000)).unwrap();
    assert_eq!(kind(no_heap.from_slice::<Serde<&str>>(&large)), ErrorKind::AllocLimit);
    assert_eq!(no_heap.max_alloc(30_100).from_slice::<Serde<&str>>(&large).unwrap().0.len(), 10_000);
}
