//! Tags, embedded items and `Raw`.

use dcbor_runtime::ErrorKind::{self, *};
use dcbor_runtime::{Dcbor, Decode, Decoder, Embedded, EmbeddedSeq, Enclosed, Encode, Encoder, Error};
use dcbor_runtime::{Profile, Raw, Tagged, Value, from_slice};
use std::collections::BTreeMap;
use support::*;

#[test]
fn tagged_writes_and_demands_its_number() {
    assert_wire(Tagged::<24, _>(Tagged::<{ u64::MAX }, _>(true)), "d818 dbffffffffffffffff f5");
    assert_refused::<Tagged<6, u8>>("c7 00", WrongTag, "expected tag 6, found tag 7 at byte 0");
    assert_refused::<Tagged<6, u8>>("00", WrongTag, "expected tag 6, found an integer at byte 0");
    assert_eq!(read_faults::<Tagged<6, u8>>("d806 00"), both(NonShortestHead));
    assert_eq!(read_faults::<u8>("c6 00"), both(WrongType));
}

#[test]
fn times_and_fractions_are_kept_as_they_are() {
    assert_wire(Tagged::<0, _>(String::from("any text")), "c0 68'any text'");
    assert_wire(Tagged::<4, _>((-2, 100)), "c4 82 21 1864");
    assert_wire(Tagged::<5, _>((0, 4)), "c5 82 00 04");
}

/// Tag `N` through the hand-written route.
struct ByHand<const N: u64>(Value);

impl<const N: u64> Encode for ByHand<N> {
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        encoder.tagged(N, &self.0)
    }
}

impl<'de, const N: u64> Decode<'de> for ByHand<N> {
    fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
        decoder.tagged(N).map(Self)
    }
}

/// Checks contents of a tag on every route, in both directions. Each content is valid CDEP.
macro_rules! on_every_route {
    ($number:tt, $head:literal, $cases:expr) => {{
        #[derive(Dcbor)]
        #[dcbor(tag = $number)]
        struct Attribute(Value);

        for (content, faults) in $cases {
            let spelled = format!("{} {content}", $head);
            let (wire, inner) = (bytes(&spelled), bytes(content));
            let kinds =
                |results: [Result<(), Error>; 2]| results.map(|result| result.err().map(|e| e.kind()));
            let value: Value = CDEP.from_slice(&inner).unwrap();
            let verdicts: [[Option<ErrorKind>; 2]; 11] = [
                kinds([DCBOR.validate(&wire), CDEP.validate(&wire)]),
                kinds([DCBOR.from_slice::<Raw>(&wire).map(drop), CDEP.from_slice::<Raw>(&wire).map(drop)]),
                read_faults::<Value>(&spelled),
                read_faults::<Tagged<$number, Value>>(&spelled),
                read_faults::<Attribute>(&spelled),
                read_faults::<ByHand<$number>>(&spelled),
                write_faults(&Value::Tag($number, Box::new(value.clone()))),
                write_faults(&Tagged::<$number, _>(&value)),
                write_faults(&Tagged::<$number, Raw>(CDEP.from_slice(&inner).unwrap())),
                write_faults(&Attribute(value.clone())),
                write_faults(&ByHand::<$number>(value)),
            ];
            assert_eq!(verdicts, [faults; 11], "{spelled}");
        }
    }};
}

#[test]
fn a_tags_rule_follows_its_number_on_every_route() {
    let (valid, wrong) = ([None; 2], both(InvalidTagContent));
    let long = "49 010000000000000000";
    let bignum = "c2 49 010000000000000000";
    on_every_route!(0, "c0", [("60", valid), ("00", wrong), ("40", wrong), ("c060", wrong)]);
    on_every_route!(
        1,
        "c1",
        [("20", valid), ("f93e00", valid), ("60", wrong), ("f6", wrong), (bignum, wrong)]
    );
    let short = [None, Some(NonShortestBignum)];
    on_every_route!(2, "c2", [(long, valid), ("40", short), ("49 00ffffffffffffffff", short), ("60", wrong)]);
    on_every_route!(3, "c3", [(long, valid), ("48 ffffffffffffffff", short), ("00", wrong)]);
    on_every_route!(201, "d8c9", [("81 02", valid), ("81 3b8000000000000000", both(NegativeTooLarge))]);
}

#[test]
fn a_tags_rule_sees_content_that_outgrows_the_window() {
    assert_eq!(write_faults(&Tagged::<0, _>(vec![1u8; 10_000])), both(InvalidTagContent));
    assert_eq!(write_faults(&Tagged::<2, _>(vec![0u8; 10_000])), [None, Some(NonShortestBignum)]);
    assert_eq!(write_faults(&Tagged::<2, _>(Embedded(0))), [None, Some(NonShortestBignum)]);
}

