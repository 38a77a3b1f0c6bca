//! Other encoders' spellings that the derive has a part in.

use dcbor_runtime::{Dcbor, Decode, Decoder, Error, ErrorKind, Profile, Value, cdep, from_slice_lenient};
use std::collections::BTreeSet;
use support::bytes;

#[test]
fn null_is_none_where_a_hand_written_content_refuses_it() {
    #[derive(Debug, PartialEq)]
    struct Hand(u8);
    impl<'de> Decode<'de> for Hand {
        fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
            decoder.decode().map(Self)
        }
    }
    #[derive(Decode, Debug, PartialEq)]
    struct Holder<T> {
        u: Option<T>,
    }
    let null = bytes("a1 61'u' f6");
    assert_eq!(from_slice_lenient::<Holder<Hand>>(&null).unwrap().u, None);
    assert_eq!(from_slice_lenient::<Holder<Value>>(&null).unwrap().u, Some(Value::Null));
    assert_eq!(
        from_slice_lenient::<Holder<Hand>>(&bytes("a1 61'u' f5")).unwrap_err().kind(),
        ErrorKind::WrongType
    );
    assert_eq!(dcbor_runtime::from_slice::<Holder<Hand>>(&null).unwrap_err().kind(), ErrorKind::WrongType);
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(untagged)]
enum Either<A, B> {
    A(A),
    B(B),
}

#[test]
fn an_untagged_variant_takes_what_its_type_takes_alone() {
    let (array, set) = (bytes("820102"), bytes("d90102 820102"));
    assert_eq!(from_slice_lenient::<Either<String, Vec<u8>>>(&array).unwrap(), Either::B(vec![1, 2]));
    assert_eq!(from_slice_lenient::<Either<String, BTreeSet<u8>>>(&set).unwrap(), Either::B([1, 2].into()));
    assert_eq!(cdep::from_slice_lenient::<Either<String, f64>>(&[2]).unwrap(), Either::B(2.0));
    let nested = from_slice_lenient::<Either<bool, Either<String, [u8; 2]>>>(&array);
    assert_eq!(nested.unwrap(), Either::B(Either::B([1, 2])));
    let error = dcbor_runtime::from_slice::<Either<String, Vec<u8>>>(&array).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::UnknownVariant);
}

#[test]
fn a_variant_keeps_the_heads_that_it_takes_strictly() {
    assert_eq!(from_slice_lenient::<Either<Vec<u8>, Vec<u16>>>(&bytes("8101")).unwrap(), Either::B(vec![1]));
}

#[test]
fn a_spelling_that_two_variants_could_take_is_refused() {
    let error = from_slice_lenient::<Either<Vec<u8>, uuid::Uuid>>(&bytes("8101")).unwrap_err();
    assert_eq!(error.to_string(), "no variant takes an array at byte 0");
}
