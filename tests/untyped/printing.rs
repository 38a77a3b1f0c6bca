//! Printing diagnostic notation.

use dcbor_runtime::{Value, from_slice};
use num_bigint::BigInt;
use support::{bytes, value};

#[test]
fn compact_notation_is_one_line() {
    let item: Value = from_slice(&bytes("a3 01 83f4f5f6 20 d820 6161 80 a1 40 4200ff")).unwrap();
    assert_eq!(item.to_string(), r#"{1: [false, true, null], -1: 32("a"), []: {h'': h'00ff'}}"#);
    assert_eq!(format!("{item:?}"), item.to_string());
}

#[test]
fn pretty_notation_has_an_item_a_line() {
    let expected = "\
{
  1: 18([
    [],
    {}
  ]),
  2: {
    3: 1(4)
  }
}";
    assert_eq!(format!("{:#}", value("{1: 18([[], {}]), 2: {3: 1(4)}}")), expected);
}

#[test]
fn floats_always_look_like_floats() {
    let floats = Value::array([1.0, 1e20, 1e21, 0.000001, 1e-7, -2.5e300]);
    assert_eq!(floats.to_string(), "[1.0, 100000000000000000000.0, 1.0e+21, 0.000001, 1.0e-7, -2.5e+300]");
}

#[test]
fn text_is_escaped_only_where_it_could_mislead() {
    let text = Value::from("\"\\\n\r\t\u{1b}[0m\u{7f}\u{9b}\u{202e}\u{feff}'é हिंदी 😀");
    assert_eq!(text.to_string(), r#""\"\\\n\r\t\u001b[0m\u007f\u009b\u202e\ufeff'é हिंदी 😀""#);
}

#[test]
fn bignums_that_a_decimal_would_not_give_back_stay_tags() {
    for notation in ["2(h'01')", "3(h'ffffffffffffffff')", "2(h'00010000000000000000')", "2(h'')"] {
        assert_eq!(value(notation).to_string(), notation);
    }
}

#[test]
fn bignums_are_decimal_up_to_8192_bits_and_hex_beyond() {
    let limit = BigInt::from(1) << 8192u32;
    for number in [&limit - 1, -&limit, BigInt::from(10).pow(27), -BigInt::from(10).pow(27)] {
        let item = Value::from(number.clone());
        assert_eq!(item.to_string(), number.to_string());
        assert_eq!(value(&number.to_string()), item);
    }
    assert_eq!(Value::from(limit).to_string(), format!("2(h'01{}')", "00".repeat(1024)));
}
