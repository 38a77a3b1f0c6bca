//! `Value` in serde's formats.

use dcbor_runtime::{ErrorKind, Serde, Value, cdep};
use support::bridge::{assert_wire, kind, strict};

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
    assert_eq!(kind(strict::<Value>("c1 00")), ErrorKind::WrongType);
}
