//! What lenient calls say of a fault, and where.

use dcbor_runtime::{Decode, Decoder, Embedded, EmbeddedSeq, Error, ErrorKind, ItemType, Profile, Value};
use dcbor_runtime::{Verbatim, cdep, from_slice, from_slice_lenient, take_from_slice_lenient};
use std::collections::BTreeSet;
use support::samples::Pair;
use support::{bytes, fault, message};

#[test]
fn an_offset_is_that_of_the_input_and_not_of_the_sorted_map() {
    let wire = bytes("a2 6162 6178 6161 01");
    assert_eq!(message(from_slice_lenient::<Pair>(&wire)), "expected an integer, found text at byte 3 (.b)");
    assert_eq!(fault(cdep::from_slice_lenient::<Pair>(&wire)), (ErrorKind::WrongType, 3));
    assert_eq!(fault(take_from_slice_lenient::<Pair>(&wire)), (ErrorKind::WrongType, 3));
}

#[test]
fn faults_of_keys_and_elements_point_at_them() {
    let fault_of = |hex| fault(from_slice_lenient::<(u8, Pair)>(&bytes(hex)));
    assert_eq!(fault_of("9f 1800 a3 780163 00 6162 00 6161 00 ff"), (ErrorKind::UnknownKey, 4));
    assert_eq!(fault_of("9f 1800 a1 6162 00 ff"), (ErrorKind::MissingKey, 3));
    let set = bytes("d90102 9f 1801 02 190001 ff");
    assert_eq!(fault(from_slice_lenient::<BTreeSet<u8>>(&set)), (ErrorKind::DuplicateKey, 7));
    assert_eq!(fault(from_slice_lenient::<u8>(&bytes("da0000d9f7 f5"))), (ErrorKind::WrongType, 5));
}

#[test]
fn a_negative_key_is_quoted_down_to_the_least() {
    let repeated = |key| message(cdep::canonicalize(&bytes(&format!("a2 {key} 00 {key} 00"))));
    assert_eq!(repeated("26"), "key -7, first met at byte 1, is repeated at byte 3");
    assert!(repeated("3bffffffffffffffff").starts_with("key -18446744073709551616, "));
}

#[test]
fn an_embedded_item_is_said_to_be_strict() {
    assert_eq!(
        message(from_slice_lenient::<Embedded<Value>>(&bytes("45 a2 0200 0100"))),
        "key 1 is out of order at byte 4: an embedded item is read strictly; `Verbatim` takes one from any encoder"
    );
    assert_eq!(
        message(from_slice_lenient::<EmbeddedSeq<u8>>(&bytes("5f 4100 40 5801 f5 ff"))),
        "expected an integer, found a boolean at byte 6 ([1])"
    );
}

#[test]
fn an_error_may_be_used_across_catch_unwind() {
    let error = from_slice_lenient::<u8>(b"\x18\x01\x00").unwrap_err();
    assert_eq!(std::panic::catch_unwind(|| error.offset()).unwrap(), 2);
    assert_eq!(std::panic::catch_unwind(move || error.kind()).unwrap(), ErrorKind::TrailingBytes);
}

#[derive(Debug, PartialEq)]
struct Described(u8);

impl<'de> Decode<'de> for Described {
    fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
        decoder.tagged(55799).map(Self)
    }
}

#[test]
fn a_hand_written_decoder_gets_the_tag_55799_that_it_needs() {
    assert_eq!(from_slice_lenient::<Described>(&bytes("d9d9f7 01")).unwrap(), Described(1));
    assert_eq!(**from_slice::<Verbatim<Box<Described>>>(&bytes("45 d9d9f7 1801")).unwrap(), Described(1));
    assert_eq!(fault(from_slice_lenient::<Described>(&bytes("d9d9f7 f5"))), (ErrorKind::WrongType, 3));
}

#[test]
fn second_tries_with_the_tag_do_not_multiply() {
    #[derive(Debug)]
    struct Onion;

    impl<'de> Decode<'de> for Onion {
        fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
            let inner: Verbatim<Self> = match decoder.peek()? {
                ItemType::Tag(number) => decoder.tagged(number)?,
                _ => decoder.decode()?,
            };
            Ok(inner.into_inner())
        }
    }
    let wrap = |inner: Vec<u8>, _| [bytes("d9d9f7"), support::model::string(2, &inner)].concat();
    let wire = (0..60).fold(vec![0xf5], wrap);
    assert_eq!(fault(from_slice_lenient::<Onion>(&wire)), (ErrorKind::WrongType, wire.len() - 1));
}
