use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{Dcbor, Raw, Rest, Value, cdep, from_slice, to_vec};
use support::{assert_refused, assert_unwritable, assert_wire, bytes};

#[derive(Dcbor, Debug, PartialEq, Default)]
struct Settings {
    #[dcbor(key = 0, default)]
    tags: Vec<String>,
    #[dcbor(key = 1, default = 8)]
    port: u16,
    #[dcbor(key = 2, default = Some(1), nullable)]
    limit: Option<u8>,
    #[dcbor(key = 3, default = (1, "é".into()), tag = 9)]
    pair: (u8, String),
}

fn settings() -> Settings {
    Settings { tags: vec![], port: 8, limit: Some(1), pair: (1, "é".into()) }
}

#[test]
fn a_default_is_left_out() {
    assert_wire(settings(), "a0");
    assert_wire(
        Settings { tags: vec!["a".into()], ..Settings::default() },
        "a4 00 81 61'a' 01 00 02 f6 03 c9 82 00 60",
    );
}

#[test]
fn a_default_spelled_out_is_refused() {
    for (entry, field) in
        [("00 80", "tags"), ("01 08", "port"), ("02 01", "limit"), ("03 c9 82 01 62'é'", "pair")]
    {
        let message = format!("default value must be left out at byte 2 (.{field})");
        assert_refused::<Settings>(&format!("a1 {entry}"), ExplicitDefault, &message);
    }
}

#[test]
fn a_default_is_compared_by_its_encoding() {
    let decomposed = Settings { pair: (1, "e\u{301}".into()), ..settings() };
    assert_eq!(to_vec(&decomposed).unwrap(), bytes("a0"));
    assert_eq!(cdep::to_vec(&decomposed).unwrap(), bytes("a1 03 c9 82 01 63 65cc81"));

    #[derive(Dcbor)]
    struct Gain {
        #[dcbor(key = 0, default)]
        level: f64,
        #[dcbor(key = 1, default = f32::NAN)]
        unset: f32,
        #[dcbor(key = 2, default = vec![7; 1000])]
        long: Vec<u8>,
    }
    let gain = Gain { level: -0.0, unset: -f32::NAN, long: vec![7; 1000] };
    assert_eq!(to_vec(&gain).unwrap(), bytes("a0"));
    assert_eq!(cdep::to_vec(&gain).unwrap(), bytes("a1 00 f98000"));
}

#[derive(Dcbor, Debug, PartialEq)]
struct Old {
    #[dcbor(key = 2)]
    two: u8,
    #[dcbor(rest)]
    rest: Rest,
    #[dcbor(key = 4)]
    four: Option<u8>,
}

#[test]
fn rest_merges_unknown_entries_back_in_order() {
    let newer = "a5 01 f5 02 00 03 8100 04 01 61'z' a0";
    let old: Old = from_slice(&bytes(newer)).unwrap();
    assert_eq!((old.two, old.four, old.rest.len()), (0, Some(1), 3));
    assert_wire(old, newer);
}

#[test]
fn unknown_entries_obey_the_rules() {
    assert_refused::<Old>("a3 02 00 05 00 03 00", MisplacedKey, "key 3 is out of order at byte 5");
    assert_refused::<Old>("a3 02 00 05 00 04 00", MisplacedKey, "key 4 is out of order at byte 5");
    assert_refused::<Old>("a2 02 00 02 00", DuplicateKey, "key 2 is repeated at byte 3");
    assert_refused::<Old>("a2 02 00 01 00", MisplacedKey, "key 1 is out of order at byte 3");
    assert_refused::<Old>("a2 01 00 03 00", MissingKey, "key 2 is missing at byte 0");
}

#[test]
fn rest_cannot_hold_a_declared_key() {
    let old = Old { two: 0, rest: from_slice(&bytes("a1 04 00")).unwrap(), four: None };
    assert_unwritable(old, DeclaredKey, "a `rest` field holds the declared key 4 at byte 3");
}

#[test]
fn ignore_unknown_validates_what_it_drops() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(ignore_unknown)]
    struct Slim {
        b: u8,
    }
    assert_eq!(from_slice::<Slim>(&bytes("a3 61'a' 80 61'b' 01 61'c' f6")).unwrap(), Slim { b: 1 });
    let message = "whole float is not reduced to an integer at byte 6 ([\"c\"])";
    assert_refused::<Slim>("a2 61'b' 01 61'c' f94000", UnreducedFloat, message);
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(tag = 6)]
enum Command {
    Stop,
    #[dcbor(other)]
    Other(Value),
}

#[test]
fn other_writes_an_unknown_variant_back_unchanged() {
    for item in ["62'Go'", "a1 62'Go' 8101", "c7 a1 01 f6"] {
        assert_wire(Command::Other(from_slice(&bytes(item)).unwrap()), &format!("c6 {item}"));
    }

    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(discriminator = 1)]
    enum Key<'a> {
        #[dcbor(key = 4)]
        Symmetric,
        #[dcbor(other)]
        Other(Raw<'a>),
    }
    let wire = bytes("a2 00 00 01 02");
    let key: Key = from_slice(&wire).unwrap();
    assert_eq!(key, Key::Other(from_slice(&wire).unwrap()));
    assert_eq!(to_vec(&key).unwrap(), wire);
    assert_eq!(from_slice::<Key>(&bytes("a2 00 00 01 04")).unwrap_err().kind(), UnknownKey);
}

#[test]
fn other_takes_no_declared_key_and_no_item_without_one() {
    let other = |item| Command::Other(from_slice(&bytes(item)).unwrap());
    assert_unwritable(
        other("64'Stop'"),
        DeclaredKey,
        "an `other` variant holds the declared key \"Stop\" at byte 1",
    );
    let message = "an `other` variant must hold a variant's key, or a map of one entry at byte 1";
    assert_unwritable(other("80"), WrongType, message);
    let message = "variant \"Stop\" has the wrong shape or tag at byte 1";
    assert_refused::<Command>("c6 a1 64'Stop' 00", WrongType, message);
}
