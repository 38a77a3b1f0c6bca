//! What strict and lenient decoding take, and how they refuse the rest.

use dcbor_runtime::{ErrorKind, Serde, cdep, from_slice};
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use support::bridge::{bytes, fault, kind, lenient, place, strict};
use url::Url;

#[derive(Serialize, Deserialize, PartialEq, Debug, Default)]
struct Loose {
    #[serde(alias = "i")]
    id: u8,
    note: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    v: Vec<u8>,
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
enum Event {
    Stop,
    Batch { items: Vec<Loose> },
}

#[test]
fn only_lenient_decoding_takes_what_the_attributes_allow() {
    assert_eq!(strict::<Loose>("a2 62'id' 00 64'note' f6").unwrap(), Loose::default());
    for (spelled, error) in [
        ("a1 62'id' 00", r#"MissingKey: key "note" is missing at byte 0"#),
        ("a2 61'i' 00 64'note' f6", r#"UnknownKey: key "i" is not one that the value writes at byte 1"#),
        (
            "a3 61'v' 80 62'id' 00 64'note' f6",
            r#"UnknownKey: key "v" is not one that the value writes at byte 1"#,
        ),
        (
            "a3 62'id' 00 62'zz' 00 64'note' f6",
            r#"UnknownKey: key "zz" is not one that the value writes at byte 5"#,
        ),
    ] {
        assert_eq!(fault(strict::<Loose>(spelled)), error);
        assert_eq!(lenient::<Loose>(spelled).unwrap(), Loose::default());
    }
}

#[test]
fn strict_decoding_refuses_what_an_impl_normalises() {
    let other_bytes = "Custom: the value that was read encodes to other bytes at byte";
    assert_eq!(fault(strict::<Vec<Url>>("82 63'a:b' 63'A:b'")), format!("{other_bytes} 5 ([1])"));
    assert_eq!(fault(strict::<BTreeSet<u8>>("82 01 01")), format!("{other_bytes} 0"));
    assert_eq!(fault(strict::<BTreeSet<u8>>("82 02 01")), format!("{other_bytes} 1 ([0])"));
    assert_eq!(fault(strict::<Event>("a1 64'Stop' f6")), format!("{other_bytes} 0"));
    assert_eq!(fault(strict::<serde_bytes::ByteBuf>("81 01")), format!("{other_bytes} 0"));
    assert_eq!(lenient::<Url>("63'A:b'").unwrap().as_str(), "a:b");
}

#[test]
fn a_difference_is_found_in_an_item_of_any_size() {
    for len in [24u16, 100, 255] {
        let (whole, short) = ("a2 62'id' 00 64'note' f6", "a1 62'id' 00");
        let doubled = |last: &str| {
            format!("82 98{len:02x} {} 98{len:02x} {}", whole.repeat(len.into()), last.repeat(len.into()))
        };
        assert_eq!(strict::<Vec<Vec<Loose>>>(&doubled(whole)).unwrap()[1].len(), usize::from(len));
        let error = format!(r#"MissingKey: key "note" is missing at byte {} ([1][0])"#, 5 + 11 * len);
        assert_eq!(fault(strict::<Vec<Vec<Loose>>>(&doubled(short))), error);
    }
}

#[test]
fn an_error_names_its_place() {
    let batch = |item: &str| fault(strict::<Event>(&format!("a1 65'Batch' a1 65'items' 81 {item}")));
    assert_eq!(
        batch("a1 62'id' 60"),
        "WrongType: expected an integer, found text at byte 19 (.Batch.items[0].id)"
    );
    assert_eq!(batch("a0"), r#"MissingKey: key "id" is missing at byte 15 (.Batch.items[0])"#);
    assert_eq!(batch("80"), "WrongType: expected a map, found an array at byte 15 (.Batch.items[0])");
    assert_eq!(batch("a1 00 00"), "WrongType: expected text, found an integer at byte 16 (.Batch.items[0])");
    assert_eq!(
        fault(strict::<Vec<Event>>("81 62'Go'")),
        r#"UnknownVariant: variant "Go" is unknown at byte 1 ([0])"#
    );
    assert_eq!(place(strict::<Event>("65'Batch'")), (ErrorKind::WrongType, 0));
    assert_eq!(place(strict::<Event>("a0")), (ErrorKind::WrongLength, 0));
    assert_eq!(fault(strict::<(u8,)>("82 00 00")), "WrongLength: expected a length of 1, found 2 at byte 0");
    assert_eq!(place(strict::<(u8, u8)>("81 00")), (ErrorKind::WrongLength, 0));
}

#[test]
fn input_in_a_message_is_escaped_and_cut_short() {
    let error = fault(strict::<Event>(&format!("78c8 {}", "0a".repeat(200))));
    assert_eq!(error, format!(r#"UnknownVariant: variant "{}"… is unknown at byte 0"#, r"\n".repeat(32)));
    assert!(fault(strict::<Loose>("a1 610a f7")).ends_with(r#"at byte 3 (["\n"])"#));
}

#[test]
fn every_rule_holds_where_any_item_is_taken_or_ignored() {
    for (item, expected) in [
        ("1800", ErrorKind::NonShortestHead),
        ("f94000", ErrorKind::UnreducedFloat),
        ("3b8000000000000000", ErrorKind::NegativeTooLarge),
        ("63 65cc81", ErrorKind::NotNfc),
        ("61 ff", ErrorKind::InvalidUtf8),
        ("9f ff", ErrorKind::IndefiniteLength),
        ("f7", ErrorKind::UnsupportedSimple),
        ("a2 6162 00 6161 00", ErrorKind::MisplacedKey),
        ("a2 6161 00 6161 00", ErrorKind::DuplicateKey),
    ] {
        assert_eq!(kind(strict::<Json>(item)), expected, "{item}");
        assert_eq!(kind(strict::<Loose>(&format!("a1 61'x' {item}"))), expected, "{item}");
    }
}

#[test]
fn lenient_decoding_keeps_the_checks_of_validity() {
    let loose = lenient::<Loose>("d9d9f7 bf 64'note' 63 65cc81 62'id' 1801 ff").unwrap();
    assert_eq!((loose.id, loose.note.as_deref()), (1, Some("é")));
    assert_eq!(kind(lenient::<BTreeMap<u8, u8>>("a2 0100 180101")), ErrorKind::DuplicateKey);
    assert_eq!(kind(lenient::<Loose>("a2 61'x' c001 62'id' 00")), ErrorKind::InvalidTagContent);
    assert_eq!(kind(lenient::<(u8,)>("82 00 00")), ErrorKind::WrongLength);
    assert_eq!(kind(lenient::<f32>("fb3ff3333333333333")), ErrorKind::Inexact);
    assert_eq!(kind(lenient::<u8>("190100")), ErrorKind::OutOfRange);
    assert_eq!(kind(lenient::<Json>("c1 00")), ErrorKind::WrongType);
}

#[test]
fn a_reduced_float_is_never_rounded() {
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    #[serde(untagged)]
    enum Buffered {
        Float(f64),
    }
    assert_eq!(strict::<(f32, Buffered)>("82 02 03").unwrap(), (2.0, Buffered::Float(3.0)));
    assert_eq!(kind(strict::<f64>("1b0020000000000001")), ErrorKind::Inexact);
    assert_eq!(kind(strict::<Buffered>("1b0020000000000001")), ErrorKind::Custom);
    assert_eq!(kind(cdep::from_slice::<Serde<f64>>(&[2])), ErrorKind::WrongType);
    assert_eq!(kind(cdep::from_slice::<Serde<Buffered>>(&[2])), ErrorKind::Custom);
}

#[test]
fn strings_borrow_from_the_input() {
    #[derive(Serialize, Deserialize)]
    struct Borrowed<'a>(&'a str, #[serde(borrow)] Cow<'a, str>, &'a serde_bytes::Bytes);
    let input = bytes("83 61'a' 61'b' 41'c'");
    let Serde(Borrowed(a, b, c)) = from_slice(&input).unwrap();
    assert_eq!([a.as_ptr(), b.as_ptr(), c.as_ptr()], [2, 4, 6].map(|at| input[at..].as_ptr()));
}
