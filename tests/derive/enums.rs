use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{Dcbor, MaxLen, cdep};
use support::{assert_refused, assert_wire, bytes};

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
enum Keyed {
    Unit,
    #[dcbor(key = 1)]
    Newtype(u8),
    Tuple(u8, bool),
    #[dcbor(key = -1, tag = 40)]
    Named {
        b: u8,
        a: Option<u8>,
    },
    NoItems(),
    NoEntries {},
}

#[test]
fn a_variant_is_its_key_or_a_map_of_one_entry() {
    assert_wire(Keyed::Unit, "64'Unit'");
    assert_wire(Keyed::Newtype(2), "a1 01 02");
    assert_wire(Keyed::Tuple(2, true), "a1 65'Tuple' 82 02 f5");
    assert_wire(Keyed::Named { b: 1, a: Some(2) }, "d828 a1 20 a2 61'a' 02 61'b' 01");
    assert_wire(Keyed::NoItems(), "a1 67'NoItems' 80");
    assert_wire(Keyed::NoEntries {}, "a1 69'NoEntries' a0");
    assert_eq!(Keyed::MAX_LEN, 13);
}

#[test]
fn a_variant_has_one_shape() {
    assert_refused::<Keyed>("63'New'", UnknownVariant, "variant \"New\" is unknown at byte 0");
    assert_refused::<Keyed>(
        "a1 64'Unit' f6",
        WrongType,
        "variant \"Unit\" has the wrong shape or tag at byte 0",
    );
    assert_refused::<Keyed>(
        "a1 20 a1 61'b' 01",
        WrongType,
        "variant -1 has the wrong shape or tag at byte 0",
    );
    let message = "expected a variant's key, or a map of one entry, found an array at byte 0";
    assert_refused::<Keyed>("80", WrongType, message);
    let message = "expected a boolean, found an integer at byte 9 (.Tuple.1)";
    assert_refused::<Keyed>("a1 65'Tuple' 82 02 01", WrongType, message);
}

#[test]
fn array_variants_start_with_their_key_and_splice_nothing() {
    #[derive(Dcbor, MaxLen, Debug, PartialEq)]
    #[dcbor(array, tag = 6)]
    enum Op {
        #[dcbor(key = 0)]
        Stop,
        #[dcbor(key = 1, tag = 7)]
        Move((u8, u8)),
        #[dcbor(key = 2)]
        Wait {
            ticks: u8,
            #[dcbor(optional)]
            jitter: Option<u8>,
        },
    }
    assert_wire(Op::Stop, "c6 81 00");
    assert_wire(Op::Move((3, 4)), "c6 c7 82 01 82 03 04");
    assert_wire(Op::Wait { ticks: 5, jitter: None }, "c6 82 02 05");
    assert_wire(Op::Wait { ticks: 5, jitter: Some(6) }, "c6 83 02 05 06");
    assert_refused::<Op>("c6 82 00 00", WrongLength, "expected a length of 1, found 2 at byte 1 (.Stop)");
    assert_refused::<Op>("c6 81 09", UnknownVariant, "variant 9 is unknown at byte 2");
    assert_eq!(Op::MAX_LEN, 9);
}

#[test]
fn the_discriminator_sorts_among_the_fields() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(discriminator = "type", rename_all = "lowercase")]
    enum Event {
        Ping,
        Join { id: Vec<u16>, channel: u8 },
    }
    assert_wire(Event::Ping, "a1 64'type' 64'ping'");
    assert_wire(Event::Join { id: vec![1], channel: 2 }, "a3 62'id' 8101 64'type' 64'join' 67'channel' 02");
    assert_refused::<Event>("a1 62'id' 80", MissingKey, "key \"type\" is missing at byte 0");
    assert_refused::<Event>("a1 64'type' 61'x'", UnknownVariant, "variant \"x\" is unknown at byte 6");
    let message = "key \"id\" is unknown at byte 1 (.Ping)";
    assert_refused::<Event>("a2 62'id' 80 64'type' 64'ping'", UnknownKey, message);
}

#[test]
fn untagged_variants_are_told_apart_by_their_heads() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(untagged)]
    enum Json {
        Null,
        Bool(bool),
        Number(i128),
        Text(String),
        List(Vec<Json>),
        Object {
            only: Box<Json>,
        },
        #[dcbor(tag = 32)]
        Uri(String),
    }
    let list = vec![
        Json::Null,
        Json::Bool(true),
        Json::Number(1 << 64),
        Json::Text("a".into()),
        Json::Uri("b".into()),
    ];
    let value = Json::Object { only: Box::new(Json::List(list)) };
    assert_wire(value, "a1 64'only' 85 f6 f5 c2 49 010000000000000000 61'a' d820 61'b'");
    assert_refused::<Json>("40", UnknownVariant, "no variant takes a byte string at byte 0");
}

#[test]
fn integers_and_floats_do_not_overlap_under_cdep() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(untagged)]
    enum Number {
        Integer(i64),
        Float(f64),
    }
    let (value, wire) = ([Number::Integer(2), Number::Float(2.0)], bytes("82 02 f94000"));
    assert_eq!(cdep::to_vec(&value).unwrap(), wire);
    assert_eq!(cdep::from_slice::<[Number; 2]>(&wire).unwrap(), value);
}

#[test]
fn repr_writes_the_discriminant() {
    const BASE: i16 = -300;
    #[derive(Dcbor, MaxLen, Debug, PartialEq)]
    #[dcbor(repr)]
    #[repr(i16)]
    enum Algorithm {
        Es256 = -7,
        Next,
        Far = BASE + 1,
    }
    assert_wire([Algorithm::Es256, Algorithm::Next, Algorithm::Far], "83 26 25 39012a");
    assert_refused::<Algorithm>("01", UnknownVariant, "variant 1 is unknown at byte 0");
    assert_eq!(Algorithm::MAX_LEN, 3);
}

#[test]
fn an_enum_without_variants_reads_nothing() {
    #[derive(Dcbor, MaxLen, Debug)]
    enum Never {}
    assert_refused::<Never>("00", UnknownVariant, "variant 0 is unknown at byte 0");
    assert_eq!(Option::<Never>::MAX_LEN, 1);
}
