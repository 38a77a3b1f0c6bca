//! `undefined` and the other simple values that no profile allows, in lenient decoding.

use dcbor_runtime::codecs::unix_seconds;
use dcbor_runtime::{
    Dcbor, DecodeOwned, Embedded, Error, ErrorKind, Received, Rest, Serde, Tagged, Value, Verbatim,
    canonicalize, cdep, dag, from_slice, from_slice_lenient, take_from_slice_lenient, to_vec,
};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;
use std::time::SystemTime;
use support::bytes;

/// The first and the last of each range of them.
const SIMPLE_VALUES: [&str; 5] = ["e0", "f3", "f7", "f820", "f8ff"];

#[derive(Dcbor, Debug, PartialEq)]
struct Page {
    max: u8,
    prev: Option<u8>,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(ignore_unknown)]
struct Open {
    max: u8,
}

#[derive(Dcbor, Debug, PartialEq)]
struct Field<T> {
    a: T,
}

#[track_caller]
fn fault<T: Debug>(result: Result<T, Error>) -> (ErrorKind, usize) {
    result.map_err(|error| (error.kind(), error.offset())).unwrap_err()
}

/// What lenient decoding gives in dCBOR and CDEP, for bytes that strict decoding refuses.
#[track_caller]
fn read<T: DecodeOwned + Debug + PartialEq>(spelled: &str) -> T {
    let input = bytes(spelled);
    from_slice::<T>(&input).unwrap_err();
    let value = from_slice_lenient(&input).unwrap();
    assert_eq!(cdep::from_slice_lenient::<T>(&input).unwrap(), value);
    value
}

#[track_caller]
fn assert_unsupported<T: DecodeOwned + Debug>(spelled: &str, offset: usize) {
    let expected = (ErrorKind::UnsupportedSimple, offset);
    assert_eq!(fault(from_slice_lenient::<T>(&bytes(spelled))), expected, "{spelled}");
    assert_eq!(fault(cdep::from_slice_lenient::<T>(&bytes(spelled))), expected, "{spelled}");
}

#[test]
fn a_field_is_none_or_is_dropped() {
    let spelled = "a2636d6178181a6470726576f7";
    assert_eq!(read::<Page>(spelled), Page { max: 26, prev: None });
    assert_eq!(read::<Open>(spelled), Open { max: 26 });
    assert_eq!(dag::from_slice_lenient::<Page>(&bytes(spelled)).unwrap(), Page { max: 26, prev: None });
    assert_eq!(dag::from_slice_lenient::<Open>(&bytes(spelled)).unwrap(), Open { max: 26 });
    assert_eq!(fault(from_slice::<Page>(&bytes(spelled))), (ErrorKind::UnsupportedSimple, 12));
    assert_eq!(fault(from_slice::<Open>(&bytes(spelled))), (ErrorKind::UnsupportedSimple, 12));
}

#[test]
fn an_option_is_none_in_any_place() {
    assert_eq!(read::<Option<u8>>("f7"), None);
    assert_eq!(read::<Vec<Option<u8>>>("9f f7 01 f6 ff"), [None, Some(1), None]);
    assert_eq!(read::<(Box<Option<u8>>, u8)>("82 f7 01"), (Box::new(None), 1));
    assert_eq!(read::<BTreeMap<u8, Option<u8>>>("a2 02 f7 01 f7"), [(1, None), (2, None)].into());
    assert_eq!(read::<BTreeSet<Option<u8>>>("82 f7 01"), [None, Some(1)].into());
    assert_eq!(read::<Tagged<201, Option<u8>>>("d8c9 f7"), Tagged(None));
    assert_eq!(read::<Option<u8>>("d9d9f7 f7"), None);
    assert_eq!(take_from_slice_lenient::<Option<u8>>(b"\xf7\xf7").unwrap(), (None, &b"\xf7"[..]));
}

#[test]
fn an_option_is_none_under_any_attribute() {
    #[derive(Dcbor, Debug, Default, PartialEq)]
    struct Attributes {
        #[dcbor(nullable)]
        a: Option<u8>,
        #[dcbor(tag = 7)]
        b: Option<u8>,
        #[dcbor(nullable, tag = 7)]
        c: Option<u8>,
        #[dcbor(each = unix_seconds)]
        d: Option<SystemTime>,
        #[dcbor(nullable, each = unix_seconds)]
        e: Option<SystemTime>,
        #[dcbor(owned)]
        f: Option<Cow<'static, str>>,
        #[dcbor(nullable, default = Some(1))]
        g: Option<u8>,
        #[dcbor(each = unix_seconds)]
        h: Vec<Option<SystemTime>>,
    }
    let all = "a8 61'a'f7 61'b'f7 61'c'f7 61'd'f7 61'e'f7 61'f'f7 61'g'f7 61'h'81f7";
    assert_eq!(read::<Attributes>(all), Attributes { h: vec![None], ..Attributes::default() });
}

