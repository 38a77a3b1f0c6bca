//! `Value` in serde's formats.

use dcbor_runtime::{ErrorKind, Options, Serde, Value, cdep, dag};
use serde::{Deserialize, Serialize};
use support::bridge::{assert_wire, bytes, fault, kind, place, strict, written};

fn value(notation: &str) -> Value {
    notation.parse().unwrap()
}

#[test]
fn a_tag_serializes_as_its_content_and_a_bignum_as_an_integer() {
    for (notation, json) in [
        (
            r#"{1: h'00ff', "a": [null, true, -1, 0.5, 32(1(7))]}"#,
            r#"{"1":[0,255],"a":[null,true,-1,0.5,7]}"#,
        ),
        ("[2(h'01'), 3(h'010000000000000000')]", "[1,-18446744073709551617]"),
        ("2(h'ffffffffffffffffffffffffffffffff')", "340282366920938463463374607431768211455"),
        ("3(h'80000000000000000000000000000000')", "[128,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]"),
    ] {
        assert_eq!(serde_json::to_string(&value(notation)).unwrap(), json);
    }
}

#[test]
fn json_deserializes_unless_a_key_is_repeated() {
    let json = r#"{"a": [null, true, -1, 0.5, "x"], "b": 18446744073709551615}"#;
    assert_eq!(serde_json::from_str::<Value>(json).unwrap(), value(json));
    let error = serde_json::from_str::<Value>(r#"{"a": 1, "a": 2}"#).unwrap_err();
    assert_eq!(error.to_string(), "a map's key is repeated at line 1 column 16");
}

#[test]
fn a_value_without_tags_passes_the_bridge() {
    let spelled = "a2 01 4100 20 82 c249010000000000000000 c349010000000000000000";
    assert_wire(value("{1: h'00', -1: [2(h'010000000000000000'), 3(h'010000000000000000')]}"), spelled);
    let lowest = cdep::from_slice(b"\x3b\xff\xff\xff\xff\xff\xff\xff\xff").ok();
    assert_eq!(lowest, Some(Serde(Value::Integer(-1 << 64))));
}

#[test]
fn a_tag_follows_its_rule_and_its_profile() {
    assert_eq!(strict::<Value>("c1 00").unwrap(), value("1(0)"));
    assert_eq!(kind(strict::<Value>("c1 60")), ErrorKind::InvalidTagContent);
    assert_eq!(kind(written(value(r#"1("")"#))), ErrorKind::InvalidTagContent);
    assert_eq!(kind(dag::to_vec(&Serde(value("1(0)")))), ErrorKind::UnsupportedTag);
    assert_eq!(kind(dag::from_slice::<Serde<Value>>(&bytes("c1 00"))), ErrorKind::UnsupportedTag);
    assert_eq!(kind(dag::to_vec(&Serde(value("42(h'01')")))), ErrorKind::InvalidLink);
    assert_eq!(cdep::to_vec(&Serde(value("[2.0, 201(2.0)]"))).unwrap(), bytes("82 f94000 d8c9 02"));
}

#[test]
fn a_link_survives_serdes_buffer() {
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    #[serde(untagged)]
    enum Untagged {
        Any(Value),
    }
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    struct Flat {
        #[serde(flatten)]
        rest: Value,
    }
    let wire = bytes("a1 61'a' d82a 45 0001550000");
    let map = value(r#"{"a": 42(h'0001550000')}"#);
    assert_eq!(dag::from_slice_lenient(&wire).ok(), Some(Serde(Untagged::Any(map.clone()))));
    assert_eq!(dag::from_slice(&wire).ok(), Some(Serde(Flat { rest: map })));

    // A tag around flattened entries has no place.
    let error = fault(written(Flat { rest: value(r#"6({"a": 1})"#) }));
    assert!(error.contains("can only flatten structs and maps"), "{error}");
}

#[test]
fn tags_spend_depth_and_heap() {
    assert_eq!(place(strict::<Value>(&"c6".repeat(100_000))), (ErrorKind::DepthLimit, 128));
    let deep = (0..100_000).fold(Value::Null, |content, _| Value::Tag(6, Box::new(content)));
    assert_eq!(kind(written(deep)), ErrorKind::DepthLimit);

    let wire = bytes(&("c6".repeat(100) + "00"));
    let read = |heap| Options::new().max_alloc(heap).from_slice::<Serde<Value>>(&wire);
    assert!(read(100 * size_of::<Value>()).is_ok());
    assert_eq!(kind(read(99 * size_of::<Value>())), ErrorKind::AllocLimit);
}

#[test]
fn another_binary_format_gets_no_tag_and_gives_none() {
    let mut wire = Vec::new();
    ciborium::into_writer(&value("[1(7), 42(h'00')]"), &mut wire).unwrap();
    assert_eq!(wire, bytes("82 07 4100"));
    assert!(ciborium::from_reader::<Value, _>(&bytes("c1 00")[..]).is_err());
}

#[test]
fn a_link_that_was_stored_without_its_tag_is_read_as_bytes() {
    assert_eq!(dag::from_slice(&bytes("45 0001550000")).ok(), Some(Serde(value("h'0001550000'"))));
}
