use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{Dcbor, Value, cdep, from_slice, to_vec};
use std::borrow::Cow;
use support::{assert_refused, assert_unwritable, assert_wire, bytes};

#[derive(Dcbor, Debug, PartialEq)]
struct Point {
    y: i8,
    x: u8,
    label: Option<String>,
}

#[test]
fn keys_sort_by_length_and_then_by_bytes() {
    assert_wire(Point { y: -1, x: 1, label: Some("p".into()) }, "a3 61'x' 01 61'y' 20 65'label' 61'p'");
}

#[test]
fn none_leaves_the_key_out_and_null_is_not_none() {
    assert_wire(Point { y: 0, x: 1, label: None }, "a2 61'x' 01 61'y' 00");
    let input = "a3 61'x' 01 61'y' 00 65'label' f6";
    assert_refused::<Point>(input, WrongType, "expected text, found null at byte 13 (.label)");
}

#[test]
fn each_fault_of_a_key_has_its_own_error() {
    assert_refused::<Point>("a1 61'x' 01", MissingKey, "key \"y\" is missing at byte 0");
    assert_refused::<Point>("a2 61'x' 01 65'label' 60", MissingKey, "key \"y\" is missing at byte 0");
    assert_refused::<Point>("a3 61'x' 01 61'y' 00 61'z' 00", UnknownKey, "key \"z\" is unknown at byte 7");
    assert_refused::<Point>("a3 61'x' 01 61'x' 01 61'y' 00", DuplicateKey, "key \"x\" is repeated at byte 4");
    assert_refused::<Point>("a2 61'y' 00 61'x' 01", MisplacedKey, "key \"x\" is out of order at byte 4");
    let message = "integer, length or tag is not in its shortest form at byte 1";
    assert_refused::<Point>("a2 7801'x' 01 61'y' 00", NonShortestHead, message);
}

#[test]
fn a_key_after_the_map_is_not_taken_for_a_field() {
    let value = (Point { y: 0, x: 1, label: None }, "label".to_owned(), "p".to_owned());
    assert_wire(value, "83 a2 61'x' 01 61'y' 00 65'label' 61'p'");
    assert_refused::<(Point, String, u8)>(
        "83 a1 61'x' 01 61'y' 00",
        MissingKey,
        "key \"y\" is missing at byte 1 ([0])",
    );
}

#[test]
fn errors_name_the_path_to_the_field() {
    #[derive(Dcbor, Debug)]
    struct Order {
        items: Vec<Point>,
    }
    let start = "a1 65'items' 82 a2 61'x' 01 61'y' 00";
    let message = "text is not in NFC at byte 28 (.items[1].label)";
    assert_refused::<Order>(&format!("{start} a3 61'x' 01 61'y' 00 65'label' 63 65cc81"), NotNfc, message);
    let message = "integer is out of range for u8 at byte 18 (.items[1].x)";
    assert_refused::<Order>(&format!("{start} a2 61'x' 190100 61'y' 00"), OutOfRange, message);
}

#[test]
fn negative_keys_sort_after_positive_and_kinds_mix() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Mixed {
        r#type: u8,
        #[dcbor(key = b"\x00")]
        raw: u8,
        #[dcbor(key = -9223372036854775808)]
        least: u8,
        #[dcbor(key = -1)]
        negative: u8,
        #[dcbor(key = 18446744073709551615)]
        most: u8,
        #[dcbor(key = 24)]
        positive: u8,
    }
    let value = Mixed { positive: 0, most: 1, negative: 2, least: 3, raw: 4, r#type: 5 };
    assert_wire(value, "a6 1818 00 1bffffffffffffffff 01 20 02 3b7fffffffffffffff 03 4100 04 64'type' 05");
}

#[test]
fn shape_follows_the_declaration_before_skip() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Unit;
    #[derive(Dcbor, Debug, PartialEq)]
    struct NoItems();
    #[derive(Dcbor, Debug, PartialEq)]
    struct NoEntries {}
    #[derive(Dcbor, Debug, PartialEq)]
    struct Newtype(u8);
    #[derive(Dcbor, Debug, PartialEq)]
    struct Pair(u8, #[dcbor(skip)] u8);
    assert_wire((Unit, NoItems(), NoEntries {}, Newtype(1), Pair(2, 0)), "85 f6 80 a0 01 8102");
    assert_wire(vec![Newtype(1)], "81 01");
}

#[test]
fn array_and_transparent_change_the_shape() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(array)]
    struct Row {
        b: u8,
        a: Option<u8>,
        #[dcbor(optional)]
        c: Option<u8>,
    }
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(transparent)]
    struct Id {
        #[dcbor(skip)]
        cached: bool,
        id: u8,
    }
    assert_wire(Row { b: 1, a: None, c: None }, "82 01 f6");
    assert_wire(Row { b: 1, a: Some(2), c: Some(3) }, "83 01 02 03");
    assert_refused::<Row>("83 01 02 f6", WrongType, "expected an integer, found null at byte 3 (.c)");
    assert_refused::<Row>("81 01", WrongLength, "expected a length of 2 or 3, found 1 at byte 0");
    assert_wire(Id { cached: false, id: 7 }, "07");
}

