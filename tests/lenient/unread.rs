//! What lenient decoding does not read need only be well-formed.

use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::cddl::schema;
use dcbor_runtime::{
    Dcbor, Decode, Embedded, Ignored, Options, Received, Serde, Tagged, Value, Verbatim, canonicalize, dag,
    from_slice, from_slice_lenient, take_from_slice_lenient, to_vec,
};
use std::collections::{BTreeMap, BTreeSet};
use support::{bytes, fault, lenient, message};

/// One of each kind, in some profile.
const FAULTS: [&str; 12] = [
    "62 61c3",
    "7f 61c3 61a9 ff",
    "a2 00 00 1800 01",
    "bf 61'a' 00 61'a' 00 ff",
    "c0 00",
    "c2 80",
    "3b ffffffffffffffff",
    "d8c9 3b ffffffffffffffff",
    "f9 7e00",
    "a1 00 00",
    "d82a 41 00",
    "c2 49 010000000000000000",
];

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(ignore_unknown)]
struct User {
    id: Vec<u8>,
}

#[test]
fn a_cut_name_is_an_error_only_for_a_type_that_reads_it() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(ignore_unknown)]
    struct Named {
        id: Vec<u8>,
        name: String,
    }
    let spelled = "a26269644101646e616d656261c3";
    assert_eq!(lenient(spelled), Ok(User { id: vec![1] }));
    let error = message(from_slice_lenient::<Named>(&bytes(spelled)));
    assert_eq!(error, message(canonicalize(&bytes(spelled))));
    assert_eq!(lenient::<Named>(spelled), Err(InvalidUtf8));
    assert_eq!(fault(from_slice::<User>(&bytes(spelled))), (InvalidUtf8, 11));
}

#[test]
fn an_opaque_item_keeps_a_repeated_key_and_is_not_written() {
    let (datum, number): (Received<Ignored>, u8) = from_slice_lenient(&bytes("82a20000000107")).unwrap();
    assert_eq!((datum.bytes(), number), (&bytes("a200000001")[..], 7));
    assert_eq!(fault(to_vec(&datum)), (DuplicateKey, 3));
    assert_eq!(Received::<Ignored>::from_bytes(bytes("a200000001")).unwrap(), datum);

    let valid: Received<Ignored> = from_slice_lenient(&bytes("a1 00 01")).unwrap();
    assert_eq!(to_vec(&valid).unwrap(), bytes("a1 00 01"));
}

#[test]
fn every_kind_of_fault_is_passed_over_in_every_profile() {
    for fault in FAULTS {
        let spelled = format!("a3 61'z' {fault} 62'id' 4101 61'a' 9f {fault} ff");
        assert_eq!(lenient(&spelled), Ok(User { id: vec![1] }), "{fault}");
        assert_eq!(dag::from_slice_lenient::<User>(&bytes(&spelled)).unwrap().id, [1], "{fault}");
        assert_eq!(lenient(&format!("82 {fault} 1807")), Ok((Ignored, 7)), "{fault}");
        let followed = bytes(&format!("{fault} ff"));
        assert_eq!(take_from_slice_lenient(&followed).unwrap(), (Ignored, &[0xff][..]));
    }
}

#[test]
fn strict_decoding_validates_an_ignored_item() {
    assert_eq!(from_slice::<Ignored>(&bytes("a1 00 81 f6")).unwrap(), Ignored);
    assert_eq!(fault(from_slice::<Ignored>(&bytes("81 1800"))), (NonShortestHead, 1));
    assert_eq!(fault(from_slice::<Ignored>(&bytes("81 f7"))), (UnsupportedSimple, 1));
    assert_eq!(fault(from_slice_lenient::<Embedded<Ignored>>(&bytes("42 61c3"))), (InvalidUtf8, 1));
}

#[test]
fn an_ignored_item_must_be_well_formed_and_within_the_limits() {
    for (spelled, kind) in
        [("81", Truncated), ("81 ff", Malformed), ("7f 00 ff", Malformed), ("00 00", TrailingBytes)]
    {
        assert_eq!(lenient::<Ignored>(spelled), Err(kind));
        // The first fault is the error.
        assert_eq!(lenient::<Ignored>(&format!("82 61c3 {spelled}")), Err(InvalidUtf8));
    }
    let shallow = Options::new().max_depth(2);
    assert_eq!(fault(shallow.from_slice_lenient::<Ignored>(&bytes("81 81 80"))), (DepthLimit, 2));
    assert!(shallow.from_slice_lenient::<Ignored>(&bytes("82 61c3 81 80")).is_err());
}

#[test]
fn the_keys_of_a_structs_own_map_are_checked() {
    assert_eq!(lenient::<User>("a3 62'id' 40 00 00 00 00"), Err(DuplicateKey));
    assert_eq!(lenient::<User>("a2 62'id' 40 62'id' 40"), Err(DuplicateKey));
    assert_eq!(lenient::<User>("a2 62'id' 40 61c3 00"), Err(InvalidUtf8));
    assert_eq!(fault(dag::from_slice_lenient::<User>(&bytes("a2 62'id' 40 00 00"))), (NonTextKey, 5));
    assert_eq!(lenient::<BTreeMap<u8, Ignored>>("a2 00 00 00 00"), Err(DuplicateKey));
    assert_eq!(lenient("a1 00 61c3"), Ok(BTreeMap::from([(0, Ignored)])));
}

