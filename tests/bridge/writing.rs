//! Sorting, unknown lengths, and values that have no encoding.

use ciborium::tag::Required;
use dcbor_runtime::{Enclosed, ErrorKind, Serde, Tagged, cdep, to_vec};
use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};
use std::collections::BTreeMap;
use support::bridge::{bytes, fault, kind, written};

/// A struct with these fields, in this order.
struct Fields<T>(Vec<(&'static str, T)>);

impl<T: Serialize> Serialize for Fields<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Fields", self.0.len())?;
        self.0.iter().try_for_each(|(name, value)| fields.serialize_field(name, value))?;
        fields.end()
    }
}

/// The numbers below this, from the top, through an iterator that does not know its length.
struct Countdown(u32, Shape);

enum Shape {
    Array,
    Map,
}

impl Serialize for Countdown {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let numbers = (0..self.0).rev().filter(|_| true);
        match self.1 {
            Shape::Array => serializer.collect_seq(numbers),
            Shape::Map => serializer.collect_map(numbers.map(|key| (key, Countdown(key % 3, Shape::Array)))),
        }
    }
}

#[test]
fn an_unknown_length_gets_the_shortest_head() {
    assert_eq!(written(Countdown(3, Shape::Map)).unwrap(), bytes("a3 00 80 01 8100 02 820100"));
    let countdown = |len: u32| (0..len).rev().collect::<Vec<_>>();
    for len in [0, 23, 24, 255, 256, 65_536] {
        let map: BTreeMap<_, _> = (0..len).map(|key| (key, countdown(key % 3))).collect();
        let both = (Countdown(len, Shape::Array), Countdown(len, Shape::Map));
        assert!(written(both).unwrap() == to_vec(&(countdown(len), map)).unwrap(), "{len}");
    }
}

#[test]
fn fields_sort_by_their_whole_encoded_names() {
    let fields = Fields(vec![("created_by", 1), ("created_at", 3), ("zz", 4), ("", 5)]);
    let expected = "a4 60 05 62'zz' 04 6a'created_at' 03 6a'created_by' 01";
    assert_eq!(written(fields).unwrap(), bytes(expected));
    let shortened_by_nfc = Fields(vec![("abc", 1), ("e\u{301}", 2)]);
    assert_eq!(written(shortened_by_nfc).unwrap(), bytes("a2 62c3a9 02 63'abc' 01"));
}

#[test]
fn structs_of_any_size_sort_as_maps_do() {
    for (count, len) in [(2, 0), (3, 70), (12, 30), (3, 5000), (32, 1), (33, 1), (300, 2)] {
        let field =
            |index: usize| (&*format!("{:x}", index * 7919 % 1009).leak(), "x".repeat(len + index % 3));
        let fields: Vec<_> = (0..count).rev().map(field).collect();
        let map: BTreeMap<_, _> = fields.iter().cloned().collect();
        let nested = Fields(vec![("b", Fields(fields.clone())), ("a", Fields(fields))]);
        let expected = to_vec(&BTreeMap::from([("a", &map), ("b", &map)])).unwrap();
        assert!(written(nested).unwrap() == expected, "{count} fields of {len} bytes");
    }
}

#[test]
fn fields_of_any_length_are_sorted() {
    for len in 0..600 {
        let fields = vec![("c", "x".repeat(len / 3)), ("b", "y".repeat(len - len / 3)), ("a", String::new())];
        let expected = to_vec(&fields.iter().cloned().collect::<BTreeMap<_, _>>()).unwrap();
        assert!(written(Fields(fields)).unwrap() == expected, "{len}");
    }
}

#[test]
fn names_with_a_long_common_start_are_sorted() {
    for (names, values) in
        [(["b", "a", "c"], [1, 0, 2]), (["c", "b", "a"], [2, 1, 0]), (["a", "c", "b"], [0, 2, 1])]
    {
        let fields =
            names.iter().zip(values).map(|(name, value)| (&*format!("created_{name}").leak(), value));
        let expected = "a3 69'created_a' 00 69'created_b' 01 69'created_c' 02";
        assert_eq!(written(Fields(fields.collect())).unwrap(), bytes(expected));
    }
}

#[test]
fn a_repeated_key_is_an_error() {
    for names in [["a", "a"], ["a_long_name", "a_long_name"], ["é", "e\u{301}"]] {
        assert_eq!(kind(written(Fields(vec![(names[0], 1), (names[1], 2)]))), ErrorKind::DuplicateKey);
    }
    #[derive(Serialize)]
    struct Clash {
        a: u8,
        #[serde(flatten)]
        rest: BTreeMap<&'static str, u8>,
    }
    let error = fault(written(Clash { a: 1, rest: [("a", 2)].into() }));
    assert!(error.starts_with(r#"DuplicateKey: key "a" is repeated at byte "#), "{error}");
}

#[test]
fn some_of_null_is_refused() {
    #[derive(Serialize)]
    struct Newtype(Option<u8>);
    assert_eq!(kind(written(Some(()))), ErrorKind::AmbiguousNull);
    assert_eq!(kind(written(Some(Newtype(None)))), ErrorKind::AmbiguousNull);
    assert_eq!(kind(written(Some(serde_json::Value::Null))), ErrorKind::AmbiguousNull);
    assert_eq!(kind(to_vec(&Some(Serde(())))), ErrorKind::AmbiguousNull);
    assert_eq!(written((Some(Some(1)), Some([()]), Newtype(None))).unwrap(), bytes("83 01 81f6 f6"));
}

#[test]
fn an_error_names_its_place() {
    #[derive(Serialize)]
    enum Event {
        Named { cells: BTreeMap<u8, Vec<std::cell::RefCell<u8>>> },
    }
    let event = Event::Named { cells: [(7, vec![0.into(), 1.into()])].into() };
    let Event::Named { cells } = &event;
    let _held = cells[&7][1].borrow_mut();
    assert_eq!(fault(written(&event)), "Custom: already mutably borrowed at byte 18 (.Named.cells[7][1])");
}

#[test]
fn tags_keep_their_rules() {
    assert_eq!(kind(written(Required::<u8, 0>(1))), ErrorKind::InvalidTagContent);
    assert_eq!(kind(to_vec(&Tagged::<1, _>(Serde("now")))), ErrorKind::InvalidTagContent);
    let enclosed: Enclosed<_> = Tagged(Serde(2.0));
    let both = (enclosed, Serde((Required::<f64, 201>(2.0), 2.0)));
    let encoded = bytes("82 d8c902 82 d8c902 f94000");
    assert_eq!(cdep::to_vec(&both).unwrap(), encoded);
    assert_eq!(cdep::from_slice(&encoded).ok(), Some(both));
    let unreduced = bytes("d8c9 f94000");
    assert_eq!(kind(cdep::from_slice::<Enclosed<Serde<f64>>>(&unreduced)), ErrorKind::UnreducedFloat);
    assert_eq!(kind(cdep::from_slice::<Serde<Required<f64, 201>>>(&unreduced)), ErrorKind::UnreducedFloat);
}
