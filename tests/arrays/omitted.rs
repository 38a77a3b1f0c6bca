//! `omit`: an item that takes no place when it is absent.

use dcbor_runtime::{Dcbor, Encode, Encoder, Error, ErrorKind, Ignored, MaxLen, Profile, Value};
use dcbor_runtime::{cdep, codecs, dag, from_reader, to_vec};
use std::borrow::Cow;
use std::time::{Duration, SystemTime, UNIX_EPOCH};
use support::{assert_refused, assert_wire, bytes, fault, lenient};

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
#[dcbor(array)]
struct Row {
    #[dcbor(omit)]
    flag: Option<bool>,
    id: u8,
    #[dcbor(omit, tag = 6)]
    marked: Option<u8>,
    #[dcbor(omit)]
    count: Option<u8>,
}

#[test]
fn none_takes_no_place_wherever_it_stands() {
    assert_wire(Row { flag: None, id: 1, marked: None, count: None }, "81 01");
    assert_wire(Row { flag: Some(false), id: 1, marked: None, count: None }, "82 f4 01");
    assert_wire(Row { flag: None, id: 1, marked: None, count: Some(3) }, "82 01 03");
    assert_wire(Row { flag: None, id: 1, marked: Some(2), count: None }, "82 01 c602");
    assert_wire(
        Row { flag: Some(true), id: 255, marked: Some(255), count: Some(255) },
        "84 f5 18ff c618ff 18ff",
    );
    assert_eq!(Row::MAX_LEN, 9);
}

#[test]
fn an_absent_field_takes_nothing_from_beyond_its_array() {
    let row = Row { flag: None, id: 1, marked: None, count: None };
    assert_wire((row, 7u8), "82 8101 07");
}

#[test]
fn a_count_that_no_value_has_is_refused_at_the_head_and_a_stray_item_at_its_place() {
    assert_refused::<Row>("80", ErrorKind::WrongLength, "expected a length of 1 to 4, found 0 at byte 0");
    assert_refused::<Row>(
        "85 0101010101",
        ErrorKind::WrongLength,
        "expected a length of 1 to 4, found 5 at byte 0",
    );
    assert_refused::<Row>(
        "81 f5",
        ErrorKind::WrongType,
        "expected an integer, found a boolean at byte 1 (.id)",
    );
    assert_refused::<Row>("82 01 c701", ErrorKind::WrongType, "no field takes tag 7 at byte 2");
    assert_refused::<Row>("83 01 03 c602", ErrorKind::WrongType, "no field takes tag 6 at byte 3");
    assert_refused::<Row>(
        "82 01 190100",
        ErrorKind::OutOfRange,
        "integer is out of range for u8 at byte 2 (.count)",
    );
}

#[test]
fn lenient_decoding_takes_no_other_spelling_for_the_field_or_for_its_absence() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Blob(u8, #[dcbor(omit)] Option<Vec<u8>>);
    assert_eq!(lenient::<Blob>("9f 1801 5f4102ff ff"), Ok(Blob(1, Some(vec![2]))));
    assert_eq!(lenient::<Blob>("82 01 8102"), Err(ErrorKind::WrongType));
    assert_eq!(lenient::<Blob>("82 01 f6"), Err(ErrorKind::WrongType));
    assert_eq!(lenient::<Blob>("82 01 f7"), Err(ErrorKind::UnsupportedSimple));
    assert_eq!(lenient::<Row>("82 f6 01"), Err(ErrorKind::WrongType));
}