#[test]
fn enclosed_content_follows_dcbor_and_cdep_at_once() {
    let enclosed: Enclosed<_> = Tagged((2.0, "e\u{301}"));
    assert_writes(CDEP, &(2.0, enclosed, 2.0), "83 f94000 d8c9 82 02 62'é' f94000");
    assert_codes(CDEP, Tagged::<201, _>(2.0), "d8c9 02");
    assert_eq!(read_faults::<Enclosed<f64>>("d8c9 f94000"), both(UnreducedFloat));
    assert_eq!(read_faults::<Value>("d8c9 a1 63 65cc81 00"), both(NotNfc));
    assert_eq!(read_faults::<Value>("d8c9 c2 41 01"), [None, Some(NonShortestBignum)]);
    assert_eq!(write_faults(&Tagged::<201, _>(i128::from(i64::MIN) - 1)), [None, Some(NegativeTooLarge)]);
}

#[test]
fn embedded_holds_one_item_in_the_enclosing_profile() {
    assert_codes(DCBOR, Embedded(2.0), "41 02");
    assert_codes(CDEP, Embedded(2.0), "43 f94000");
    assert_codes(CDEP, Tagged::<201, _>(Embedded(2.0)), "d8c9 41 02");
    assert_wire(Embedded(Embedded(BTreeMap::from([(-1, ()), (1, ())]))), "46 45 a2 01f6 20f6");
    assert_refused::<Embedded<u8>>("42 01 02", TrailingBytes, "bytes follow the item at byte 2");
    assert_eq!(read_faults::<Embedded<u8>>("42 1801"), both(NonShortestHead));
    assert_eq!(
        DCBOR.from_slice_lenient::<Embedded<u8>>(&bytes("42 1801")).unwrap_err().kind(),
        NonShortestHead
    );
}

#[test]
fn more_input_cannot_complete_an_embedded_item() {
    let message = "byte string ends before the item embedded in it does at byte 1 ([0])";
    assert_refused::<(Embedded<u16>, u8)>("82 42 1901 00", Malformed, message);
    assert_eq!(read_faults::<Embedded<u8>>("40"), both(Malformed));
    assert_eq!(read_faults::<EmbeddedSeq<u16>>("42 01 18"), both(Malformed));
}

#[test]
fn an_embedded_items_head_grows_with_it() {
    for (len, heads) in [(22, "57 56"), (23, "5818 57"), (254, "590100 58fe"), (5000, "59138b 591388")] {
        assert_codes(DCBOR, Embedded(vec![7u8; len]), &format!("{heads} {}", "07".repeat(len)));
    }
}

#[test]
fn embedded_seq_holds_any_number_of_items() {
    assert_wire(EmbeddedSeq::<u8>(vec![]), "40");
    assert_wire(EmbeddedSeq(vec![1u8, 24]), "43 01 1818");
    assert_refused::<EmbeddedSeq<u8>>(
        "42 01 f6",
        WrongType,
        "expected an integer, found null at byte 2 ([1])",
    );
}

#[test]
fn raw_is_validated_borrowed_and_written_back() {
    let wire = bytes("82 a1 01 61'a' 02");
    let (raw, after): (Raw, u8) = from_slice(&wire).unwrap();
    assert!(std::ptr::eq(raw.as_bytes(), &wire[1..5]));
    assert_writes(CDEP, &(after, raw), "82 02 a1 01 61'a'");
    assert_eq!(from_slice::<Raw>(&bytes("a2 01 00 00 00")).unwrap_err().kind(), MisplacedKey);
    assert_eq!(write_faults(&Some(from_slice::<Raw>(b"\xf6").unwrap())), both(AmbiguousNull));
}

#[test]
fn raw_is_checked_again_under_another_profile_or_depth() {
    let float: Raw = CDEP.from_slice(b"\xf9\x40\x00").unwrap();
    assert_eq!(write_faults(&float), [Some(UnreducedFloat), None]);
    assert_eq!(write_faults(&Tagged::<201, _>(float)), both(UnreducedFloat));
    let bignum: Raw = DCBOR.from_slice(b"\xc2\x41\x01").unwrap();
    assert_eq!(write_faults(&Tagged::<201, _>(bignum)), [None, Some(NonShortestBignum)]);

    let deepest = [vec![0x81; 127], vec![0x80]].concat();
    let raw: Raw = from_slice(&deepest).unwrap();
    assert_eq!(write_faults(&raw), [None; 2]);
    assert_eq!(write_faults(&[raw]), both(DepthLimit));
}
