//! The bytes of `Verbatim` and `Received`. They are a promise, so a row here never changes.

use dcbor_runtime::{Received, Tagged, Verbatim};
use std::collections::BTreeMap;
use support::samples::Pair;
use support::{assert_wire, bytes};

#[test]
fn verbatim_is_a_byte_string_of_its_bytes() {
    assert_wire(Verbatim::new(&Pair { a: 1, b: 2 }).unwrap(), "47 a2 6161 01 6162 02");
    assert_wire(Verbatim::new(&2.0).unwrap(), "41 02");
    assert_wire(Verbatim::new(&BTreeMap::<u8, u8>::new()).unwrap(), "41 a0");
    assert_wire(Verbatim::<BTreeMap<u8, u8>>::from_bytes(vec![]).unwrap(), "40");
    let loose = Verbatim::<Pair>::from_bytes(bytes("bf 6162 1802 6161 01 ff")).unwrap();
    assert_wire(Tagged::<24, _>(loose), "d818 49 bf 6162 1802 6161 01 ff");
}

#[test]
fn received_is_its_bytes() {
    assert_wire(Received::new(&Pair { a: 1, b: 2 }).unwrap(), "a2 6161 01 6162 02");
    assert_wire(vec![Received::new(&1u8).unwrap()], "81 01");
    assert_wire(Received::new(&String::from("e\u{301}")).unwrap(), "62 c3a9");
}