#[test]
fn rename_all_has_serdes_cases() {
    macro_rules! assert_case {
        ($($case:literal => $field:literal, $variant:literal;)+) => {$({
            #[derive(Dcbor)]
            #[dcbor(rename_all = $case)]
            enum Renamed {
                #[dcbor(rename_all = $case)]
                HttpGet2 { user_id_2: u8 },
            }
            let text = dcbor_runtime::from_slice::<Value>(&to_vec(&Renamed::HttpGet2 { user_id_2: 0 }).unwrap());
            assert_eq!(text.unwrap().to_string(), format!("{{{:?}: {{{:?}: 0}}}}", $variant, $field));
        })+};
    }
    assert_case! {
        "lowercase" => "user_id_2", "httpget2";
        "UPPERCASE" => "USER_ID_2", "HTTPGET2";
        "PascalCase" => "UserId2", "HttpGet2";
        "camelCase" => "userId2", "httpGet2";
        "snake_case" => "user_id_2", "http_get2";
        "SCREAMING_SNAKE_CASE" => "USER_ID_2", "HTTP_GET2";
        "kebab-case" => "user-id-2", "http-get2";
        "SCREAMING-KEBAB-CASE" => "USER-ID-2", "HTTP-GET2";
    }
}

#[test]
fn the_first_tag_is_outermost_and_wraps_the_content_of_some() {
    type Alias = Option<u8>;
    #[derive(Dcbor, Debug, PartialEq)]
    #[expect(clippy::duplicated_attributes)]
    #[dcbor(tag = 61, tag = 18)]
    struct Stamped {
        #[dcbor(key = 0, tag = 1)]
        at: Alias,
        #[dcbor(key = 1, tag = 1, nullable)]
        until: Alias,
    }
    assert_wire(Stamped { at: None, until: None }, "d83d d2 a1 01 f6");
    assert_wire(Stamped { at: Some(2), until: Some(3) }, "d83d d2 a2 00 c102 01 c103");
    assert_refused::<Stamped>("d83d d2 a0", MissingKey, "key 1 is missing at byte 3");
    assert_refused::<Stamped>("d2 a1 01 f6", WrongTag, "expected tag 61, found tag 18 at byte 0");
}

#[test]
fn a_field_takes_two_tags_as_a_type_does() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Carrier {
        #[allow(clippy::duplicated_attributes)]
        #[dcbor(key = 0, tag = 61, tag = 18)]
        token: Option<u8>,
    }
    assert_wire(Carrier { token: Some(1) }, "a1 00 d83d d2 01");
    assert_wire(Carrier { token: None }, "a0");
    assert_refused::<Carrier>(
        "a1 00 d83d 01",
        WrongTag,
        "expected tag 18, found an integer at byte 4 (.token)",
    );
}

#[test]
fn a_tags_rule_holds_for_the_attribute() {
    #[derive(Dcbor, Debug)]
    struct Time(#[dcbor(tag = 1)] String);
    assert_eq!(to_vec(&Time("now".into())).unwrap_err().kind(), InvalidTagContent);
    assert_eq!(from_slice::<Time>(&bytes("c1 60")).unwrap_err().kind(), InvalidTagContent);

    #[derive(Dcbor, Debug, PartialEq)]
    struct Both(f64, #[dcbor(tag = 201)] f64);
    assert_eq!(cdep::to_vec(&Both(2.0, 2.0)).unwrap(), bytes("82 f94000 d8c9 02"));
    assert_eq!(cdep::from_slice::<Both>(&bytes("82 f94000 d8c9 02")).unwrap(), Both(2.0, 2.0));
    assert_eq!(cdep::from_slice::<Both>(&bytes("82 f94000 d8c9 f94000")).unwrap_err().kind(), UnreducedFloat);
}

#[test]
fn a_field_of_nested_options_has_three_states() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Patch {
        a: Option<Option<u8>>,
    }
    assert_wire(Patch { a: None }, "a0");
    assert_wire(Patch { a: Some(None) }, "a1 61'a' f6");
    assert_wire(Patch { a: Some(Some(1)) }, "a1 61'a' 01");
}

#[test]
fn some_of_null_is_refused_where_the_type_cannot_show_it() {
    #[derive(Dcbor)]
    struct Slot(u8, Option<Value>);
    let message = "`Some` of null cannot be told from `None` at byte 2 (.1)";
    assert_unwritable(Slot(0, Some(Value::Null)), AmbiguousNull, message);
}

#[test]
fn fields_borrow_from_the_input() {
    #[derive(Dcbor)]
    #[dcbor(array)]
    struct View<'a, 'b> {
        text: &'a str,
        bytes: &'b [u8],
        cow: Cow<'a, str>,
    }
    let input = bytes("83 61'a' 41'b' 61'c'");
    let view: View = from_slice(&input).unwrap();
    let places = [view.text.as_ptr(), view.bytes.as_ptr(), view.cow.as_ptr()];
    assert_eq!(places, [2, 4, 6].map(|at| input[at..].as_ptr()));
    assert_eq!(to_vec(&view).unwrap(), input);
}
