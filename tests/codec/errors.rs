//! Each broken rule has its own kind, place and message.

use dcbor_runtime::ErrorKind::{self, *};
use dcbor_runtime::{Dcbor, Error, Raw, Value, from_slice};
use std::collections::BTreeMap;
use support::*;

#[derive(Dcbor, Debug, PartialEq)]
struct Order {
    id: u8,
    items: Vec<Item>,
}

#[derive(Dcbor, Debug, PartialEq)]
struct Item {
    name: String,
    price: f32,
}

/// An order whose second item has this name and price.
fn order(name: &str, price: &str) -> String {
    format!(
        "a2 62'id' 07 65'items' 82 a2 64'name' 63'tea' 65'price' f93e00 a2 64'name' {name} 65'price' {price}"
    )
}

#[test]
fn truncation_at_every_byte_is_named_as_such() {
    let item = |name: &str, price| Item { name: name.into(), price };
    let value = Order { id: 7, items: vec![item("tea", 1.5), item("café", 0.1)] };
    assert_wire(value, &order("65'café'", "fa3dcccccd"));

    let wire = bytes(
        "88 1b0000000100000000 3818 fb3ff3333333333333 c249010000000000000000 d8c9a10080 62'é' 4100 f6",
    );
    for len in 0..wire.len() {
        let cut = &wire[..len];
        let results = [
            DCBOR.validate(cut),
            CDEP.validate(cut),
            DCBOR.from_slice::<Raw>(cut).map(drop),
            DCBOR.from_slice::<Value>(cut).map(drop),
            CDEP.from_slice::<Value>(cut).map(drop),
            DCBOR.from_reader::<Value>(cut).map(drop),
        ];
        for error in results.map(Result::unwrap_err) {
            assert_eq!((error.kind(), error.offset()), (Truncated, len), "{error}");
        }
    }
    assert_refused::<u16>("19 01", Truncated, "input ends before the item does at byte 2");
}

#[test]
fn trailing_bytes_are_refused() {
    assert_refused::<u8>("01 02", TrailingBytes, "bytes follow the item at byte 1");
    assert_eq!(DCBOR.validate(&bytes("80 00")).unwrap_err().kind(), TrailingBytes);
}

#[test]
fn a_fault_in_a_field_shows_its_place_and_path() {
    let names = [
        ("01", WrongType, "expected text, found an integer"),
        ("62 c328", InvalidUtf8, "text is not valid UTF-8"),
        ("63 65cc81", NotNfc, "text is not in NFC"),
        ("78 00", NonShortestHead, "integer, length or tag is not in its shortest form"),
        ("7f ff", IndefiniteLength, "indefinite length is not allowed"),
        ("7c", Malformed, "not well-formed CBOR"),
    ];
    for (name, kind, cause) in names {
        assert_refused::<Order>(&order(name, "00"), kind, &format!("{cause} at byte 37 (.items[1].name)"));
    }
    let prices = [
        ("f6", WrongType, "expected a float, found null"),
        ("fb3ff3333333333333", Inexact, "f32 cannot hold 1.2 exactly"),
        ("fa3fc00000", NonShortestFloat, "float is not in its shortest form"),
        ("f94000", UnreducedFloat, "whole float is not reduced to an integer"),
        ("f97e01", NonCanonicalNan, "NaN is not encoded as f97e00"),
    ];
    for (price, kind, cause) in prices {
        assert_refused::<Order>(&order("60", price), kind, &format!("{cause} at byte 44 (.items[1].price)"));
    }
}

#[test]
fn a_number_out_of_range_names_its_type() {
    let message = "integer is out of range for u8 at byte 4 (.id)";
    assert_refused::<Order>("a2 62'id' 190100 65'items' 80", OutOfRange, message);
}

#[test]
fn each_fault_of_a_key_names_the_key() {
    let cases = [
        ("a1 62'id' 07", MissingKey, "key \"items\" is missing at byte 0"),
        ("a1 65'items' 80", MissingKey, "key \"id\" is missing at byte 0"),
        ("a3 62'id' 07 63'new' 00 65'items' 80", UnknownKey, "key \"new\" is unknown at byte 5"),
        ("a3 62'id' 07 65'items' 80 f6 00", UnknownKey, "key <f6> is unknown at byte 12"),
        ("a3 62'id' 07 62'id' 07 65'items' 80", DuplicateKey, "key \"id\" is repeated at byte 5"),
        ("a2 65'items' 80 62'id' 07", MisplacedKey, "key \"id\" is out of order at byte 8"),
        (
            "a2 7802'id' 07 65'items' 80",
            NonShortestHead,
            "integer, length or tag is not in its shortest form at byte 1",
        ),
        ("82 07 80", WrongType, "expected a map, found an array at byte 0"),
    ];
    for (spelled, kind, message) in cases {
        assert_refused::<Order>(spelled, kind, message);
    }
}

