//! Hand-written `Decode` impls: honest ones, and ones that stop early, swallow errors or panic.

use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{Decode, Decoder, Error, ItemType, Profile, Raw, from_slice};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use support::*;

/// Defines a type whose `decode` is the given body.
macro_rules! by_hand {
    ($name:ident($content:ty), |$decoder:ident| $body:expr) => {
        #[derive(Debug, PartialEq)]
        struct $name($content);
        impl<'de> Decode<'de> for $name {
            fn decode<P: Profile>($decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
                let content: Result<$content, Error> = $body;
                content.map($name)
            }
        }
    };
}

by_hand!(Pair([u8; 2]), |decoder| {
    let mut array = decoder.array()?;
    let pair = [array.item()?, array.item()?];
    assert!(array.remaining() <= 1);
    array.end().map(|()| pair)
});

by_hand!(Entries(Vec<(i8, bool)>), |decoder| {
    let mut map = decoder.map()?;
    let mut entries = Vec::with_capacity(map.remaining());
    while let Some(key) = map.key()? {
        entries.push((key, map.value()?));
    }
    map.end().map(|()| entries)
});

#[test]
fn peek_names_the_item_and_leaves_it_unread() {
    by_hand!(Peeked(ItemType), |decoder| decoder
        .peek()
        .and_then(|peeked| decoder.decode::<Raw>().map(|_| peeked)));
    use ItemType::*;
    let peeked: [Peeked; 10] = from_slice(&bytes("8a 00 20 f93e00 40 60 80 a0 d82000 f4 f6")).unwrap();
    let expected = [Integer, Integer, Float, Bytes, Text, Array, Map, Tag(32), Bool, Null];
    assert_eq!(peeked, expected.map(Peeked));
    assert_eq!(read_faults::<Peeked>("f7"), both(UnsupportedSimple));
    assert_eq!(read_faults::<Peeked>(""), both(Truncated));
}

#[test]
fn an_array_is_read_to_its_end_and_no_further() {
    assert_eq!(from_slice::<(Pair, u8)>(&bytes("82 820102 03")).unwrap(), (Pair([1, 2]), 3));
    let message = "expected a length of more than 1, found 1 at byte 1 ([0])";
    assert_refused::<(Pair, u8)>("82 8101 03", WrongLength, message);
    assert_refused::<Pair>("83 010203", WrongLength, "expected a length of 2, found 3 at byte 0");
    assert_refused::<Pair>("82 01 f6", WrongType, "expected an integer, found null at byte 2 ([1])");
}

#[test]
fn the_decoder_checks_the_order_of_keys() {
    assert_eq!(from_slice::<Entries>(&bytes("a2 01f4 20f5")).unwrap().0, [(1, false), (-1, true)]);
    assert_refused::<Entries>("a2 20f5 01f4", MisplacedKey, "key 1 is out of order at byte 3");
    assert_refused::<Entries>("a2 01f5 01f4", DuplicateKey, "key 1 is repeated at byte 3");
    assert_refused::<Entries>("a1 01 00", WrongType, "expected a boolean, found an integer at byte 2 ([1])");
}

#[test]
fn a_length_is_believed_only_as_far_as_the_input_goes() {
    assert_eq!(read_faults::<Entries>("bb 7fffffffffffffff 01f4"), both(Truncated));
    assert_eq!(read_faults::<Pair>("9b 0000000100000002 01 02"), both(Truncated));
}

#[test]
fn entries_that_are_left_unread_are_unknown() {
    by_hand!(Empty(()), |decoder| decoder.map()?.end());
    assert_eq!(read_faults::<Empty>("a0"), [None; 2]);
    assert_refused::<Empty>("a1 01 00", UnknownKey, "key 1 is unknown at byte 1");
}

#[test]
fn keys_and_values_must_alternate() {
    by_hand!(ValueFirst(u8), |decoder| decoder.map()?.value());
    by_hand!(TwoKeys(Option<u8>), |decoder| {
        let mut map = decoder.map()?;
        map.key::<u8>().and_then(|_| map.key())
    });
    by_hand!(NoValue(()), |decoder| {
        let mut map = decoder.map()?;
        map.key::<u8>().and_then(|_| map.end())
    });
    assert_eq!(read_faults::<ValueFirst>("a1 00 01"), both(BrokenCodec));
    assert_eq!(read_faults::<TwoKeys>("a1 00 01"), both(BrokenCodec));
    assert_eq!(read_faults::<NoValue>("a1 00 01"), both(BrokenCodec));
}

#[test]
fn ok_without_a_whole_item_is_an_error() {
    by_hand!(Nothing(()), |_decoder| Ok(()));
    by_hand!(Unended(u8), |decoder| decoder.array()?.item());
    assert_eq!(read_faults::<Nothing>("00"), both(BrokenCodec));
    assert_eq!(read_faults::<(Unended, u8)>("82 82 00 01"), both(BrokenCodec));
}

#[test]
fn a_swallowed_error_still_fails_the_call() {
    by_hand!(OrZero(u8), |decoder| decoder.decode().or(Ok(0)));
    by_hand!(Retries(bool), |decoder| {
        let mut array = decoder.array()?;
        let item = array.item::<u8>().map(|_| false).or_else(|_| array.item());
        array.end().and(item)
    });
    assert_eq!(read_faults::<OrZero>("1800"), both(BrokenCodec));
    assert_eq!(read_faults::<Retries>("81 f5"), both(BrokenCodec));
    assert_eq!(read_faults::<Retries>("82 f5 f5"), both(BrokenCodec));
}

#[test]
fn nothing_is_read_after_a_caught_panic() {
    by_hand!(Panics(()), |decoder| decoder.array().and_then(|_| resume_unwind(Box::new(()))));
    by_hand!(CarriesOn(()), |decoder| {
        let mut array = decoder.array()?;
        assert!(catch_unwind(AssertUnwindSafe(|| array.item::<Panics>())).is_err());
        array.end()
    });
    assert_eq!(read_faults::<CarriesOn>("81 80"), both(BrokenCodec));
}

#[test]
fn a_custom_error_gets_its_place_and_path() {
    by_hand!(Refuses(()), |decoder| decoder.decode::<u8>().and(Err(Error::custom("not today"))));
    assert_refused::<(u8, Refuses)>("82 00 00", Custom, "not today at byte 2 ([1])");
}

#[test]
fn hand_written_recursion_meets_the_depth_limit() {
    by_hand!(InPlace(Box<InPlace>), |decoder| decoder.decode());
    by_hand!(Nested(Box<Nested>), |decoder| decoder.array()?.item());
    assert_eq!(read_faults::<InPlace>("00"), both(DepthLimit));
    assert_eq!(read_faults::<Nested>(&"81".repeat(1000)), both(DepthLimit));
}