#[test]
fn it_is_the_outermost_none_and_never_a_some() {
    assert_eq!(read::<Field<Option<Option<u8>>>>("a1 61'a' f7").a, None);
    assert_eq!(read::<Field<Option<Value>>>("a1 61'a' f7").a, None);
    assert_eq!(read::<Field<Option<()>>>("a1 61'a' f7").a, None);
    assert_eq!(read::<Field<Option<Received<Option<u8>>>>>("a1 61'a' f7").a, None);
    assert_eq!(read::<Option<Value>>("f7"), None);

    #[derive(Dcbor, Debug, PartialEq)]
    struct Row(u8, #[dcbor(optional)] Option<Option<u8>>, #[dcbor(optional)] Option<Option<u8>>);
    assert_eq!(read::<Row>("82 01 f7"), Row(1, None, None));
    assert_eq!(read::<Row>("83 01 f7 f7"), Row(1, None, None));
    assert_eq!(read::<Row>("83 01 f7 f6"), Row(1, None, Some(None)));
}

#[test]
fn an_untagged_variant_takes_it_only_for_an_option() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(untagged)]
    enum Either<A, B> {
        A(A),
        B(B),
    }
    assert_eq!(read::<Either<f64, Option<String>>>("f7"), Either::B(None));
    assert_unsupported::<Either<f64, Option<String>>>("f0", 0);
    assert_unsupported::<Either<f64, ()>>("f7", 0);
    assert_unsupported::<Either<f64, bool>>("f7", 0);
}

#[test]
fn a_discriminator_is_found_behind_it() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(discriminator = "type")]
    enum Event {
        Page(Page),
        Open(Open),
    }
    let page = "a3 64'type' 64'Page' 64'prev' f7 63'max' 01";
    assert_eq!(read::<Event>(page), Event::Page(Page { max: 1, prev: None }));
    let open = "a3 64'type' 64'Open' 61'a' 82 f7 f880 63'max' 01";
    assert_eq!(read::<Event>(open), Event::Open(Open { max: 1 }));
    assert_unsupported::<Event>("a1 64'type' f7", 6);
}

#[test]
fn it_is_not_the_value_of_a_structs_discriminator() {
    #[derive(Dcbor, Debug)]
    #[dcbor(discriminator = "type", key = "post")]
    struct Post {
        text: Option<String>,
    }
    assert_unsupported::<Post>("a1 64'type' f7", 6);
}

#[test]
fn a_flattened_struct_takes_it_as_it_does_alone() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Outer {
        #[dcbor(flatten)]
        open: Open,
        #[dcbor(flatten)]
        field: Field<Option<u8>>,
    }
    let expected = Outer { open: Open { max: 1 }, field: Field { a: None } };
    assert_eq!(read::<Outer>("a4 00 f0 61'a' f7 63'max' 01 64'last' f7"), expected);
}

#[test]
fn any_simple_value_is_skipped_at_any_depth_of_a_dropped_entry() {
    for simple in SIMPLE_VALUES {
        for value in
            [simple.into(), format!("9f {simple} ff"), format!("c7 a2 {simple} {simple} 00 {simple}")]
        {
            let spelled = format!("a3 64'last' {value} 63'max' 01 00 {value}");
            assert_eq!(read::<Open>(&spelled), Open { max: 1 }, "{spelled}");
        }
    }
}

/// So wide a map is sorted without notes, by parsing its entries again.
#[test]
fn a_wide_map_of_simple_values_is_sorted() {
    let entries: String = (32..=255u8).rev().map(|number| format!("18{number:02x} f8{number:02x}")).collect();
    assert_eq!(read::<Open>(&format!("bf 63'max' 01 {entries} ff")), Open { max: 1 });
}

