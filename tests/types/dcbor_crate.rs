//! `dcbor::CBOR`, and the codec `via_dcbor`.

use dcbor::{CBOR, CBORCase, Date, Map, Simple};
use dcbor_runtime::ErrorKind::{self, *};
use dcbor_runtime::codecs::via_dcbor;
use dcbor_runtime::{Dcbor, Error, Options, cddl, cdep, dag, from_slice, from_slice_lenient, to_vec};
use std::fmt::Debug;
use support::bytes;

#[track_caller]
fn fault<T: Debug>(result: Result<T, Error>) -> (ErrorKind, usize) {
    result.map_err(|error| (error.kind(), error.offset())).unwrap_err()
}

fn map<const N: usize>(entries: [(CBOR, CBOR); N]) -> CBOR {
    Map::from(entries).into()
}

/// These bytes are a promise, so a row here never changes.
#[test]
fn golden_items_have_the_bytes_that_the_crate_gives_them() {
    let rows: [(CBOR, &str); 14] = [
        (u64::MAX.into(), "1bffffffffffffffff"),
        (i64::MIN.into(), "3b7fffffffffffffff"),
        (1.5.into(), "f93e00"),
        (2.0.into(), "02"),
        (1.1.into(), "fb3ff199999999999a"),
        (f64::NAN.into(), "f97e00"),
        (CBOR::to_byte_string([1, 2]), "420102"),
        ("é".into(), "62c3a9"),
        (false.into(), "f4"),
        (true.into(), "f5"),
        (CBOR::null(), "f6"),
        (vec![1, 2].into(), "820102"),
        (map([("a".into(), 1.into()), ((-1).into(), 2.into()), (24.into(), 3.into())]), "a31818032002616101"),
        (CBOR::to_tagged_value(200, CBOR::to_tagged_value(201, 0.5)), "d8c8d8c9f93800"),
    ];
    for (item, spelled) in rows {
        let wire = bytes(spelled);
        assert_eq!(item.to_cbor_data(), wire);
        assert_eq!((to_vec(&item).unwrap(), cdep::to_vec(&item).unwrap()), (wire.clone(), wire.clone()));
        assert_eq!(from_slice::<CBOR>(&wire).unwrap(), item);
        assert_eq!(cdep::from_slice::<CBOR>(&wire).unwrap(), item);
    }
    let (item, wire) = (map([("w".into(), 1.5.into())]), bytes("a16177fb3ff8000000000000"));
    assert_eq!(dag::to_vec(&item).unwrap(), wire);
    assert_eq!(dag::from_slice::<CBOR>(&wire).unwrap(), item);
}

#[test]
fn text_follows_the_profile_of_the_call() {
    let item = CBOR::from("e\u{301}");
    assert_eq!(to_vec(&item).unwrap(), bytes("62c3a9"));
    assert_eq!(cdep::to_vec(&item).unwrap(), bytes("6365cc81"));
    assert_eq!(cdep::from_slice::<CBOR>(&bytes("6365cc81")).unwrap(), item);
    assert_eq!(fault(from_slice::<CBOR>(&bytes("6365cc81"))), (NotNfc, 0));
    assert_eq!(cdep::to_vec(&CBOR::to_tagged_value(201, item.clone())).unwrap(), bytes("d8c962c3a9"));
    // The crate keeps these keys in the other order, which is that of their NFC.
    let keys = map([(item, 0.into()), ("aaa".into(), 1.into())]);
    assert_eq!(cdep::to_vec(&keys).unwrap(), bytes("a263616161016365cc8100"));
}

#[test]
fn a_float_that_the_crate_would_reduce_is_read_only_leniently() {
    let error = cdep::from_slice::<CBOR>(&bytes("81f94000")).unwrap_err();
    let message = "`dcbor::CBOR` cannot hold this float, which it would turn into an integer at byte 1 ([0])";
    assert_eq!((error.kind(), &*error.to_string()), (UnreducedFloat, message));
    assert_eq!(fault(cdep::from_slice::<CBOR>(&bytes("f98000"))), (UnreducedFloat, 0));
    assert_eq!(fault(dag::from_slice::<CBOR>(&bytes("fb4000000000000000"))), (UnreducedFloat, 0));
    assert_eq!(cdep::from_slice_lenient::<CBOR>(&bytes("f94000")).unwrap(), CBOR::from(2));
    assert_eq!(cdep::to_vec(&CBOR::from(Simple::Float(2.0))).unwrap(), [2]);

    let minus_two_to_64 = bytes("fadf800000");
    assert_eq!(fault(from_slice::<CBOR>(&minus_two_to_64)), (OutOfRange, 0));
    assert_eq!(fault(from_slice_lenient::<CBOR>(&minus_two_to_64)), (OutOfRange, 0));
}

