//! `Received`.

use dcbor_runtime::{Dcbor, Embedded, Enclosed, ErrorKind, Received, Tagged, Value};
use dcbor_runtime::{cdep, from_slice, from_slice_lenient, take_from_slice_lenient, to_vec};
use std::collections::{BTreeMap, BTreeSet};
use support::samples::Pair;
use support::{bytes, fault, message};

fn spelled<T>(received: &Received<T>) -> String {
    hex::encode(received.bytes())
}

#[test]
fn a_field_keeps_its_bytes_wherever_sorting_moves_it() {
    #[derive(Dcbor)]
    struct Outer {
        a: Received<Pair>,
        b: Option<Received<String>>,
        c: Option<Received<u8>>,
    }
    let wire = bytes("bf 6163 f6 6162 7f616562cc81ff 780161 a2616202616101 ff");
    let Outer { a, b, c } = from_slice_lenient(&wire).unwrap();
    assert_eq!((spelled(&a), &*a), ("a2616202616101".into(), &Pair { a: 1, b: 2 }));
    assert_eq!(b.map(|b| (spelled(&b), b.into_inner())), Some(("7f616562cc81ff".into(), "\u{e9}".into())));
    assert_eq!(c, None);
}

#[test]
fn keys_and_elements_keep_their_bytes() {
    let map: BTreeMap<Received<u8>, Received<u8>> =
        from_slice_lenient(&bytes("a2 02 1803 f93c00 04")).unwrap();
    let entries: Vec<_> = map.iter().map(|(key, value)| [spelled(key), spelled(value)]).collect();
    assert_eq!(entries, [["02", "1803"], ["f93c00", "04"]]);

    let set: Received<BTreeSet<Received<u8>>> = from_slice_lenient(&bytes("d90102 82 1802 01")).unwrap();
    assert_eq!(spelled(&set), "d9010282180201");
    assert_eq!(set.iter().map(spelled).collect::<Vec<_>>(), ["01", "1802"]);
}

#[test]
fn keys_under_tag_201_are_matched_by_dcbors_rules() {
    let wire = bytes("d8c9 a2 02 1805 f93c00 1806");
    let Tagged(map) = cdep::from_slice_lenient::<Enclosed<BTreeMap<u8, Received<u8>>>>(&wire).unwrap();
    assert_eq!([spelled(&map[&1]), spelled(&map[&2])], ["1806", "1805"]);
}

#[test]
fn a_bignum_that_becomes_a_basic_integer_keeps_its_tag() {
    let [read] = cdep::from_slice_lenient::<[Received<u8>; 1]>(&bytes("81 c2420001")).unwrap();
    assert_eq!((*read, spelled(&read)), (1, "c2420001".into()));
}

#[test]
fn inside_embedded_it_has_the_contents_bytes() {
    let wire = bytes("9f 1800 5f 4182 420102 ff ff");
    let (first, Embedded((_, last))): (Received<u8>, Embedded<(u8, Received<u8>)>) =
        from_slice_lenient(&wire).unwrap();
    assert_eq!([spelled(&first), spelled(&last)], ["1800", "02"]);
}

#[test]
fn the_whole_input_includes_a_leading_tag_55799() {
    let wire = bytes("d9d9f7 81 1801");
    let whole: Received<[Received<u16>; 1]> = from_slice_lenient(&wire).unwrap();
    assert_eq!([spelled(&whole), spelled(&whole[0])], ["d9d9f7811801", "1801"]);
    assert_eq!(Received::<[u16; 1]>::from_bytes(wire.clone()).unwrap().bytes(), wire);
    let named: Tagged<55799, Received<Value>> = from_slice_lenient(&wire).unwrap();
    assert_eq!(spelled(&named.0), "811801");
}

#[test]
fn taking_an_item_leaves_what_follows() {
    let wire = bytes("9f 01 ff 1802 ff");
    let (first, rest) = take_from_slice_lenient::<Received<Value>>(&wire).unwrap();
    let (second, rest) = cdep::take_from_slice_lenient::<u8>(rest).unwrap();
    assert_eq!((spelled(&first), second, rest), ("9f01ff".into(), 2, &b"\xff"[..]));
    assert_eq!(fault(take_from_slice_lenient::<Value>(&wire[..2])), (ErrorKind::Truncated, 2));
}

#[test]
fn strict_calls_read_it_strictly_and_it_may_borrow() {
    assert_eq!(fault(from_slice::<Received<u8>>(b"\x18\x01")), (ErrorKind::NonShortestHead, 0));
    let (text, _): (Received<&str>, u8) = from_slice(b"\x82\x61a\x00").unwrap();
    assert_eq!((*text, text.bytes()), ("a", &b"\x61a"[..]));
}

#[test]
fn it_is_written_only_where_strict_decoding_reads_it() {
    let unsorted = Received::<Pair>::from_bytes(bytes("a2 6162 02 6161 01")).unwrap();
    assert_eq!(
        message(to_vec(&(0, unsorted))),
        r#"key "a" is out of order at byte 6 ([1]): `Received` writes its bytes only where they are read strictly"#
    );
    // Valid in the profile, but not the type's own spelling.
    let array = Received::<Vec<u8>>::from_bytes(bytes("81 01")).unwrap();
    assert_eq!(fault(to_vec(&array)), (ErrorKind::WrongType, 0));

    let float: Received<f64> = cdep::from_slice(&bytes("f94000")).unwrap();
    assert_eq!(cdep::to_vec(&float).unwrap(), bytes("f94000"));
    assert_eq!(fault(to_vec(&float)), (ErrorKind::UnreducedFloat, 0));
    assert_eq!(fault(cdep::to_vec(&Tagged::<201, _>(float))), (ErrorKind::UnreducedFloat, 2));
}

#[test]
fn entries_that_the_type_ignores_are_written_back() {
    #[derive(Dcbor)]
    #[dcbor(ignore_unknown)]
    struct Part {
        a: u8,
    }
    let wire = bytes("a2 6161 01 6162 02");
    let part: Received<Part> = from_slice_lenient(&wire).unwrap();
    assert_eq!((part.a, to_vec(&part).unwrap()), (1, wire));
}

#[test]
fn it_has_the_heads_of_its_content() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(untagged)]
    enum Either {
        Number(Received<u8>),
        Text(String),
    }
    let number = Either::Number(Received::from_bytes(bytes("1801")).unwrap());
    assert_eq!(
        from_slice_lenient::<[Either; 2]>(&bytes("82 60 1801")).unwrap(),
        [Either::Text("".into()), number]
    );
}