#[test]
fn validate_names_each_rule_at_its_item() {
    let cases: [(&str, ErrorKind, usize); 14] = [
        ("ff", Malformed, 0),
        ("81 1f", Malformed, 1),
        ("81 df 00", Malformed, 1),
        ("82 00 fc", Malformed, 2),
        ("81 bf ff", IndefiniteLength, 1),
        ("81 d8 17 00", NonShortestHead, 1),
        ("81 59 0000", NonShortestHead, 1),
        ("81 b8 00", NonShortestHead, 1),
        ("a1 f7 00", UnsupportedSimple, 1),
        ("a1 00 63 eda080", InvalidUtf8, 2),
        ("a1 62 c080 00", InvalidUtf8, 1),
        ("81 c1 60", InvalidTagContent, 1),
        ("a2 80 00 60 00", MisplacedKey, 3),
        ("a2 8100 00 8100 01", DuplicateKey, 4),
    ];
    for (spelled, kind, offset) in cases {
        let wire = bytes(spelled);
        let value = from_slice::<Value>(&wire).map(drop);
        for error in [DCBOR.validate(&wire), CDEP.validate(&wire), value].map(Result::unwrap_err) {
            assert_eq!((error.kind(), error.offset()), (kind, offset), "{spelled}");
        }
    }
}

#[test]
fn too_deep_nesting_is_named_and_its_path_is_cut_short() {
    let error = DCBOR.validate(&[0x81; 200]).unwrap_err();
    let path = "[0]".repeat(8);
    assert_eq!(error.kind(), DepthLimit);
    assert_eq!(error.to_string(), format!("nesting is deeper than max_depth at byte 128 ({path} … {path})"));
}

#[test]
fn a_maps_key_is_part_of_the_path() {
    type Nested = BTreeMap<String, BTreeMap<i8, char>>;
    let message = "expected text, found null at byte 5 ([\"a\"][-1])";
    assert_refused::<Nested>("a1 61'a' a1 20 f6", WrongType, message);
    let nested = Nested::from([("a".into(), [(-1, '\u{212b}')].into())]);
    assert_unwritable(nested, NotNfc, "text is not in NFC at byte 5 ([\"a\"][-1])");
}

#[test]
fn quoted_input_is_escaped_and_cut_short() {
    assert_refused::<Order>("a1 64 1b0a2200 00", UnknownKey, r#"key "\u{1b}\n\"\0" is unknown at byte 1"#);
    let message = format!("key \"{}\"… is unknown at byte 1", "é".repeat(32));
    assert_refused::<Order>(&format!("a1 78c8'{}' 00", "é".repeat(100)), UnknownKey, &message);
    let message = format!("key h'{}…' is unknown at byte 1", "ab".repeat(16));
    assert_refused::<Order>(&format!("a1 5864 {} 00", "ab".repeat(100)), UnknownKey, &message);
}

#[test]
fn an_error_can_cross_threads_in_a_box() {
    let boxed: Box<dyn std::error::Error + Send + Sync> = Error::custom("no").into();
    assert_eq!(boxed.downcast_ref::<Error>().unwrap().kind(), Custom);
}

#[test]
fn the_path_is_what_the_message_has_in_parentheses() {
    let error =
        from_slice::<Order>(&bytes("a2 62'id' 01 65'items' 81 a2 64'name' 00 65'price' 00")).unwrap_err();
    assert_eq!(error.path().to_string(), ".items[0].name");
    let half = "[0]".repeat(8);
    assert_eq!(DCBOR.validate(&[0x81; 200]).unwrap_err().path().to_string(), format!("{half} … {half}"));
    // One error has a message, and the other has only a kind and an offset.
    for input in ["f5", ""] {
        assert_eq!(from_slice::<u8>(&bytes(input)).unwrap_err().path().to_string(), "");
    }
}

#[test]
fn a_codec_s_own_error_is_the_source_on_every_route() {
    use dcbor_runtime::{Decode, Decoder, Embedded, Encode, Encoder, Profile, Verbatim};
    use std::num::ParseIntError;

    /// Text that must be a number.
    #[derive(Debug)]
    struct Digits(String);

    impl Encode for Digits {
        fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
            self.0.parse::<u8>().map_err(Error::other)?;
            encoder.encode(&self.0)
        }
    }

    impl<'de> Decode<'de> for Digits {
        fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
            let text: String = decoder.decode()?;
            text.parse::<u8>().map(|_| Self(text)).map_err(Error::other)
        }
    }

    let errors = [
        (routes::write(DCBOR, &[Digits("x".into())]).unwrap_err(), 1),
        (from_slice::<[Digits; 1]>(&bytes("81 61'x'")).unwrap_err(), 1),
        (DCBOR.from_reader::<[Digits; 1]>(&bytes("81 61'x'")[..]).unwrap_err(), 1),
        (DCBOR.from_slice_lenient::<[Digits; 1]>(&bytes("9801 61'x'")).unwrap_err(), 2),
        (from_slice::<Embedded<[Digits; 1]>>(&bytes("43 81 61'x'")).unwrap_err(), 2),
        (from_slice::<Verbatim<[Digits; 1]>>(&bytes("44 9801 61'x'")).unwrap_err(), 3),
    ];
    let cause = "x".parse::<u8>().unwrap_err();
    for (error, offset) in errors {
        assert_eq!((error.kind(), error.to_string()), (Custom, format!("{cause} at byte {offset} ([0])")));
        let source = std::error::Error::source(&error).unwrap();
        assert_eq!(source.downcast_ref::<ParseIntError>(), Some(&cause));
    }
    assert!(std::error::Error::source(&Error::custom(cause)).is_none());
}