#[test]
fn null_is_an_item_like_any_other() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Patch(#[dcbor(omit)] Option<Option<u8>>, bool, #[dcbor(omit, tag = 6)] Option<Option<u8>>);
    assert_wire(Patch(None, true, None), "81 f5");
    assert_wire(Patch(Some(None), true, Some(None)), "83 f6 f5 c6f6");
    assert_wire(Patch(Some(Some(1)), true, Some(Some(2))), "83 01 f5 c602");

    assert_eq!(lenient::<Patch>("82 f7 f5"), Err(ErrorKind::UnsupportedSimple));

    #[derive(Dcbor, Debug, PartialEq)]
    struct Later(#[dcbor(omit)] Option<u8>, Option<bool>);
    assert_wire(Later(None, None), "81 f6");
    assert_eq!(lenient::<Later>("82 01 f7"), Ok(Later(Some(1), None)));
}

#[test]
fn lengths_that_the_types_fix_tell_fields_apart() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Sums(#[dcbor(omit)] Option<[u8; 1]>, #[dcbor(omit)] Option<[u8; 2]>, #[dcbor(omit)] Option<(u8,)>);
    assert_wire(Sums(None, Some([1, 2]), None), "81 420102");
    assert_wire(Sums(Some([1]), None, Some((2,))), "82 4101 8102");
    let message = "no field takes a byte string of length 3 at byte 1";
    assert_refused::<Sums>("81 43010203", ErrorKind::WrongType, message);
}

#[test]
fn a_time_is_known_by_both_its_tags_and_a_big_integer_by_its_own() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Stamped(#[dcbor(omit)] Option<SystemTime>, #[dcbor(omit)] Option<u128>, bool);
    assert_wire(Stamped(Some(UNIX_EPOCH), None, true), "82 c100 f5");
    let exact = UNIX_EPOCH + Duration::new(1 << 30, 1);
    assert_wire(Stamped(Some(exact), None, true), "82 d903e9 a2 01 1a40000000 28 01 f5");
    assert_wire(Stamped(None, Some(1 << 64), true), "82 c249 010000000000000000 f5");
}

#[derive(Dcbor, Debug, PartialEq)]
struct Scaled(#[dcbor(omit)] Option<f64>, u8);

#[test]
fn a_float_starts_like_an_integer_only_under_dcbor() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Flagged(#[dcbor(omit)] Option<f64>, bool);
    assert_eq!(to_vec(&Flagged(Some(2.0), true)).unwrap(), bytes("82 02 f5"));
    assert_eq!(dcbor_runtime::from_slice::<Flagged>(&bytes("82 02 f5")).unwrap(), Flagged(Some(2.0), true));

    assert_eq!(cdep::from_slice::<Scaled>(&bytes("81 02")).unwrap(), Scaled(None, 2));
    assert_eq!(cdep::from_slice::<Scaled>(&bytes("82 f94000 02")).unwrap(), Scaled(Some(2.0), 2));
    assert_eq!(dag::to_vec(&Scaled(Some(2.0), 2)).unwrap(), bytes("82 fb4000000000000000 02"));
}

#[test]
fn under_a_tag_that_is_chosen_at_run_time_dcbor_refuses_the_call() {
    struct Under(u64);
    impl Encode for Under {
        fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
            encoder.tagged(self.0, &Scaled(None, 2))
        }
    }
    assert_eq!(cdep::to_vec(&Under(6)).unwrap(), bytes("c6 8102"));
    assert_eq!(fault(cdep::to_vec(&Under(201))), (ErrorKind::WrongType, 2));
}

#[test]
fn the_content_may_have_an_alias_a_codec_or_be_owned() {
    type Maybe<T> = Option<T>;
    #[derive(Dcbor, Debug, PartialEq)]
    struct Mixed<'a, T>(
        #[dcbor(omit)] Maybe<T>,
        #[dcbor(omit, owned)] Option<Cow<'a, str>>,
        #[dcbor(omit, tag = 6, each = codecs::unix_seconds)] Option<SystemTime>,
    );
    assert_wire(Mixed::<bool>(None, None, None), "80");
    // A codec may write anything, so only a tag tells its field from those before it.
    let mixed = Mixed(Some(true), Some("a".into()), Some(UNIX_EPOCH));
    assert_eq!(from_reader::<Mixed<bool>>(&to_vec(&mixed).unwrap()[..]).unwrap(), mixed);
    assert_wire(mixed, "83 f5 6161 c600");
}

#[test]
fn the_last_field_may_be_any_item_and_variants_omit_too() {
    #[derive(Dcbor, Debug, PartialEq)]
    enum Event {
        #[dcbor(key = 0)]
        Pair(u8, #[dcbor(omit)] Option<Value>),
        #[dcbor(key = 1, array, tag = 6)]
        Named {
            #[dcbor(omit)]
            name: Option<String>,
            id: u8,
        },
    }
    assert_wire(Event::Pair(1, None), "a1 00 8101");
    assert_wire(Event::Pair(1, Some(Value::Null)), "a1 00 8201f6");
    assert_wire(Event::Named { name: None, id: 2 }, "c6 a1 01 8102");
}

#[test]
fn an_ignored_last_field_takes_any_item() {
    #[derive(dcbor_runtime::Decode, Debug, PartialEq)]
    struct Tolerant(u8, #[dcbor(omit)] Option<Ignored>);
    assert_eq!(lenient::<Tolerant>("81 01"), Ok(Tolerant(1, None)));
    for item in ["f7", "e0", "61ff", "c0 00"] {
        assert_eq!(lenient::<Tolerant>(&format!("82 01 {item}")), Ok(Tolerant(1, Some(Ignored))));
    }
}

#[test]
fn a_type_may_omit_itself() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Chain(#[dcbor(omit)] Option<Box<Chain>>, u8);
    assert_wire(Chain(Some(Box::new(Chain(None, 1))), 2), "82 8101 02");
    let deep = [vec![0x82; 200], vec![0x81], vec![0; 201]].concat();
    assert_eq!(fault(dcbor_runtime::from_slice::<Chain>(&deep)), (ErrorKind::DepthLimit, 128));
}

#[test]
fn a_packed_struct_omits_too() {
    #[derive(Dcbor, Debug, PartialEq, Clone, Copy)]
    #[repr(C, packed)]
    struct Packed(u8, #[dcbor(omit)] Option<u32>);
    #[derive(Dcbor, Debug, PartialEq)]
    struct Outer(bool, #[dcbor(flatten)] Packed);
    assert_wire(Outer(true, Packed(1, Some(2))), "83 f5 01 02");
}
