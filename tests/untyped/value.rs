//! Building, comparing, editing and coding a `Value`.

use dcbor_runtime::{Dcbor, ErrorKind, Rest, Value, cdep, from_slice, from_value, to_value, to_vec};
use num_bigint::{BigInt, BigUint};
use std::collections::HashSet;
use support::{bytes, fault, message, value};

#[test]
fn a_signature_is_taken_out_and_the_rest_encoded() {
    let mut signed: Value = from_slice(&bytes("a3 01 6161 02 820304 20 42abcd")).unwrap();
    assert_eq!(signed.remove(-1).unwrap().into_bytes().unwrap(), [0xab, 0xcd]);
    assert_eq!(signed.remove(-1), None);
    assert_eq!(to_vec(&signed).unwrap(), bytes("a2 01 6161 02 820304"));
}

#[test]
fn a_built_value_meets_the_profile_when_encoded() {
    let built = Value::map([("e\u{301}", Value::array([2.0, -0.0])), ("zz", Value::tag(1, 1.5))]);
    assert_eq!(to_vec(&built).unwrap(), bytes("a2 627a7a c1f93e00 62c3a9 820200"));
    assert_eq!(cdep::to_vec(&built).unwrap(), bytes("a2 627a7a c1f93e00 6365cc81 82f94000f98000"));
}

