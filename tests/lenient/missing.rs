//! `if_missing`, and the `null` and `undefined` that stand for a missing key.

use dcbor_runtime::ErrorKind::{MissingKey, UnknownKey, UnsupportedSimple, WrongType};
use dcbor_runtime::cddl::{Cddl, schema};
use dcbor_runtime::codecs::unix_seconds;
use dcbor_runtime::{Dcbor, Decode, Decoder, Error, MaxLen, Profile, Value, from_slice_lenient};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::time::{SystemTime, UNIX_EPOCH};
use support::{assert_wire, bytes, lenient, message, refusal};

#[derive(Dcbor, MaxLen, Cddl, Debug, PartialEq)]
struct Options {
    #[dcbor(if_missing = true)]
    up: bool,
}

#[test]
fn the_field_is_always_written_and_strict_decoding_needs_it() {
    assert_wire(Options { up: true }, "a1 62'up' f5");
    assert_wire(Options { up: false }, "a1 62'up' f4");
    assert_eq!(refusal::<Options>("a0"), MissingKey);
    assert_eq!(refusal::<Options>("a1 62'up' f6"), WrongType);
    assert_eq!(Options::MAX_LEN, 5);
    assert!(schema::<Options>().contains("\n  \"up\": bool"), "{}", schema::<Options>());
}

#[test]
fn lenient_decoding_fills_a_missing_key() {
    for spelled in ["a0", "a1 62'up' f6", "a1 62'up' f7", "a1 62'up' f5"] {
        assert_eq!(lenient(spelled), Ok(Options { up: true }));
    }
    assert_eq!(lenient("a1 62'up' f4"), Ok(Options { up: false }));
    assert_eq!(lenient::<Options>("a1 62'up' 00"), Err(WrongType));
    assert_eq!(lenient::<Options>("a1 62'uv' f4"), Err(UnknownKey));
}

#[test]
fn another_missing_key_is_still_named() {
    #[derive(Dcbor, Debug)]
    struct Pair {
        #[dcbor(if_missing)]
        a: u8,
        b: u8,
    }
    for spelled in ["a0", "a1 61'a' 01", "a1 61'a' f6"] {
        assert_eq!(message(from_slice_lenient::<Pair>(&bytes(spelled))), r#"key "b" is missing at byte 0"#);
    }
}

#[test]
fn it_holds_in_variants_and_flattened_and_generic_structs() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(ignore_unknown)]
    struct Outer<T> {
        #[dcbor(flatten)]
        options: Options,
        #[dcbor(if_missing)]
        extra: T,
    }
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(discriminator = "t")]
    enum Command {
        Get {
            #[dcbor(if_missing = 3)]
            tries: u8,
        },
    }
    assert_eq!(lenient("a1 00 00"), Ok(Outer { options: Options { up: true }, extra: 0u8 }));
    assert_eq!(lenient("a1 61't' 63'Get'"), Ok(Command::Get { tries: 3 }));
}

#[test]
fn null_and_undefined_stand_for_the_missing_key_of_a_default_field() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Defaults<'a> {
        #[dcbor(default = vec![1])]
        a: Vec<u16>,
        #[dcbor(default, tag = 7)]
        b: BTreeMap<u8, u8>,
        #[dcbor(default, owned)]
        c: Cow<'a, str>,
        #[dcbor(default)]
        d: Vec<u16>,
        #[dcbor(default, each = unix_seconds)]
        e: Vec<SystemTime>,
        #[dcbor(default = UNIX_EPOCH, tag = 1, with = unix_seconds)]
        f: SystemTime,
    }
    let absent = || lenient::<Defaults>("a0").unwrap();
    assert_eq!(absent().a, [1]);
    assert_eq!(lenient("a16164f6"), Ok(absent()));
    for key in 'a'..='f' {
        assert_eq!(lenient(&format!("a1 61'{key}' f6")), Ok(absent()), "{key}");
        assert_eq!(lenient(&format!("a1 61'{key}' f7")), Ok(absent()), "{key}");
    }
    assert_eq!(refusal::<Defaults>("a16164f6"), WrongType);
}

#[test]
fn a_type_that_may_read_them_gets_them() {
    fn is_null<P: Profile>(decoder: Decoder<'_, '_, P>) -> Result<bool, Error> {
        decoder.decode::<Option<u8>>().map(|value| value.is_none())
    }
    #[derive(Decode, Debug, PartialEq)]
    struct Fields {
        #[dcbor(if_missing = Value::from(1))]
        a: Value,
        #[dcbor(if_missing = Some(1), nullable)]
        b: Option<u8>,
        #[dcbor(if_missing = Box::new(Some(1)))]
        c: Box<Option<u8>>,
        #[dcbor(if_missing, decode_with = is_null)]
        d: bool,
        #[dcbor(if_missing = Some(1), nullable, tag = 7)]
        e: Option<u8>,
    }
    let all =
        |item| lenient::<Fields>(&format!("a5 61'a'{item} 61'b'{item} 61'c'{item} 61'd'{item} 61'e'{item}"));
    let missing = Fields { a: 1.into(), b: Some(1), c: Box::new(Some(1)), d: false, e: Some(1) };
    let none = |a| Fields { a, b: None, c: Box::new(None), d: true, e: None };
    assert_eq!(lenient("a0"), Ok(missing));
    assert_eq!(all("f6"), Ok(none(Value::Null)));
    // A `Value` reads `null`, and is known not to read `undefined`.
    assert_eq!(all("f7"), Ok(none(1.into())));
    assert_eq!(all("f0"), Err(UnsupportedSimple));
}

#[test]
fn a_codec_is_not_known_to_refuse_null() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Stamped {
        #[dcbor(if_missing = UNIX_EPOCH, with = unix_seconds)]
        at: SystemTime,
    }
    assert_eq!(lenient("a0"), Ok(Stamped { at: UNIX_EPOCH }));
    assert_eq!(lenient::<Stamped>("a1 62'at' f6"), Err(WrongType));
}

#[test]
fn a_recursive_type_takes_them_at_each_level() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Node {
        #[dcbor(if_missing)]
        a: Vec<Node>,
        #[dcbor(default)]
        b: Vec<Node>,
    }
    let leaf = || Node { a: vec![], b: vec![] };
    assert_eq!(
        lenient("a1 61'a' 82 a0 a2 61'a' f6 61'b' f6"),
        Ok(Node { a: vec![leaf(), leaf()], b: vec![] })
    );
}
