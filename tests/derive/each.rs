use dcbor_runtime::codecs::{u8_array, unix_seconds};
use dcbor_runtime::{Dcbor, ErrorKind, Options, from_slice_lenient};
use std::collections::{BTreeMap, HashMap, LinkedList, VecDeque};
use std::time::{Duration, SystemTime, UNIX_EPOCH};
use support::{assert_refused, assert_unwritable, assert_wire, bytes};

/// A type without impls.
#[derive(Debug, PartialEq, Clone, Default)]
struct Foreign(Option<u8>);

mod foreign {
    use dcbor_runtime::{Decoder, Encoder, Error, Profile};

    pub fn encode<P: Profile>(value: &super::Foreign, encoder: Encoder<'_, P>) -> Result<(), Error> {
        encoder.encode(&value.0)
    }

    pub fn decode<P: Profile>(decoder: Decoder<'_, '_, P>) -> Result<super::Foreign, Error> {
        decoder.decode().map(super::Foreign)
    }
}

const ONE: Foreign = Foreign(Some(1));

#[derive(Dcbor, Debug, PartialEq)]
struct Times {
    #[dcbor(each = unix_seconds)]
    a: Option<SystemTime>,
    #[dcbor(each = unix_seconds, nullable, tag = 1)]
    b: Option<SystemTime>,
    #[dcbor(each = unix_seconds, default, tag = 6)]
    c: Vec<SystemTime>,
}

#[test]
fn none_default_and_tag_behave_as_in_any_field() {
    let time = UNIX_EPOCH + Duration::from_secs(2);
    assert_wire(Times { a: None, b: None, c: vec![] }, "a1 61'b'f6");
    assert_wire(
        Times { a: Some(time), b: Some(time), c: vec![time; 2] },
        "a3 61'a'02 61'b'c102 61'c'c6820202",
    );
    let message = "default value must be left out at byte 6 (.c)";
    assert_refused::<Times>("a2 61'b'f6 61'c'c680", ErrorKind::ExplicitDefault, message);
    assert_refused::<Times>("a0", ErrorKind::MissingKey, r#"key "b" is missing at byte 0"#);
    assert_eq!(
        from_slice_lenient::<Times>(&bytes("a1 61'a'f6")).unwrap(),
        Times { a: None, b: None, c: vec![] }
    );
}

#[derive(Dcbor, Debug, PartialEq)]
struct Nested<K>(#[dcbor(each = foreign)] BTreeMap<K, Vec<Option<Foreign>>>);

#[test]
fn each_goes_through_any_nesting() {
    let nested = Nested(BTreeMap::from([(-1, vec![Some(ONE), None]), (0, vec![])]));
    assert_wire(nested, "a2 0080 208201f6");
    let message = "expected an integer, found text at byte 3 ([0][0])";
    assert_refused::<Nested<i8>>("a1 00 8160", ErrorKind::WrongType, message);
    assert_refused::<Nested<i8>>("a2 0180 0080", ErrorKind::MisplacedKey, "key 0 is out of order at byte 3");
}

#[test]
fn a_codec_cannot_write_some_as_null() {
    let nested = Nested(BTreeMap::from([(7, vec![Some(Foreign(None))])]));
    let message = "`Some` of null cannot be told from `None` at byte 3 ([7][0])";
    assert_unwritable(nested, ErrorKind::AmbiguousNull, message);
}

#[test]
fn each_serves_every_sequence_and_map() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct All(
        #[dcbor(each = foreign)] [Foreign; 1],
        #[dcbor(each = foreign)] VecDeque<Foreign>,
        #[dcbor(each = foreign)] LinkedList<Foreign>,
        #[dcbor(each = foreign)] Box<[Foreign]>,
        #[dcbor(each = foreign)] std::sync::Arc<[Foreign]>,
        #[dcbor(each = foreign)] heapless::Vec<Foreign, 2>,
        #[dcbor(each = foreign)] HashMap<u8, Foreign>,
        #[dcbor(each = foreign)] indexmap::IndexMap<u8, Foreign>,
        #[dcbor(each = foreign)] heapless::LinearMap<u8, Foreign, 2>,
        #[dcbor(each = foreign, optional)] Option<Foreign>,
    );
    let (one, pair) = (|| [ONE], || [(0, ONE)]);
    let (bounded, linear) = (one().into(), pair().into_iter().collect());
    let all = All(
        one(),
        one().into(),
        one().into(),
        one().into(),
        one().into(),
        bounded,
        pair().into(),
        pair().into(),
        linear,
        None,
    );
    assert_wire(all, "89 8101 8101 8101 8101 8101 8101 a10001 a10001 a10001");
}

#[test]
fn each_spends_the_budgets() {
    let wire = bytes("a1 00 8101");
    let kind = |options: Options| options.from_slice::<Nested<i8>>(&wire).unwrap_err().kind();
    assert_eq!(kind(Options::new().max_depth(1)), ErrorKind::DepthLimit);
    assert_eq!(kind(Options::new().max_alloc(100)), ErrorKind::AllocLimit);
}

#[test]
fn each_stops_at_an_alias_and_at_a_sequence_of_bytes() {
    type Alias = Vec<u8>;
    #[derive(Dcbor, Debug, PartialEq)]
    struct Lists {
        #[dcbor(each = u8_array)]
        a: Option<Vec<u8>>,
        #[dcbor(each = u8_array)]
        b: Vec<[u8; 2]>,
        #[dcbor(each = u8_array)]
        c: Alias,
    }
    assert_wire(
        Lists { a: Some(vec![2, 1]), b: vec![[0, 24]], c: vec![] },
        "a3 61'a'820201 61'b'8182001818 61'c'80",
    );
}

#[test]
fn u8_array_refuses_a_byte_string_and_is_named_where_it_would_help() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Protocols(#[dcbor(with = u8_array)] Vec<u8>);
    assert_wire(Protocols(vec![1, 2]), "820102");
    assert_refused::<Protocols>(
        "420102",
        ErrorKind::WrongType,
        "expected an array, found a byte string at byte 0",
    );
    let message = "expected a byte string, found an array (which `codecs::u8_array` reads) at byte 0";
    assert_refused::<Vec<u8>>("820102", ErrorKind::WrongType, message);
    assert_refused::<[u8; 2]>("820102", ErrorKind::WrongType, message);
}