#[test]
fn keys_that_the_crate_would_merge_are_refused() {
    let text = bytes("a262c3a9006365cc8101");
    assert_eq!(fault(cdep::from_slice::<CBOR>(&text)), (DuplicateKey, 5));
    assert_eq!(fault(dag::from_slice_lenient::<CBOR>(&text)), (DuplicateKey, 5));
    assert_eq!(fault(cdep::from_slice_lenient::<CBOR>(&bytes("a20200f9400001"))), (DuplicateKey, 3));
}

#[test]
fn what_the_profile_forbids_is_not_written() {
    let wide = CBOR::from(CBORCase::Negative(u64::MAX));
    assert_eq!(fault(to_vec(&wide)), fault(from_slice::<CBOR>(&bytes("3bffffffffffffffff"))));
    assert_eq!(cdep::to_vec(&wide).unwrap(), bytes("3bffffffffffffffff"));
    assert_eq!(fault(to_vec(&CBOR::to_tagged_value(1, "noon"))).0, InvalidTagContent);
    assert_eq!(
        fault(cdep::to_vec(&CBOR::to_tagged_value(2, CBOR::to_byte_string([1])))).0,
        NonShortestBignum
    );
    assert_eq!(fault(dag::to_vec(&CBOR::to_tagged_value(7, 0))).0, UnsupportedTag);
    assert_eq!(fault(dag::to_vec(&map([(1.into(), 2.into())]))).0, NonTextKey);
    assert_eq!(fault(dag::to_vec(&CBOR::from(f64::NAN))).0, NonFiniteFloat);
}

#[test]
fn undefined_is_refused() {
    assert_eq!(fault(from_slice_lenient::<CBOR>(&bytes("81f7"))), (UnsupportedSimple, 1));
}

#[test]
fn depth_is_limited_in_both_directions() {
    for level in [&[0x81][..], &[0xc6], &[0xa1, 0x00]] {
        let nested = |depth| [level.repeat(depth), vec![0]].concat();
        let item: CBOR = from_slice(&nested(128)).unwrap();
        assert_eq!(to_vec(&item).unwrap(), nested(128));
        assert_eq!(fault(Options::new().max_depth(127).to_vec(&item)).0, DepthLimit);
        assert_eq!(fault(from_slice::<CBOR>(&nested(100_000))), (DepthLimit, 128 * level.len()));
    }
}

#[test]
fn the_schema_is_any() {
    assert_eq!(cddl::schema::<CBOR>(), cddl::schema::<dcbor_runtime::Value>());
}

/// It is written under tag 7, and its conversion takes the retired tag 6 too.
#[derive(Clone, Debug, PartialEq)]
struct Legacy(u8);

impl From<Legacy> for CBOR {
    fn from(value: Legacy) -> Self {
        Self::to_tagged_value(7, value.0)
    }
}

impl TryFrom<CBOR> for Legacy {
    type Error = dcbor::Error;

    fn try_from(cbor: CBOR) -> dcbor::Result<Self> {
        match cbor.into_case() {
            CBORCase::Tagged(tag, content) if matches!(tag.value(), 6 | 7) => content.try_into().map(Self),
            _ => Err("not a legacy number".into()),
        }
    }
}

#[derive(Dcbor, Debug, PartialEq)]
struct Moved {
    #[dcbor(key = 1, with = via_dcbor)]
    legacy: Legacy,
    #[dcbor(key = 2, each = via_dcbor)]
    date: Option<Date>,
}

#[test]
fn golden_a_converted_field_is_its_cbor() {
    let moved = Moved { legacy: Legacy(3), date: Some(Date::from_timestamp(1.5)) };
    let wire = bytes("a201c70302c1f93e00");
    assert_eq!(to_vec(&moved).unwrap(), wire);
    assert_eq!(from_slice::<Moved>(&wire).unwrap(), moved);
}

#[test]
fn only_lenient_decoding_takes_what_the_value_does_not_write() {
    let error = from_slice::<Moved>(&bytes("a101c603")).unwrap_err();
    assert_eq!(error.to_string(), "the value that was read encodes to other bytes at byte 2 (.legacy)");
    assert_eq!(
        from_slice_lenient::<Moved>(&bytes("a101c603")).unwrap(),
        Moved { legacy: Legacy(3), date: None }
    );
}

#[test]
fn an_error_of_the_conversion_has_its_place() {
    let error = from_slice::<Moved>(&bytes("a10103")).unwrap_err();
    assert_eq!((error.kind(), &*error.to_string()), (Custom, "not a legacy number at byte 2 (.legacy)"));
}

/// The manual warns of this, and should stop if the crate mends it.
#[test]
#[should_panic(expected = "No such local time")]
fn the_panic_of_a_date_is_passed_on() {
    drop(from_slice::<Moved>(&bytes("a201c70302c11b0010000000000000")));
}
