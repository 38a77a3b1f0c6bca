use dcbor_runtime::{Dcbor, ErrorKind, Value, from_slice, from_slice_lenient};
use support::{assert_refused, assert_unwritable, assert_wire, bytes};

#[derive(Dcbor, Debug, PartialEq)]
struct Quad(u8, u8, u8, u8);

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(untagged)]
enum Hash {
    Short([u8; 2]),
    Long(Box<[u8; 3]>),
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(untagged)]
enum Item {
    #[dcbor(array)]
    One {
        x: u8,
    },
    Pair((u8, u8)),
    Triple([u16; 3]),
    Quad(Quad),
    Hash(Hash),
    Empty([u8; 0]),
    #[dcbor(other)]
    Other(Value),
}

#[test]
fn the_length_chooses_among_arrays_and_among_byte_strings() {
    assert_wire(Item::One { x: 1 }, "81 01");
    assert_wire(Item::Pair((1, 2)), "82 0102");
    assert_wire(Item::Triple([1, 2, 3]), "83 010203");
    assert_wire(Item::Quad(Quad(1, 2, 3, 4)), "84 01020304");
    assert_wire(Item::Hash(Hash::Long(Box::new([1, 2, 3]))), "43 010203");
    assert_wire(Item::Empty([]), "40");
    assert_wire(Item::Other(1.into()), "01");
}

#[test]
fn a_length_that_no_variant_has_is_never_other() {
    assert_refused::<Item>("80", ErrorKind::WrongLength, "no variant takes an array of length 0 at byte 0");
    assert_refused::<Item>(
        "41 00",
        ErrorKind::WrongLength,
        "no variant takes a byte string of length 1 at byte 0",
    );
    let message = "an `other` variant holds an array, which a declared one takes at byte 0";
    assert_unwritable(Item::Other(Value::Array(vec![])), ErrorKind::DeclaredKey, message);
}

#[test]
fn a_chosen_variant_is_not_undone() {
    let error = from_slice::<Item>(&bytes("82 01 f5")).unwrap_err();
    assert_eq!(error.to_string(), "expected an integer, found a boolean at byte 2 (.Pair[1])");
}

#[test]
fn an_array_of_bytes_goes_leniently_to_the_variant_of_its_length() {
    assert_eq!(from_slice_lenient::<Hash>(&bytes("82 0102")).unwrap(), Hash::Short([1, 2]));
    assert_eq!(from_slice_lenient::<Hash>(&bytes("83 010203")).unwrap(), Hash::Long(Box::new([1, 2, 3])));
    assert!(from_slice_lenient::<Hash>(&bytes("81 01")).is_err());
}