#[test]
fn serde_reads_all_of_its_item() {
    #[derive(serde::Serialize, serde::Deserialize, Debug, PartialEq)]
    struct Skipping {}
    assert_eq!(lenient::<Serde<Skipping>>("a1 61'a' 61c3"), Err(InvalidUtf8));
    assert_eq!(lenient::<Serde<BTreeMap<u8, u8>>>("a2 00 00 00 01"), Err(DuplicateKey));
}

#[test]
fn dag_cbor_drops_no_tag_around_what_it_reads() {
    let set = dag::from_slice_lenient::<BTreeSet<u8>>(&bytes("d90102 80"));
    assert_eq!(fault(set), (UnsupportedTag, 0));
    assert_eq!(fault(dag::from_slice_lenient::<u8>(&bytes("d9d9f7 00"))), (UnsupportedTag, 0));
}

#[test]
fn a_call_that_fails_has_the_error_of_the_first_fault() {
    let input = bytes("a2 61'a' 61c3 62'id' f5");
    assert_eq!(message(from_slice_lenient::<User>(&input)), r#"text is not valid UTF-8 at byte 3 (["a"])"#);
}

#[test]
fn a_faulty_item_chooses_a_variant_by_its_own_head() {
    #[derive(Decode, Debug, PartialEq)]
    #[dcbor(untagged)]
    enum Label {
        Text(String),
        Map(BTreeMap<u8, u8>),
        Maybe(Option<bool>),
        #[dcbor(other)]
        Other(Ignored),
    }
    assert_eq!(lenient::<Label>("61c3"), Err(InvalidUtf8));
    assert_eq!(lenient::<Label>("a2 00 00 00 00"), Err(DuplicateKey));
    assert_eq!(lenient("81 61c3"), Ok(Label::Other(Ignored)));
}

#[test]
fn a_discriminator_is_read_even_if_the_rest_of_the_map_is_not() {
    #[derive(Decode, Debug, PartialEq)]
    #[dcbor(discriminator = 1)]
    enum Event {
        #[dcbor(key = 0)]
        Known {},
        #[dcbor(other)]
        Other(Ignored),
    }
    assert_eq!(lenient("a3 02 00 02 00 01 07"), Ok(Event::Other(Ignored)));
    assert_eq!(lenient::<Event>("a3 02 00 02 00 01 00"), Err(DuplicateKey));
    assert_eq!(lenient::<Event>("a2 01 07 01 00"), Err(DuplicateKey));
    assert_eq!(lenient("a1 01 61c3"), Ok(Event::Other(Ignored)));
}

#[test]
fn received_finds_its_bytes_among_faults() {
    let items = FAULTS.map(bytes);
    let input = [&[0x9f], &items.concat()[..], &[0xff]].concat();
    let read: Vec<Received<Ignored>> = from_slice_lenient(&input).unwrap();
    assert_eq!(read.iter().map(Received::bytes).collect::<Vec<_>>(), items);

    let map: BTreeMap<u8, Received<Ignored>> =
        from_slice_lenient(&bytes("a2 02 bf00000000ff 01 61c3")).unwrap();
    assert_eq!([map[&1].bytes(), map[&2].bytes()], [bytes("61c3"), bytes("bf00000000ff")]);
}

#[test]
fn verbatim_takes_a_fault_in_a_strict_call_and_writes_its_byte_string_back() {
    let input = bytes("4a a2 62'id' 40 00 81 62 61c3");
    let verbatim: Verbatim<User> = from_slice(&input).unwrap();
    assert_eq!(to_vec(&verbatim).unwrap(), input);
    assert_eq!(fault(from_slice::<Verbatim<Value>>(&input)), (InvalidUtf8, 8));
}

#[test]
fn a_self_described_tag_stays_for_a_type_that_reads_only_the_tagged_item() {
    #[derive(Decode, Debug, PartialEq)]
    #[dcbor(untagged)]
    enum Number {
        Whole(u8),
        Pair((u8, u8)),
        #[dcbor(other)]
        Other(Value),
    }
    let pair = dcbor_runtime::cdep::from_slice_lenient::<Number>(&bytes("d9d9f7 82 01 f94000")).unwrap();
    assert_eq!(pair, Number::Other(support::value("55799([1, 2.0])")));
    assert_eq!(lenient("d9d9f7 82 01 02"), Ok(Number::Pair((1, 2))));
    assert_eq!(lenient("d9d9f7 61c3"), Ok(Tagged::<55799, _>(Ignored)));
}

#[test]
fn the_schema_of_ignored_is_any() {
    assert_eq!(schema::<(Ignored, Received<Ignored>)>(), schema::<(Value, Value)>());
}