#[test]
fn keys_are_sorted_again_after_reduction() {
    assert_eq!(to_vec(&value(r#"{"a": 0, 1.0: 0}"#)).unwrap(), bytes("a2 0100 616100"));
}

#[test]
fn keys_that_reduce_to_the_same_bytes_are_refused() {
    let map = value("{1: 0, 1.0: 0}");
    assert_eq!(to_vec(&map).unwrap_err().kind(), ErrorKind::DuplicateKey);
    assert_eq!(cdep::to_vec(&map).unwrap(), bytes("a2 0100 f93c0000"));
}

#[test]
fn an_untagged_integer_never_becomes_a_bignum() {
    assert_eq!(fault(to_vec(&Value::Integer(-(1 << 63) - 1))), (ErrorKind::NegativeTooLarge, 0));
    for integer in [1 << 64, -(1 << 64) - 1, i128::MAX, i128::MIN] {
        let array = Value::array([Value::Integer(integer)]);
        assert_eq!(fault(cdep::to_vec(&array)), (ErrorKind::OutOfRange, 1));
    }
}

#[test]
fn wide_integers_convert_to_bignums_where_needed() {
    let rows = [
        (-1, "20"),
        ((1 << 64) - 1, "1bffffffffffffffff"),
        (1 << 64, "c249010000000000000000"),
        (-(1 << 64), "3bffffffffffffffff"),
        (-(1 << 64) - 1, "c349010000000000000000"),
        (i128::MIN, "c3507fffffffffffffffffffffffffffffff"),
    ];
    for (integer, hex) in rows {
        assert_eq!(cdep::to_vec(&Value::from(integer)).unwrap(), bytes(hex));
        assert_eq!(Value::from(BigInt::from(integer)), Value::from(integer));
    }
    assert_eq!(Value::from(u128::MAX), Value::tag(2, &[0xff; 16]));
    assert_eq!(Value::from(BigUint::ZERO), Value::Integer(0));
}

#[test]
fn to_value_gives_the_profiles_form() {
    let below = -(1i128 << 63) - 1;
    assert_eq!(to_value(&(2.0, below)).unwrap(), value("[2, 3(h'8000000000000000')]"));
    assert_eq!(cdep::to_value(&(2.0, below)).unwrap(), value("[2.0, -9223372036854775809]"));
}

#[test]
fn dcbor_keeps_any_bignum_and_cdep_only_the_shortest() {
    let short: Value = from_slice(&bytes("c24101")).unwrap();
    assert_ne!(short, Value::from(1));
    assert_eq!(to_vec(&short).unwrap(), bytes("c24101"));
    assert_eq!(fault(cdep::to_vec(&short)), (ErrorKind::NonShortestBignum, 0));
    assert_eq!(fault(cdep::from_slice::<Value>(&bytes("c24101"))), (ErrorKind::NonShortestBignum, 0));
}

#[test]
fn a_tags_rule_holds_in_both_directions() {
    assert_eq!(fault(to_vec(&value("[0(1)]"))), (ErrorKind::InvalidTagContent, 1));
    assert_eq!(fault(from_slice::<Value>(&bytes("81 c001"))), (ErrorKind::InvalidTagContent, 1));
    assert_eq!(cdep::to_vec(&value("201(2.0)")).unwrap(), bytes("d8c9 02"));
    assert_eq!(fault(cdep::from_slice::<Value>(&bytes("d8c9 f94000"))), (ErrorKind::UnreducedFloat, 2));
}

#[test]
fn values_compare_and_hash_by_structure() {
    let other_nan = f64::from_bits(0xfff8_0000_0000_0001);
    let values = [0.into(), 0.0.into(), (-0.0).into(), f64::NAN.into(), "".into(), b"".into(), Value::Null];
    let mut set = HashSet::<Value>::from(values);
    assert_eq!(set.len(), 7);
    assert!(!set.insert(other_nan.into()));
    assert_ne!(value("[[1], 2]"), value("[[1, 2]]"));
}

#[test]
fn values_sort_as_their_cdep_bytes() {
    let sorted = value(
        r#"[0, 24, 256, -1, -25, h'ff', h'0000', "b", "aa", [], [9], [0, 0], {}, {0: 1}, {1: 0},
            1(0), 18446744073709551616, false, true, null, 0.0, NaN, -0.0, 100000.0, 0.1]"#,
    );
    assert!(sorted.as_array().unwrap().is_sorted_by(|a, b| a < b));
}

#[test]
fn values_are_ordered_by_what_lies_at_any_depth() {
    for depth in [1, 127, 128, 129, 130, 1000] {
        let nested = |leaf: i32, last: i32| {
            Value::array([(0..depth).fold(leaf.into(), |inner, _| Value::array([inner])), last.into()])
        };
        assert!([nested(1, 1), nested(1, 2), nested(2, 0)].is_sorted_by(|a, b| a < b), "{depth}");
        assert!(nested(1, 1) == nested(1, 1), "{depth}");
    }
}

#[test]
fn indexing_reads_and_edits_maps_and_arrays() {
    let mut document = value(r#"{"list": [10, 20, 30], 1: "one"}"#);
    assert_eq!((&document["list"][1], &document[1]), (&20.into(), &"one".into()));
    document["list"][0] = true.into();
    document["new"] = b"\x01".into();
    assert_eq!(document["list"].remove(1), Some(20.into()));
    assert_eq!(document[1].take(), "one".into());
    assert_eq!(document, value(r#"{1: null, "list": [true, 30], "new": h'01'}"#));
}

#[test]
fn a_missing_key_or_position_is_none() {
    let mut list = value("[1]");
    assert_eq!([list.get(1), list.get(-1), list.get("a"), list[0].get(0)], [None; 4]);
    assert_eq!(list.remove(1), None);
    assert_eq!(list.get_mut(1), None);
}

#[test]
#[should_panic = "no such key or position"]
fn indexing_a_missing_key_panics() {
    let _ = &value("{}")["a"];
}

#[test]
fn accessors_give_only_their_own_variant() {
    assert_eq!((value("255").as_integer::<u8>(), value("256").as_integer::<u8>()), (Some(255), None));
    assert_eq!((value("true").as_bool(), value("1").as_bool()), (Some(true), None));
    assert_eq!((value(r#""a""#).as_text(), value("'a'").as_text()), (Some("a"), None));
    assert_eq!(value("7([])").as_tag(), Some((7, &value("[]"))));
    assert_eq!(value("7([])").into_tag(), Ok((7, value("[]"))));
    assert_eq!(value("[1]").into_array(), Ok(vec![1.into()]));
    assert_eq!(value("[1]").into_map(), Err(value("[1]")));
    assert!(Value::default().is_null());
}

#[test]
fn an_integer_is_a_float_only_if_exact() {
    let floats = [2, (1 << 53) + 1, i128::MAX].map(|integer| Value::Integer(integer).as_float());
    assert_eq!(floats, [Some(2.0), None, None]);
}

#[derive(Dcbor, Debug, PartialEq)]
struct Point {
    x: f64,
    label: Option<String>,
}

#[test]
fn derived_types_convert_to_values_and_back() {
    let mut item = to_value(&Point { x: 2.0, label: None }).unwrap();
    assert_eq!(item, value(r#"{"x": 2}"#));
    item["label"] = "here".into();
    assert_eq!(from_value::<Point>(&item).unwrap(), Point { x: 2.0, label: Some("here".into()) });
    assert_eq!(
        message(cdep::from_value::<Point>(&item)),
        "expected a float, found an integer at byte 3 of the canonical form (.x)"
    );
}

#[derive(Dcbor, Debug, PartialEq)]
struct Open {
    #[dcbor(key = 2)]
    known: bool,
    #[dcbor(rest)]
    rest: Rest,
}

#[test]
fn rest_keeps_unknown_entries_and_merges_them_back() {
    let encoded = bytes("a3 01 6161 02 f5 20 8100");
    let mut open: Open = from_slice(&encoded).unwrap();
    assert_eq!(open.rest, Rest::from_iter([(1, value(r#""a""#)), (-1, value("[0]"))]));
    assert_eq!(to_vec(&open).unwrap(), encoded);
    open.rest.insert(2.0.into(), Value::Null);
    assert_eq!(to_vec(&open).unwrap_err().kind(), ErrorKind::DeclaredKey);
}

#[test]
fn value_and_rest_have_schemas() {
    assert_eq!(dcbor_runtime::cddl::schema::<(Value, Rest)>(), "root = [any, {* any => any}]\n");
}
