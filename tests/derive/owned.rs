use dcbor_runtime::{Dcbor, from_reader, from_slice, from_slice_lenient};
use std::borrow::Cow;
use support::{assert_wire, bytes};

type Name<'a> = Cow<'a, str>;

#[derive(Dcbor, Debug, PartialEq, Clone)]
struct Message<'a> {
    #[dcbor(owned)]
    a: Name<'a>,
    #[dcbor(owned)]
    b: Option<Cow<'a, [u8]>>,
    #[dcbor(owned, default)]
    c: Cow<'a, [u16]>,
    #[dcbor(owned)]
    d: Vec<Cow<'static, str>>,
}

const WIRE: &str = "a4 61'a'61'x' 61'b'4101 61'c'8102 61'd'8160";

fn message() -> Message<'static> {
    Message { a: "x".into(), b: Some(b"\x01".into()), c: (&[2]).into(), d: vec!["".into()] }
}

#[test]
fn a_type_that_borrows_when_written_comes_from_a_reader() {
    assert_wire(message(), WIRE);
    assert_eq!(from_reader::<Message>(&bytes(WIRE)[..]).unwrap(), message());
    let outlives_its_input: Message<'static> = from_slice(&bytes(WIRE)).unwrap();
    assert!(matches!(outlives_its_input.a, Cow::Owned(_)));
}

#[test]
fn none_and_default_are_left_out() {
    let least = Message { b: None, c: Cow::default(), ..message() };
    assert_wire(least.clone(), "a2 61'a'61'x' 61'd'8160");
    assert_eq!(from_slice_lenient::<Message>(&bytes("a3 61'a'61'x' 61'b'f6 61'd'8160")).unwrap(), least);
}

#[test]
fn owned_carries_over_to_a_type_that_holds_such_a_one() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(untagged)]
    enum Batch<'a> {
        One(#[dcbor(owned)] Message<'a>),
        Many(#[dcbor(owned)] Cow<'a, [Message<'a>]>),
        Text(#[dcbor(owned)] Cow<'a, str>),
    }
    assert_wire(Batch::One(message()), WIRE);
    assert_wire(Batch::Many(vec![message()].into()), &format!("81 {WIRE}"));
    assert_wire(Batch::Text("".into()), "60");
}

#[test]
fn the_content_may_be_a_parameter() {
    #[derive(Dcbor)]
    struct Held<'a, T: ToOwned + ?Sized>(#[dcbor(owned)] Cow<'a, T>);
    #[derive(Dcbor)]
    struct Cloned<'a, T: Clone>(#[dcbor(owned)] Cow<'a, T>, #[dcbor(owned)] Cow<'a, [T]>);

    assert_eq!(from_reader::<Held<str>>(&b"\x61x"[..]).unwrap().0, "x");
    assert_eq!(*from_reader::<Cloned<bool>>(&b"\x82\xf4\x81\xf5"[..]).unwrap().1, [true]);
}

#[test]
fn owned_reaches_keys_tuples_and_an_other_variant() {
    #[derive(Dcbor, Debug, PartialEq)]
    enum Kind<'a> {
        Known,
        #[dcbor(other)]
        Other(#[dcbor(owned)] Cow<'a, str>),
    }
    #[derive(Dcbor, Debug, PartialEq)]
    struct Headers<'a>(
        #[dcbor(owned)] std::collections::BTreeMap<Cow<'a, str>, u8>,
        #[dcbor(owned)] Vec<(Cow<'a, str>, Kind<'a>)>,
        #[dcbor(owned)] (Cow<'a, [u8]>,),
    );
    let pairs = vec![("b".into(), Kind::Known), ("c".into(), Kind::Other("d".into()))];
    let headers = Headers([("a".into(), 1)].into(), pairs, (Cow::default(),));
    assert_wire(headers, "83 a161'a'01 82 8261'b'65'Known' 8261'c'61'd' 8140");
}
