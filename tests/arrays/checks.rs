//! `len` and `validate` on a field.

use dcbor_runtime::{Dcbor, ErrorKind, MaxLen, Options, Rest, cdep, codecs, from_slice, to_vec};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::fmt::Debug;
use std::rc::Rc;
use std::time::{SystemTime, UNIX_EPOCH};
use support::{assert_refused, assert_unwritable, assert_wire, bytes, fault, lenient};

/// The value cannot be written and the bytes cannot be read, for the same reason.
#[track_caller]
fn assert_both_refuse<T>(value: T, spelled: &str, kind: ErrorKind, message: &str)
where
    T: dcbor_runtime::Encode + dcbor_runtime::DecodeOwned + Debug,
{
    assert_refused::<T>(spelled, kind, message);
    assert_unwritable(value, kind, message);
}

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
struct Two<T>(#[dcbor(len = 2)] T);

#[test]
fn len_counts_the_bytes_items_or_entries_of_any_string_or_collection() {
    macro_rules! cases {
        ($($type:ty: $two:expr, $right:literal, $one:expr, $wrong:literal;)+) => {$(
            assert_wire(Two::<$type>($two), $right);
            let message = "expected a length of 2, found 1 at byte 0";
            assert_both_refuse(Two::<$type>($one), $wrong, ErrorKind::WrongLength, message);
        )+};
    }
    cases! {
        String: "é".into(), "62 c3a9", "a".into(), "6161";
        Vec<u8>: vec![1, 2], "42 0102", vec![1], "4101";
        Rc<[u16]>: [1, 2].into(), "82 0102", [1].into(), "8101";
        Option<Box<str>>: Some("ab".into()), "62 6162", Some("a".into()), "6161";
        VecDeque<bool>: [true, true].into(), "82 f5f5", [true].into(), "81f5";
        BTreeSet<u8>: [1, 2].into(), "82 0102", [1].into(), "8101";
        HashMap<u8, u8>: [(1, 0), (2, 0)].into(), "a2 0100 0200", [(1, 0)].into(), "a1 0100";
        indexmap::IndexSet<u8>: [1, 2].into(), "82 0102", [1].into(), "8101";
        heapless::Vec<u8, 4>: [1, 2].into(), "42 0102", [1].into(), "4101";
        bytes::Bytes: vec![1, 2].into(), "42 0102", vec![1].into(), "4101";
        zeroize::Zeroizing<Vec<u8>>: vec![1, 2].into(), "42 0102", vec![1].into(), "4101";
        Rest: Rest::from_iter([(1, 0), (2, 0)]), "a2 0100 0200", Rest::from_iter([(1, 0)]), "a1 0100";
    }
    assert_wire(Two::<Option<String>>(None), "f6");
}

#[test]
fn text_is_measured_as_it_is_written() {
    let decomposed = Two("e\u{301}".to_owned());
    assert_eq!(to_vec(&decomposed).unwrap(), bytes("62 c3a9"));
    assert_eq!(fault(cdep::to_vec(&decomposed)), (ErrorKind::WrongLength, 0));
    // NFC makes these three bytes six.
    #[derive(Dcbor)]
    struct Short(#[dcbor(len = ..=3)] String);
    assert_unwritable(
        Short("\u{958}".into()),
        ErrorKind::WrongLength,
        "expected a length of at most 3, found 6 at byte 0",
    );
    assert_eq!(dcbor_runtime::from_slice_lenient::<Two<String>>(&bytes("63 65cc81")).unwrap().0, "é");
}

#[test]
fn reading_refuses_at_the_head_inside_the_tags_before_it_allocates() {
    const LEAST: usize = 1;
    #[derive(Dcbor, Debug, PartialEq)]
    struct Id {
        #[dcbor(key = 0, tag = 6, len = LEAST..=LEAST + 1)]
        id: Option<Vec<u16>>,
    }
    assert_wire(Id { id: None }, "a0");
    assert_wire(Id { id: Some(vec![1]) }, "a1 00 c6 8101");
    let message = "expected a length of 1 to 2, found 3 at byte 3 (.id)";
    assert_both_refuse(Id { id: Some(vec![1; 3]) }, "a1 00 c6 83010101", ErrorKind::WrongLength, message);
    let without_heap = Options::new().max_alloc(0);
    assert_eq!(
        fault(without_heap.from_slice::<Id>(&bytes("a1 00 c6 83010101"))),
        (ErrorKind::WrongLength, 3)
    );
    assert_eq!(fault(from_slice::<Id>(&bytes("a1 00 c6 9bffffffffffffffff"))), (ErrorKind::WrongLength, 3));
    assert_eq!(fault(from_slice::<Id>(&bytes("a1 00 c6 60"))), (ErrorKind::WrongType, 3));
}

#[test]
fn lenient_decoding_bounds_the_other_spellings_too() {
    assert_eq!(lenient::<Two<Vec<u8>>>("82 0102"), Ok(Two(vec![1, 2])));
    assert_eq!(lenient::<Two<Vec<u8>>>("9f 01 ff"), Err(ErrorKind::WrongLength));
    assert_eq!(lenient::<Two<BTreeSet<u8>>>("d90102 82 0201"), Ok(Two([1, 2].into())));
    assert_eq!(lenient::<Two<BTreeSet<u8>>>("d90102 81 01"), Err(ErrorKind::WrongLength));
}

#[test]
fn len_holds_beside_every_attribute_that_keeps_the_head() {
    #[derive(Dcbor, Debug, PartialEq, Default)]
    struct Row<'a>(
        #[dcbor(each = codecs::unix_seconds, len = ..=1)] Vec<SystemTime>,
        #[dcbor(owned, len = ..=1)] Cow<'a, str>,
        #[dcbor(optional, len = 1..)] Option<String>,
    );
    assert_wire(Row(vec![UNIX_EPOCH], "a".into(), Some("b".into())), "83 8100 6161 6162");
    let refused =
        |row, spelled, message| assert_both_refuse::<Row>(row, spelled, ErrorKind::WrongLength, message);
    let message = "expected a length of at most 1, found 2 at byte 1 (.0)";
    refused(Row(vec![UNIX_EPOCH; 2], "".into(), None), "82 820000 60", message);
    refused(
        Row(vec![], "ab".into(), None),
        "82 80 626162",
        "expected a length of at most 1, found 2 at byte 2 (.1)",
    );
    let message = "expected a length of 1 or more, found 0 at byte 3 (.2)";
    refused(Row(vec![], "".into(), Some("".into())), "83 80 60 60", message);

    #[derive(Dcbor, Debug, PartialEq)]
    struct Omitted(u8, #[dcbor(omit, tag = 6, len = 2)] Option<Vec<u8>>);
    assert_wire(Omitted(1, None), "81 01");
    let message = "expected a length of 2, found 0 at byte 3 (.1)";
    assert_both_refuse(Omitted(1, Some(vec![])), "82 01 c640", ErrorKind::WrongLength, message);

    #[derive(Dcbor, Debug, PartialEq)]
    enum Name {
        Root,
        #[dcbor(other)]
        Other(#[dcbor(len = 1..)] String),
    }
    let message = "expected a length of 1 or more, found 0 at byte 0";
    assert_both_refuse(Name::Other("".into()), "60", ErrorKind::WrongLength, message);
}

#[test]
fn on_rest_len_counts_the_members() {
    #[derive(Dcbor, MaxLen, Debug, PartialEq)]
    #[dcbor(array)]
    struct Pairs<const N: usize>(#[dcbor(rest, flatten, len = 1..=N)] Vec<(u8, bool)>);
    assert_wire(Pairs::<2>(vec![(255, true); 2]), "84 18fff5 18fff5");
    assert_eq!(Pairs::<2>::MAX_LEN, 7);
    assert_refused::<Pairs<2>>(
        "80",
        ErrorKind::WrongLength,
        "expected a length of 1 to 2, found 0 at byte 0 (.0)",
    );
    let read = Options::new().max_alloc(0).from_slice::<Pairs<2>>(&bytes("86 01f5 01f5 01f5"));
    assert_eq!(fault(read), (ErrorKind::WrongLength, 0));
    assert_eq!(fault(to_vec(&Pairs::<2>(vec![(1, true); 3]))).0, ErrorKind::WrongLength);
}

#[test]
fn an_upper_bound_gives_a_largest_length() {
    #[derive(Dcbor, MaxLen)]
    struct Bounded<'a>(
        #[dcbor(len = ..=24)] &'a str,
        #[dcbor(len = 3, tag = 6)] Option<&'a [u8]>,
        #[dcbor(len = 1..=2)] Vec<u16>,
        #[dcbor(len = ..=1)] BTreeMap<u8, bool>,
        #[dcbor(len = ..=9)] heapless::Vec<u8, 2>,
        #[dcbor(len = 1..)] heapless::Vec<u8, 2>,
    );
    let (text, map) = ("a".repeat(24), [(255, true)].into());
    let longest = Bounded(&text, Some(&[0; 3]), vec![u16::MAX; 2], map, [0; 2].into(), [0; 2].into());
    assert_eq!(Bounded::MAX_LEN, to_vec(&longest).unwrap().len());
    assert_eq!((Two::<String>::MAX_LEN, Two::<Vec<u16>>::MAX_LEN), (3, 7));
}

fn is_even(number: &u8) -> Result<(), String> {
    if number.is_multiple_of(2) { Ok(()) } else { Err(format!("{number} is odd")) }
}

fn is_some<T>(option: &Option<T>) -> Result<(), &'static str> {
    option.as_ref().map(drop).ok_or("it is absent")
}

#[test]
fn validate_has_the_fields_path_and_place_in_every_shape() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(numbered)]
    enum Shapes {
        Newtype(#[dcbor(validate = is_even)] u8),
        Array(bool, #[dcbor(validate = is_even, tag = 6)] u8),
        Map {
            #[dcbor(validate = is_even)]
            n: u8,
        },
        #[dcbor(other)]
        Other(#[dcbor(validate = is_even)] u8),
    }
    assert_wire(Shapes::Array(true, 2), "a1 01 82 f5 c602");
    let refused =
        |value, spelled, message| assert_both_refuse::<Shapes>(value, spelled, ErrorKind::Custom, message);
    refused(Shapes::Newtype(1), "a1 00 01", "1 is odd at byte 2 (.Newtype)");
    refused(Shapes::Array(true, 1), "a1 01 82 f5 c601", "1 is odd at byte 4 (.Array.1)");
    refused(Shapes::Map { n: 1 }, "a1 02 a1 616e 01", "1 is odd at byte 5 (.Map.n)");
    refused(Shapes::Other(9), "09", "9 is odd at byte 0");
}

#[test]
fn a_newtype_is_checked_as_a_maps_field_and_as_a_key() {
    #[derive(Dcbor, Debug, PartialEq, Eq, PartialOrd, Ord)]
    struct Name(#[dcbor(len = 1..)] String);
    #[derive(Dcbor, Debug, PartialEq, Eq, PartialOrd, Ord)]
    struct Even(#[dcbor(validate = is_even)] u8);
    #[derive(Dcbor)]
    struct Holder<T> {
        a: T,
    }
    assert_eq!(fault(to_vec(&Holder { a: Name("".into()) })), (ErrorKind::WrongLength, 3));
    assert_eq!(fault(to_vec(&Holder { a: Even(1) })), (ErrorKind::Custom, 3));
    assert_eq!(fault(to_vec(&BTreeMap::from([(Name("".into()), 0)]))), (ErrorKind::WrongLength, 1));
    assert_eq!(fault(to_vec(&BTreeSet::from([Even(1)]))), (ErrorKind::Custom, 1));
}

#[test]
fn validate_sees_a_field_that_is_absent() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Map {
        #[dcbor(validate = is_some)]
        a: Option<u8>,
    }
    assert_wire(Map { a: Some(1) }, "a1 6161 01");
    assert_both_refuse(Map { a: None }, "a0", ErrorKind::Custom, "it is absent at byte 0 (.a)");
    assert_eq!(lenient::<Map>("a1 6161 f6"), Err(ErrorKind::Custom));

    #[derive(Dcbor, Debug, PartialEq)]
    struct Omitted(u8, #[dcbor(omit, validate = is_some)] Option<u8>);
    assert_wire(Omitted(1, Some(2)), "82 01 02");
    assert_both_refuse(Omitted(1, None), "81 01", ErrorKind::Custom, "it is absent at byte 2 (.1)");

    #[derive(Dcbor, Debug, PartialEq)]
    struct Optional(u8, #[dcbor(optional, validate = is_some)] Option<u8>);
    assert_both_refuse(Optional(1, None), "81 01", ErrorKind::Custom, "it is absent at byte 2 (.1)");
}

#[test]
fn both_check_the_value_that_a_default_supplies() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(numbered)]
    struct Defaults {
        #[dcbor(default, len = 1..)]
        name: String,
        #[dcbor(default = 1, validate = is_even)]
        odd: u8,
        #[dcbor(default = 2, validate = is_even)]
        even: u8,
    }
    let value = |name: &str, odd, even| Defaults { name: name.into(), odd, even };
    assert_wire(value("a", 4, 2), "a2 006161 0104");
    assert_eq!(lenient::<Defaults>("a2 00f6 0104"), Err(ErrorKind::WrongLength));
    let message = "expected a length of 1 or more, found 0 at byte 0 (.name)";
    assert_both_refuse(value("", 4, 2), "a1 0104", ErrorKind::WrongLength, message);
    assert_both_refuse(value("a", 1, 2), "a1 006161", ErrorKind::Custom, "1 is odd at byte 0 (.odd)");
    assert_both_refuse(
        value("a", 4, 3),
        "a3 006161 0104 0203",
        ErrorKind::Custom,
        "3 is odd at byte 7 (.even)",
    );
}

#[test]
fn both_check_the_value_that_lenient_decoding_supplies() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(numbered)]
    struct Missing {
        #[dcbor(if_missing, len = 1..)]
        name: String,
        #[dcbor(if_missing = 1, validate = is_even)]
        odd: u8,
        #[dcbor(if_missing = 2, validate = is_even)]
        even: u8,
    }
    assert_eq!(lenient::<Missing>("a2 006161 0104"), Ok(Missing { name: "a".into(), odd: 4, even: 2 }));
    assert_eq!(lenient::<Missing>("a1 0104"), Err(ErrorKind::WrongLength));
    assert_eq!(lenient::<Missing>("a2 00f6 0104"), Err(ErrorKind::WrongLength));
    assert_eq!(lenient::<Missing>("a1 006161"), Err(ErrorKind::Custom));
    assert_eq!(lenient::<Missing>("a2 006161 01f7"), Err(ErrorKind::Custom));
}

#[test]
fn validate_takes_a_codecs_field_a_flattened_one_and_the_rest() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Inner {
        n: u8,
    }
    fn has_even(inner: &Inner) -> Result<(), String> {
        is_even(&inner.n)
    }
    fn is_small(rest: &Rest) -> Result<(), &'static str> {
        if rest.len() < 2 { Ok(()) } else { Err("too many") }
    }
    // The error borrows from the field.
    fn is_blank(text: &[u8]) -> Result<(), &str> {
        if text.is_empty() { Ok(()) } else { Err(str::from_utf8(text).unwrap()) }
    }
    #[derive(Dcbor, Debug, PartialEq)]
    struct Outer {
        #[dcbor(with = codecs::u8_array, validate = is_blank)]
        a: Vec<u8>,
        #[dcbor(flatten, validate = has_even)]
        inner: Inner,
        #[dcbor(rest, validate = is_small)]
        rest: Rest,
    }
    let outer = |a: &[u8], n, unknown: u8| Outer {
        a: a.into(),
        inner: Inner { n },
        rest: (0..unknown).map(|key| (key, 0)).collect(),
    };
    assert_wire(outer(b"", 2, 1), "a3 0000 6161 80 616e 02");
    assert_both_refuse(outer(b"x", 2, 0), "a2 6161 811878 616e 02", ErrorKind::Custom, "x at byte 3 (.a)");
    assert_both_refuse(
        outer(b"", 1, 0),
        "a2 6161 80 616e 01",
        ErrorKind::Custom,
        "1 is odd at byte 0 (.inner)",
    );
    assert_both_refuse(
        outer(b"", 2, 2),
        "a4 0000 0100 6161 80 616e 02",
        ErrorKind::Custom,
        "too many at byte 0 (.rest)",
    );
}
