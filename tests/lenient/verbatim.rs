//! `Verbatim`.

use dcbor_runtime::{Dcbor, DecodeOwned, Embedded, ErrorKind, Options, Received, Value, Verbatim};
use dcbor_runtime::{cddl, from_slice, from_slice_lenient};
use std::collections::{BTreeMap, HashSet};
use support::samples::Pair;
use support::{assert_refused, assert_wire, bytes, fault, message, routes};

#[test]
fn strict_calls_read_the_content_leniently_and_change_no_text() {
    let wire = bytes("50 9f 6365cc81 fb4000000000000000 f6 ff");
    let read: Verbatim<(String, f64, ())> = routes::read(Options::new(), &wire).unwrap();
    assert_eq!(routes::write(Options::new(), &read).unwrap(), wire);
    assert_eq!(read.bytes(), &wire[1..]);
    assert_eq!(read.into_inner(), ("e\u{301}".into(), 2.0, ()));
}

#[test]
fn the_string_itself_follows_the_call() {
    let chunked = bytes("5f 4118 4101 ff");
    assert_eq!(fault(from_slice::<Verbatim<u8>>(&chunked)), (ErrorKind::IndefiniteLength, 0));
    assert_eq!(from_slice_lenient::<Verbatim<u8>>(&chunked).unwrap().bytes(), b"\x18\x01");
}

#[test]
fn an_empty_string_is_the_empty_map() {
    let read: Verbatim<BTreeMap<u8, u8>> = from_slice(b"\x40").unwrap();
    assert_eq!((read.len(), read.bytes()), (0, &[][..]));
    assert_refused::<(u8, Verbatim<Pair>)>(
        "82 00 40",
        ErrorKind::MissingKey,
        r#"key "a" is missing at byte 2 ([1])"#,
    );
}

#[test]
fn the_string_holds_exactly_one_item() {
    assert_refused::<Verbatim<u8>>("42 0101", ErrorKind::TrailingBytes, "bytes follow the item at byte 2");
    let cut = "byte string ends before the item embedded in it does at byte 0";
    assert_refused::<Verbatim<Value>>("42 9f01", ErrorKind::Malformed, cut);
    assert_eq!(fault(Verbatim::<Value>::from_bytes(bytes("9f01"))), (ErrorKind::Truncated, 2));
}

#[test]
fn an_error_inside_has_its_offset_and_path_in_the_whole_input() {
    let wrong = "expected an integer, found text at byte 6 ([1].b)";
    assert_refused::<(u8, Verbatim<Pair>)>("82 00 48 a2 6162 6178 6161 01", ErrorKind::WrongType, wrong);
    let repeated = "key 1, first met at byte 4, is repeated at byte 6 ([1])";
    assert_refused::<(u8, Verbatim<Value>)>("82 00 46 a2 0100 180100", ErrorKind::DuplicateKey, repeated);
    assert_eq!(
        message(from_slice_lenient::<(u8, Verbatim<Value>)>(&bytes("9f 1800 5f 42a201 5804 00180100 ff ff"))),
        "key 1, first met at byte 6, is repeated at byte 10 ([1])"
    );
    let second =
        dcbor_runtime::sequence_from_reader::<Verbatim<Value>>(&b"\x40\x45\xa2\x01\x00\x01\x00"[..]).nth(1);
    assert_eq!(message(second.unwrap()), "key 1, first met at byte 3, is repeated at byte 5");
    let nested = bytes("9801 580b 9801 5807 a2 6162 f5 6161 01");
    assert_eq!(
        fault(from_slice_lenient::<[Verbatim<[Verbatim<Pair>; 1]>; 1]>(&nested)),
        (ErrorKind::WrongType, 11)
    );
}

#[test]
fn it_nests_with_embedded_and_received() {
    let read: Embedded<Verbatim<(Received<u8>, u8)>> =
        from_slice_lenient(&bytes("5806 45 9f 1801 02 ff")).unwrap();
    assert_eq!((read.0.bytes(), read.0.0.bytes()), (&bytes("9f 1801 02 ff")[..], &b"\x18\x01"[..]));
    assert_eq!(
        fault(from_slice::<Verbatim<Embedded<u8>>>(&bytes("43 42 1801"))),
        (ErrorKind::NonShortestHead, 2)
    );
}

#[test]
fn it_compares_and_hashes_by_its_bytes() {
    let [short, long] = ["01", "1801"].map(|hex| Verbatim::<u8>::from_bytes(bytes(hex)).unwrap());
    assert!(*short == *long && short < long);
    assert_eq!(format!("{long:?}"), "Verbatim(1, 1801)");
    assert_eq!(HashSet::from([short.clone(), long, short]).len(), 2);
}

#[test]
fn a_generic_type_holds_one() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Signed<T: DecodeOwned>(Verbatim<T>, Received<T>);

    assert_wire(Signed(Verbatim::new(&true).unwrap(), Received::new(&false).unwrap()), "82 41f5 f4");
}

#[test]
fn its_schema_takes_any_encoding() {
    assert_eq!(cddl::schema::<Verbatim<Received<bool>>>(), "root = bytes .cbor bool / bytes\n");
    assert_eq!(
        cddl::cdep_schema::<Verbatim<Embedded<bool>>>(),
        "root = bytes .cbor (bytes .cbor bool) / bytes\n"
    );
}
