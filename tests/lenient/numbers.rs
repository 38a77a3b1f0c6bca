//! Floats that lenient decoding takes for integers and for times.

use dcbor_runtime::ErrorKind::{DuplicateKey, UnknownKey, UnknownVariant, WrongType};
use dcbor_runtime::codecs::{unix_millis, unix_seconds};
use dcbor_runtime::{Dcbor, Decode, DecodeOwned, Decoder, Error, ErrorKind, Profile, Serde, cdep, dag};
use num_bigint::BigInt;
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::num::NonZeroU8;
use std::time::{Duration, SystemTime, UNIX_EPOCH};
use support::cases::for_all;
use support::model::{head, head_of_width};
use support::{bytes, fault, lenient, message};

/// Under dCBOR the rewriting has turned most whole floats into integers, so these tests use CDEP.
fn read<T: DecodeOwned>(spelled: &str) -> Result<T, ErrorKind> {
    cdep::from_slice_lenient(&bytes(spelled)).map_err(|error| error.kind())
}

fn double(value: f64) -> Vec<u8> {
    head_of_width(7, value.to_bits(), 8)
}

#[test]
fn a_whole_float_is_an_integer_in_every_profile() {
    assert_eq!(lenient("f94000"), Ok(2u64));
    assert_eq!(lenient("f9c000"), Ok(-2i8));
    assert_eq!(lenient("f98000"), Ok(0u8));
    assert_eq!(lenient("fa5f800000"), Ok(1u128 << 64));
    assert_eq!(lenient("faff000000"), Ok(i128::MIN));
    assert_eq!(lenient("82 f93c00 02"), Ok(vec![1u8, 2]));
    assert_eq!(dag::from_slice_lenient::<u64>(&bytes("f94000")).unwrap(), 2);
    assert_eq!(fault(cdep::from_slice::<u64>(&bytes("f94000"))), (WrongType, 0));
    assert_eq!(fault(dag::from_slice::<u64>(&double(2.0))), (WrongType, 0));
}

#[test]
fn a_float_that_the_type_does_not_hold_has_the_wrong_type() {
    for spelled in ["f93e00", "f95c00", "f9bc00", "f97c00", "f97e00", "f90001"] {
        let error = message(cdep::from_slice_lenient::<u8>(&bytes(spelled)));
        assert_eq!(error, "expected an integer, found a float at byte 0");
    }
    assert_eq!(read::<NonZeroU8>("f90000"), Err(WrongType));
    assert_eq!(read::<NonZeroU8>("f93c00"), Ok(NonZeroU8::MIN));
    assert_eq!(read::<u64>("fa5f800000"), Err(WrongType));
    assert_eq!(read::<i128>("fa7f000000"), Err(WrongType));
}

#[test]
fn any_float_is_the_integer_that_its_digits_spell() {
    fn check<T: DecodeOwned + TryFrom<BigInt> + PartialEq + Debug>(value: f64) {
        let whole = (value.fract() == 0.0).then(|| format!("{value:.0}").parse::<BigInt>().unwrap());
        let expected = whole.and_then(|whole| T::try_from(whole).ok());
        assert_eq!(cdep::from_slice_lenient::<T>(&double(value)).ok(), expected, "{value:e}");
    }
    let check_each = |value| {
        for check in [check::<u8>, check::<i16>, check::<u64>, check::<i64>, check::<u128>, check::<i128>] {
            check(value);
        }
        check::<BigInt>(value);
    };
    for power in (-2..130).chain([1023]).map(|exponent| 2f64.powi(exponent)) {
        [power, power.next_down(), power.next_up()].into_iter().flat_map(|it| [it, -it]).for_each(check_each);
    }
    for_all(2, false, |source| check_each(source.draw()));
}

#[test]
fn two_spellings_of_one_key_collide() {
    assert_eq!(read::<BTreeMap<u8, u8>>("a1 f93c00 00"), Ok([(1, 0)].into()));
    assert_eq!(read::<BTreeMap<u8, u8>>("a2 01 00 f93c00 00"), Err(DuplicateKey));
    let entries = (0..200).flat_map(|key| [head(0, key), vec![0]].concat()).collect();
    let wide = [head(5, 201), entries, double(7.0), vec![0]].concat();
    assert_eq!(fault(cdep::from_slice_lenient::<BTreeMap<u8, u8>>(&wide)).0, DuplicateKey);
}

#[test]
fn a_float_chooses_no_field_and_no_variant() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Keyed {
        #[dcbor(key = 1)]
        a: Option<u8>,
    }
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(repr)]
    #[repr(u8)]
    enum Repr {
        One = 1,
    }
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(array)]
    enum Open {
        #[dcbor(key = 1)]
        One(u8),
        #[dcbor(other)]
        Other((u8, u8)),
    }
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(untagged)]
    enum Closed {
        Whole(u8),
        Text(String),
    }
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(untagged)]
    enum Signed {
        Whole(u8),
        #[dcbor(other)]
        Other(i8),
    }
    #[derive(Debug, PartialEq)]
    struct ByHand(u8);
    impl<'de> Decode<'de> for ByHand {
        fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
            let mut map = decoder.map()?;
            let value = map.key::<u8>().and_then(|_| map.value())?;
            map.end().map(|()| Self(value))
        }
    }
    assert_eq!(read::<Keyed>("a1 f93c00 00"), Err(UnknownKey));
    assert_eq!(read::<Repr>("f93c00"), Err(WrongType));
    assert_eq!(read::<Open>("82 f93c00 00"), Err(WrongType));
    assert_eq!(read("82 02 f93c00"), Ok(Open::Other((2, 1))));
    assert_eq!(read::<Closed>("f93c00"), Err(UnknownVariant));
    assert_eq!(read::<Signed>("f93c00"), Err(WrongType));
    assert_eq!(read::<ByHand>("a1 f93c00 00"), Err(WrongType));
    assert_eq!(read("a1 01 f93c00"), Ok(ByHand(1)));
    assert_eq!(read::<Serde<u8>>("f93c00"), Err(WrongType));
    assert_eq!(read::<Serde<i128>>("f93c00"), Err(WrongType));
}

#[test]
fn unix_seconds_takes_a_bare_float_as_tag_1_does() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Claims {
        #[dcbor(key = 4, with = unix_seconds)]
        expires: SystemTime,
    }
    assert_eq!(lenient("a104f93e00"), Ok(Claims { expires: UNIX_EPOCH + Duration::from_millis(1500) }));
    assert_eq!(fault(cdep::from_slice::<Claims>(&bytes("a104f93e00"))), (WrongType, 2));
    let check = |value: f64| {
        let float = hex::encode(double(value));
        let tagged = read::<SystemTime>(&format!("c1 {float}")).map_err(|_| WrongType);
        assert_eq!(read::<Claims>(&format!("a1 04 {float}")).map(|claims| claims.expires), tagged, "{value}");
    };
    [1.7e9, 1_700_000_000.123, -0.25, 1e-12, 1e300, f64::NAN].into_iter().for_each(check);
    for_all(1, false, |source| check(source.draw()));
}

#[test]
fn unix_millis_takes_only_a_whole_float() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Millis(#[dcbor(with = unix_millis)] SystemTime);
    assert_eq!(lenient("f94000"), Ok(Millis(UNIX_EPOCH + Duration::from_millis(2))));
    assert_eq!(lenient::<Millis>("f93e00"), Err(WrongType));
}