#[test]
fn a_dropped_entry_must_be_well_formed() {
    let fault = |value| fault(from_slice_lenient::<Open>(&bytes(&format!("a2 63'max' 01 00 {value}"))));
    assert_eq!(fault("f817"), (ErrorKind::UnsupportedSimple, 7));
    assert_eq!(fault("f8"), (ErrorKind::UnsupportedSimple, 7));
    assert_eq!(fault("fc"), (ErrorKind::Malformed, 7));
    for value in ["c1 f7", "82 f7 61ff", "a2 f7 00 f7 00"] {
        assert_eq!(read::<Open>(&format!("a2 63'max' 01 00 {value}")), Open { max: 1 });
    }
}

#[test]
fn no_simple_value_is_a_key() {
    #[derive(Dcbor, Debug)]
    enum Keyed {
        A(u8),
    }
    for simple in SIMPLE_VALUES {
        let spelled = format!("a2 {simple} 00 63'max' 01");
        assert_unsupported::<Open>(&spelled, 1);
        assert_unsupported::<Page>(&spelled, 1);
        assert_unsupported::<BTreeMap<Option<String>, u8>>(&spelled, 1);
        assert_unsupported::<Keyed>(&format!("a1 {simple} 00"), 1);
    }
}

#[test]
fn it_stays_an_error_everywhere_else() {
    #[derive(Dcbor, Debug)]
    struct Defaulted {
        #[dcbor(default)]
        a: u8,
    }
    #[derive(Dcbor, Debug)]
    struct Keeping {
        #[dcbor(rest)]
        rest: Rest,
    }
    #[derive(serde::Serialize, serde::Deserialize, Debug)]
    struct Ignoring {}

    for simple in SIMPLE_VALUES {
        // The long head moves the value, so the offset has to be traced back.
        let spelled = format!("b801 61'a' {simple}");
        if simple != "f7" {
            assert_unsupported::<Defaulted>(&spelled, 4);
        }
        assert_unsupported::<Keeping>(&spelled, 4);
        assert_unsupported::<Value>(&spelled, 4);
        assert_unsupported::<Field<()>>(&spelled, 4);
        assert_unsupported::<Field<bool>>(&spelled, 4);
        assert_unsupported::<Field<f64>>(&spelled, 4);
        assert_unsupported::<Field<Serde<Option<u8>>>>(&spelled, 4);
        assert_unsupported::<Serde<Ignoring>>(&spelled, 4);
        assert_eq!(fault(canonicalize(&bytes(&spelled))), (ErrorKind::UnsupportedSimple, 4));
    }
    assert_unsupported::<Field<Option<u8>>>("a1 61'a' f0", 3);
    assert_unsupported::<Field<Option<Value>>>("a1 61'a' 81 f7", 4);
    assert_unsupported::<Embedded<Option<u8>>>("41 f7", 1);
}

#[test]
fn another_fault_is_not_blamed_on_it() {
    let message = |spelled| from_slice_lenient::<Page>(&bytes(spelled)).unwrap_err().to_string();
    assert_eq!(message("a1 64'prev' f7"), r#"key "max" is missing at byte 0"#);
    assert_eq!(message("a3 64'prev' f7 63'max' 01 61'z' 00"), r#"key "z" is unknown at byte 12"#);
    assert_eq!(message("a2 64'prev' f7 63'max' 60"), "expected an integer, found text at byte 11 (.max)");
}

#[test]
fn verbatim_takes_it_in_a_strict_call_and_writes_it_back() {
    let input = bytes("4c a2 63'max' 01 64'prev' f7");
    let verbatim: Verbatim<Page> = from_slice(&input).unwrap();
    assert_eq!(*verbatim, Page { max: 1, prev: None });
    assert_eq!(to_vec(&verbatim).unwrap(), input);
    assert_eq!(*from_slice::<Verbatim<Open>>(&input).unwrap(), Open { max: 1 });
}

#[test]
fn received_takes_it_only_in_a_lenient_call() {
    let input = bytes("83 f7 a2 00 f880 63'max' 1801 1802");
    let (first, second, third): (Received<Option<u8>>, Received<Open>, Received<u8>) =
        from_slice_lenient(&input).unwrap();
    assert_eq!((*first, second.max, *third), (None, 1, 2));
    assert_eq!([first.bytes(), second.bytes(), third.bytes()], [&input[1..2], &input[2..12], &input[12..]]);
    assert_eq!(fault(to_vec(&first)), (ErrorKind::UnsupportedSimple, 0));
    assert_eq!(fault(from_slice::<Received<Option<u8>>>(b"\xf7")), (ErrorKind::UnsupportedSimple, 0));
}
