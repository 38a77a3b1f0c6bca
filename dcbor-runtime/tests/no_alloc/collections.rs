//! heapless's collections.

use crate::encode;
use dcbor_runtime::{DecodeOwned, ErrorKind, MaxLen, from_slice};
use heapless::{Deque, LinearMap, String, Vec, index_map::FnvIndexMap, index_set::FnvIndexSet};
use std::fmt::Debug;

/// `wire` stands for `value`, and is as long as any `T` can be.
#[track_caller]
fn longest<T: MaxLen + DecodeOwned + PartialEq + Debug>(value: T, wire: &[u8]) {
    assert_eq!(encode(&value), wire);
    assert_eq!(from_slice::<T>(wire).unwrap(), value);
    assert_eq!(T::MAX_LEN, wire.len());
}

fn refusal<T: DecodeOwned + Debug>(wire: &[u8]) -> (ErrorKind, usize) {
    let error = from_slice::<T>(wire).unwrap_err();
    (error.kind(), error.offset())
}

#[test]
fn sequences_of_bytes_are_byte_strings() {
    longest(Vec::<u8, 2>::from([1, 2]), b"\x42\x01\x02");
    longest(Vec::<i8, 2, u8>::from([100, -100]), b"\x82\x18\x64\x38\x63");
}

#[test]
fn a_deque_is_written_front_to_back() {
    let mut deque = Deque::<u8, 2>::new();
    deque.push_back(2).and_then(|()| deque.push_front(1)).unwrap();
    longest(deque, b"\x42\x01\x02");
    longest(Deque::<bool, 2>::try_from([true, false]).unwrap(), b"\x82\xf5\xf4");
}

#[test]
fn a_string_is_text_of_up_to_its_capacity() {
    let text = String::<8>::try_from("Zürich!").unwrap();
    assert_eq!(encode(&text), b"\x68Z\xc3\xbcrich!");
    assert_eq!(from_slice::<String<8>>(b"\x68Z\xc3\xbcrich!").unwrap(), text);
    assert_eq!(String::<8>::MAX_LEN, 9);
}

#[test]
fn maps_and_sets_are_sorted() {
    let entries = [(-100i8, true), (100, false)];
    longest(LinearMap::<_, _, 2>::from_iter(entries), b"\xa2\x18\x64\xf4\x38\x63\xf5");
    longest(FnvIndexMap::<_, _, 2>::from_iter(entries), b"\xa2\x18\x64\xf4\x38\x63\xf5");
    longest(FnvIndexSet::<u8, 2>::from_iter([200, 100]), b"\x82\x18\x64\x18\xc8");
    assert_eq!(refusal::<LinearMap<u8, u8, 2>>(b"\xa2\x02\x00\x01\x00"), (ErrorKind::MisplacedKey, 3));
    assert_eq!(refusal::<FnvIndexSet<u8, 2>>(b"\x82\x01\x01"), (ErrorKind::DuplicateKey, 2));
}

#[test]
fn more_than_the_capacity_is_an_error() {
    let (array, map) = (b"\x83\x01\x02\x03", b"\xa3\x01\x00\x02\x00\x03\x00");
    let refusals = [
        refusal::<String<2>>(b"\x63abc"),
        refusal::<Vec<u8, 2>>(b"\x43abc"),
        refusal::<Vec<u16, 2>>(array),
        refusal::<Deque<u8, 2>>(b"\x43abc"),
        refusal::<Deque<u16, 2>>(array),
        refusal::<FnvIndexSet<u8, 2>>(array),
        refusal::<LinearMap<u8, u8, 2>>(map),
        refusal::<FnvIndexMap<u8, u8, 2>>(map),
    ];
    assert_eq!(refusals, [(ErrorKind::WrongLength, 0); 8]);
}
