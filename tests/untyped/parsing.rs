//! Parsing diagnostic notation.

use dcbor_runtime::{ErrorKind, Value, cdep};
use support::{bytes, fault, message, value};

#[track_caller]
fn check(notation: &str, hex: &str) {
    assert_eq!(cdep::to_vec(&value(notation)).unwrap(), bytes(hex), "{notation}");
}

#[test]
fn containers_and_tags_nest() {
    check(r#"{"b": [1, [], {},], 1: 18( null ), }"#, "a2 01 d2f6 6162 830180a0");
}

#[test]
fn comments_stand_wherever_blanks_may() {
    check("/ é / [1, # 2,\r\n // 3,\n /* a/b */ 4 /x/] # end", "82 01 04");
    check("h'01 / one / 02 # it's two\n 03'", "43 010203");
}

#[test]
fn integers_come_in_four_bases_and_any_size() {
    check("[0x1F, -0X10, 0o17, 0b101, +7, -0]", "86 181f 2f 0f 05 07 00");
    for big in ["18446744073709551616", "0x0010000000000000000", "0o2000000000000000000000"] {
        check(big, "c249010000000000000000");
        check(&format!("-{big}"), "3bffffffffffffffff");
    }
    check(&format!("0b1{}1", "0".repeat(71)), "c24a01000000000000000001");
    check("-0x1000000000000000000", "c349ffffffffffffffffff");
}

#[test]
fn a_point_or_an_exponent_makes_a_float() {
    check(
        "[1.0, 1e0, 15E-1, -0.0, +Infinity, -Infinity, NaN]",
        "87 f93c00 f93c00 f93e00 f98000 f97c00 f9fc00 f97e00",
    );
}

#[test]
fn byte_strings_come_in_every_base() {
    for notation in ["h'FB ff3e'", "b64'+/8+'", "b64'-_\n8-'", "b32'7P7T4'", "b32'7p7t4==='", "h32'VFVJS'"] {
        check(notation, "43 fbff3e");
    }
    check(r"[b64'AQ==', b64'AQ', h'', 'é\'']", "84 4101 4101 40 43c3a927");
}

#[test]
fn text_has_jsons_escapes_and_braced_code_points() {
    let text = value(r#""\"\\\/\b\f\n\r\t\u00E9\ud83d\ude00\u{1F600}""#);
    assert_eq!(text.as_text(), Some("\"\\/\u{8}\u{c}\n\r\té😀😀"));
    assert_eq!(value("\"a\r\nb\nc\"").as_text(), Some("a\nb\nc"));
}

#[test]
fn embedded_items_are_encoded_in_the_profile_of_the_call() {
    check("<<>>", "40");
    check("<<1, <<[2.0]>>>>", "44 01 428102");
    let parsed = cdep::Options::new().parse("[<<2.0>>, 201(<<2.0>>)]").unwrap();
    assert_eq!(parsed, value("[h'f94000', 201(h'02')]"));
    assert_eq!(fault("<<1, 0(1)>>".parse::<Value>()), (ErrorKind::InvalidTagContent, 5));
}

#[test]
fn an_error_has_a_line_and_a_column_in_characters() {
    let error = "[\r\n  \"é\" 2]".parse::<Value>().unwrap_err();
    assert_eq!((error.kind(), error.offset(), error.line_column()), (ErrorKind::Syntax, 10, Some((2, 7))));
    assert_eq!(error.to_string(), "expected `,` or `]`, found '2' at line 2, column 7");
}

#[test]
fn each_mistake_is_named_where_it_stands() {
    let rows = [
        ("", "expected an item, found the end of the text", 1),
        ("1 2", "expected the end of the text, found '2'", 3),
        ("[,]", "expected an item, found ','", 2),
        ("{1 2}", "expected `:`, found '2'", 4),
        ("1(2", "expected `)`, found the end of the text", 4),
        ("<1>", "expected `<<`, found '<'", 1),
        ("[None]", "expected an item, found `None`", 2),
        ("-1(2)", "a tag's number must be an integer from 0 to 2^64-1", 1),
        ("007", "number has a leading zero", 1),
        ("1.", "expected a digit, found the end of the text", 3),
        ("1e999", "float is too large for 64 bits", 1),
        ("1e-400", "float is too close to zero for 64 bits", 1),
        ("[0.0e-400, -0.02e-322]", "float is too close to zero for 64 bits", 12),
        ("[_ 1]", "the profile chooses the encoding; remove the `_` indicator", 2),
        ("1.5_1", "the profile chooses the encoding; remove the `_` indicator", 4),
        ("[\"a]", "string has no closing quote", 2),
        ("\"\u{1b}\"", r"'\u{1b}' must be escaped in a string", 2),
        (r#""\x""#, r"escape is unknown; write `\\` for a backslash", 2),
        ("h'0g'", "expected a hex digit or `'`, found 'g'", 4),
        ("h'012'", "the hex digits end in the middle of a byte", 1),
        ("b64'AQ=A'", "expected `'`, found 'A'", 8),
        ("1 / x", "comment has no closing `/`", 3),
        ("{1: 2, 0x1: 3}", "key is repeated", 8),
    ];
    for (notation, expected, column) in rows {
        assert_eq!(message(notation.parse::<Value>()), format!("{expected} at line 1, column {column}"));
    }
}

#[test]
fn an_escape_must_name_a_character() {
    for escape in
        [r"\ud83d", r"\ude00\ud83d", r"\ud83d\u0041", r"\u12", r"\u+123", r"\u{}", r"\u{110000}", r"\u{41"]
    {
        assert_eq!(fault(format!("\"{escape}\"").parse::<Value>()), (ErrorKind::Syntax, 1), "{escape}");
    }
}

#[test]
fn other_simple_values_are_refused_as_in_bytes() {
    assert_eq!(fault("[undefined]".parse::<Value>()), (ErrorKind::UnsupportedSimple, 1));
    assert_eq!(fault("simple(16)".parse::<Value>()), (ErrorKind::UnsupportedSimple, 0));
}
