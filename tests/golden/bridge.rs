//! The bytes of serde's shapes. They never change.

use ciborium::tag::{Accepted, Captured, Required};
use dcbor_runtime::{Dcbor, Serde, cddl, cdep, codecs, dag, from_slice, to_vec};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use serde_json::json;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::net::Ipv4Addr;
use support::bridge::{assert_wire, bytes, written};
use support::value;
use url::Url;

#[derive(Serialize, Deserialize, PartialEq, Debug)]
struct Point {
    y: f64,
    x: Option<u8>,
}

const POINT: Point = Point { y: 2.0, x: None };

#[test]
fn scalars_follow_the_profile() {
    assert_wire((true, 'é', -1i8, 1000u16, 1.5f32, 2.0f64, ()), "87 f5 62'é' 20 1903e8 f93e00 02 f6");
    assert_eq!(cdep::to_vec(&Serde((2.0, "e\u{301}"))).unwrap(), bytes("82 f94000 63 65cc81"));
    assert_eq!(written("e\u{301}").unwrap(), bytes("62 c3a9"));
}

#[test]
fn wide_integers_are_basic_where_the_profile_allows() {
    let below = i128::from(i64::MIN) - 1;
    assert_wire((1u128, 1u128 << 64, below), "83 01 c249010000000000000000 c3488000000000000000");
    assert_eq!(cdep::to_vec(&Serde(below)).unwrap(), bytes("3b8000000000000000"));
}

#[test]
fn bytes_are_an_array_unless_the_type_asks_for_a_string() {
    assert_wire((vec![1u8, 255], ByteBuf::from([1, 255])), "82 820118ff 4201ff");
}

#[test]
fn structs_are_sorted_maps_that_keep_none() {
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    struct Unit;
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    struct Newtype(u8);
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    struct Tuple(Unit, Newtype, Point);
    assert_wire(Tuple(Unit, Newtype(7), POINT), "83 f6 07 a2 61'x' f6 61'y' 02");
}

#[test]
fn maps_are_sorted_and_sets_keep_their_order() {
    assert_wire(HashMap::from([(-1, 0), (24, 1), (1, 2)]), "a3 0102 181801 2000");
    assert_wire(BTreeSet::from([-1, 1]), "82 20 01");
}

#[test]
fn flattened_fields_join_the_map() {
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    struct Outer {
        z: u8,
        #[serde(flatten)]
        point: Point,
        #[serde(flatten)]
        rest: BTreeMap<String, bool>,
    }
    let outer = Outer { z: 1, point: POINT, rest: [("aa".into(), true), ("b".into(), false)].into() };
    assert_wire(outer, "a5 61'b' f4 61'x' f6 61'y' 02 61'z' 01 62'aa' f5");
}

#[test]
fn the_format_is_not_human_readable() {
    assert_wire(Ipv4Addr::new(10, 0, 0, 1), "84 0a000001");
}

macro_rules! shapes {
    ($($attribute:meta)?; $($tuple:ident)?) => {
        #[derive(Serialize, Deserialize, PartialEq, Debug)]
        $(#[$attribute])?
        enum Shape {
            Unit,
            New(Point),
            Named { w: f32, a: i8 },
            $($tuple(u8, bool),)?
        }
    };
}

#[test]
fn externally_tagged_enums() {
    shapes!(; Pair);
    assert_wire(Shape::Unit, "64'Unit'");
    assert_wire(Shape::New(POINT), "a1 63'New' a2 61'x' f6 61'y' 02");
    assert_wire(Shape::Named { w: 1.0, a: -1 }, "a1 65'Named' a2 61'a' 20 61'w' 01");
    assert_wire(Shape::Pair(1, true), "a1 64'Pair' 82 01 f5");
}

#[test]
fn internally_tagged_enums() {
    shapes!(serde(tag = "t"););
    assert_wire(Shape::Unit, "a1 61't' 64'Unit'");
    assert_wire(Shape::New(POINT), "a3 61't' 63'New' 61'x' f6 61'y' 02");
    assert_wire(Shape::Named { w: 1.0, a: -1 }, "a3 61'a' 20 61't' 65'Named' 61'w' 01");
}

#[test]
fn adjacently_tagged_enums() {
    shapes!(serde(tag = "t", content = "c"); Pair);
    assert_wire(Shape::Unit, "a1 61't' 64'Unit'");
    assert_wire(Shape::New(POINT), "a2 61'c' a2 61'x' f6 61'y' 02 61't' 63'New'");
    assert_wire(Shape::Named { w: 1.0, a: -1 }, "a2 61'c' a2 61'a' 20 61'w' 01 61't' 65'Named'");
    assert_wire(Shape::Pair(1, true), "a2 61'c' 82 01 f5 61't' 64'Pair'");
}

#[test]
fn untagged_enums() {
    shapes!(serde(untagged); Pair);
    assert_wire(Shape::Unit, "f6");
    assert_wire(Shape::New(POINT), "a2 61'x' f6 61'y' 02");
    assert_wire(Shape::Named { w: 1.0, a: -1 }, "a2 61'a' 20 61'w' 01");
    assert_wire(Shape::Pair(1, true), "82 01 f5");
}

#[test]
fn urls_decimals_and_json() {
    assert_wire(Url::parse("https://example.com/a").unwrap(), "75'https://example.com/a'");
    assert_wire(Decimal::new(-1250, 2), "66'-12.50'");
    let json = json!({"name": "x", "n": [1, -2, 0.5, null], "ok": true});
    assert_wire(json, "a3 61'n' 84 01 21 f93800 f6 62'ok' f5 64'name' 61'x'");
}

#[test]
fn the_tag_types_of_ciborium_are_tags() {
    let tags = (Required::<u8, 1>(5), Accepted::<u8, 99>(6), Captured(Some(300), 7u8), Captured(None, 8u8));
    assert_wire(tags, "84 c105 d86306 d9012c07 08");
    assert_wire(ciborium::Value::Tag(32, Box::new("a".into())), "d820 61'a'");
}

#[test]
fn a_derived_type_holds_serde_fields() {
    #[derive(Dcbor, cddl::Cddl, PartialEq, Debug)]
    struct Order {
        #[dcbor(with = codecs::via_serde, tag = 32)]
        url: Url,
        sum: Option<Serde<Decimal>>,
        #[dcbor(each = codecs::via_serde)]
        fees: Vec<Decimal>,
    }
    let order =
        Order { url: "a:b".parse().unwrap(), sum: Some(Serde(Decimal::new(5, 1))), fees: vec![Decimal::ONE] };
    let expected = bytes("a3 63'sum' 63'0.5' 63'url' d820 63'a:b' 64'fees' 81 61'1'");
    assert_eq!(to_vec(&order).unwrap(), expected);
    assert_eq!(from_slice::<Order>(&expected).unwrap(), order);
    assert_eq!(cddl::schema::<Serde<Url>>(), "root = any\n");
}

#[test]
fn a_value_keeps_its_tags() {
    assert_wire(value("{6(0): [32(1(7)), 2(h'0001'), 3(h'01')]}"), "a1 c600 83 d820c107 c2420001 c34101");

    let (link, wire) = (Serde(value("42(h'0001550000')")), bytes("d82a 45 0001550000"));
    assert_eq!(dag::to_vec(&link).unwrap(), wire);
    assert_eq!(dag::from_slice(&wire).ok().as_ref(), Some(&link));
    assert_eq!(dag::from_slice_lenient(&wire).ok(), Some(link));
}
