//! The only tag is 42, around a CID. So integers end at 64 bits.

use crate::helpers::*;
use dcbor_runtime::ErrorKind::{InvalidLink, NonShortestHead, Truncated, UnsupportedTag};
use dcbor_runtime::{Dcbor, Decode, DecodeOwned, Decoder, Encode, Encoder, Error, Profile};
use dcbor_runtime::{Tagged, Value, cdep, codecs, dag};
use num_bigint::BigInt;
use std::collections::BTreeSet;
use std::net::{IpAddr, Ipv6Addr};
use std::time::{Duration, SystemTime};

type Link = Tagged<42, Vec<u8>>;

/// The link around the content of a byte string.
fn link_of(content: &str) -> String {
    hex::encode(cdep::to_vec(&Tagged::<42, _>(bytes(content))).unwrap())
}

#[test]
fn a_link_holds_a_cid_of_either_version() {
    let cids = [
        format!("1220 {DIGEST}"),
        format!("01 71 12 20 {DIGEST}"),
        // Filecoin's BLAKE2b-256.
        format!("01 71 a0e402 20 {DIGEST}"),
        "01 55 00 00".into(),
        "01 ffffffffffffffff7f 00 01 aa".into(),
        format!("01 55 00 8001 {}", DIGEST.repeat(4)),
    ];
    for cid in cids {
        let content = format!("00 {cid}");
        assert_codes::<Link>(Tagged(bytes(&content)), &link_of(&content));
        assert_codes(Value::tag(42, &bytes(&content)[..]), &link_of(&content));
    }
}

#[test]
fn a_link_can_borrow() {
    let input = bytes(&link());
    let Tagged::<42, &[u8]>(content) = dag::from_slice(&input).unwrap();
    assert!(std::ptr::eq(content, &input[4..]));
}

#[test]
fn any_other_content_of_tag_42_is_refused() {
    let contents = [
        String::new(),
        "00".into(),
        // No leading `00`, or another byte there.
        format!("01711220 {DIGEST}"),
        format!("01 01711220 {DIGEST}"),
        // The digest is not of its length.
        format!("00 01711221 {DIGEST}"),
        format!("00 01711220 {DIGEST} 00"),
        format!("00 1220 {DIGEST} 00"),
        format!("00 121f {}", &DIGEST[2..]),
        // Version 0 spelled out, and a reserved version.
        format!("00 00701220 {DIGEST}"),
        format!("00 02711220 {DIGEST}"),
        // A varint is not shortest, has ten bytes, or is cut off.
        "00 8100 55 00 00".into(),
        "00 01 d500 00 00".into(),
        "00 01 55 8000 00".into(),
        "00 01 55 00 8000".into(),
        "00 01 ffffffffffffffffff01 00 00".into(),
        "00 01 55 80".into(),
    ];
    for content in contents {
        let spelled = format!("81 {}", link_of(&content));
        assert_beyond_repair::<[Link; 1]>(&spelled, InvalidLink, 1);
        let error = unwritable::<[Link]>(&[Tagged(bytes(&content))]);
        assert_eq!(error.to_string(), "link is not 00 and one valid CID at byte 1 ([0])");
        assert_eq!(unwritable(&Value::tag(42, &bytes(&content)[..])).kind(), InvalidLink);
        cdep::validate(&bytes(&spelled)).unwrap();
    }
    assert_beyond_repair::<Link>("d82a 61'a'", InvalidLink, 0);
    assert_beyond_repair::<Link>("d82a 85 00 01 00 00 00", InvalidLink, 0);
    assert_eq!(unwritable(&Tagged::<42, _>("a")).kind(), InvalidLink);
    assert_beyond_repair::<Link>("d82a 45 00 01 55 00", Truncated, 7);
}

#[test]
fn a_link_with_wide_heads_or_in_chunks_is_rewritten() {
    assert_invalid::<Link>("d9002a 45 0001550000", NonShortestHead, 0);
    assert_rewritten("d9002a 5805 0001550000", "d82a 45 0001550000");
    assert_rewritten("d82a 5f 42 0001 43 550000 ff", "d82a 45 0001550000");
}

#[test]
fn no_other_tag_is_read_dropped_or_written() {
    for spelled in ["c0 60", "c1 00", "d818 41 00", "d8c9 00", "d90102 80", "d9d9f7 80"] {
        assert_beyond_repair::<BTreeSet<u8>>(spelled, UnsupportedTag, 0);
        assert_eq!(unwritable(&cdep::from_slice::<Value>(&bytes(spelled)).unwrap()).kind(), UnsupportedTag);
    }
    assert_eq!(
        unreadable::<Value>("82 00 d818 41 00").to_string(),
        "tag 24 is not allowed in DAG-CBOR at byte 2 ([1]): the only tag is 42, a link"
    );
}

/// A `T` under a tag that is chosen at run time.
struct ByHand<const N: u64, T>(T);

impl<const N: u64, T: Encode> Encode for ByHand<N, T> {
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        encoder.tagged(N, &self.0)
    }
}

impl<'de, const N: u64, T: Decode<'de>> Decode<'de> for ByHand<N, T> {
    fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
        decoder.tagged(N).map(Self)
    }
}

#[test]
fn a_hand_written_impl_meets_the_same_rules_at_run_time() {
    assert_eq!(dag::to_vec(&ByHand::<42, _>(b"\0\x01\x55\0\0")).unwrap(), bytes("d82a 45 0001550000"));
    assert_eq!(unwritable(&ByHand::<42, _>(b"\0")).kind(), InvalidLink);
    assert_eq!(unreadable::<ByHand<42, Vec<u8>>>("d82a 41 00").kind(), InvalidLink);
    assert_eq!(unwritable(&ByHand::<7, _>(0u8)).kind(), UnsupportedTag);
    assert_eq!(unreadable::<ByHand<7, u8>>("c7 00").kind(), UnsupportedTag);
    assert_eq!(fault(dag::to_vec(&ByHand::<42, _>(Tagged::<7, u8>(0)))), (UnsupportedTag, 2));
}

#[test]
fn integers_take_all_of_the_basic_range() {
    assert_codes(u128::from(u64::MAX), "1b ffffffffffffffff");
    assert_codes(-(1i128 << 64), "3b ffffffffffffffff");
    assert_codes(BigInt::from(-1) << 64u8, "3b ffffffffffffffff");
    assert_codes(Value::Integer(-(1 << 64)), "3b ffffffffffffffff");
}

#[test]
fn a_bignum_is_folded_if_it_fits() {
    assert_invalid::<u128>("c2 41 01", UnsupportedTag, 0);
    assert_rewritten("83 c2 41 01 c2 40 c3 49 00ffffffffffffffff", "83 01 00 3bffffffffffffffff");
    assert_beyond_repair::<u128>("c2 49 010000000000000000", UnsupportedTag, 0);
    assert_beyond_repair::<i128>("c3 4a 00010000000000000000", UnsupportedTag, 0);
}

/// Writing the value fails with this advice, and so does reading its type from any item.
#[track_caller]
fn assert_advised<T: Encode + DecodeOwned>(value: T, input: &str, advice: &str) {
    let lenient = dag::from_slice_lenient::<T>(&bytes(input)).map(drop).unwrap_err();
    for error in [unwritable(&value), unreadable::<T>(input), lenient] {
        assert_eq!(error.kind(), UnsupportedTag);
        assert!(error.to_string().contains(advice), "{error}");
    }
    assert_eq!(dag::to_vec(&None::<T>).unwrap(), [0xf6]);
}

#[test]
fn a_library_type_that_needs_a_tag_fails_with_the_way_out() {
    assert_advised(SystemTime::UNIX_EPOCH, "00", "`codecs::unix_seconds`");
    assert_advised(Duration::ZERO, "00", "its milliseconds");
    assert_advised(uuid::Uuid::nil(), &format!("50 {}", &DIGEST[32..]), "its 16 bytes");
    assert_advised(IpAddr::from([127, 0, 0, 1]), "44 7f000001", "its octets");
    assert_advised(Ipv6Addr::LOCALHOST, "00", "its octets");
    assert_advised(1u128 << 64, "c2 49 010000000000000000", "from -2^64 to 2^64-1");
    assert_advised(BigInt::from(-1) << 65u8, "c3 49 010000000000000000", "from -2^64 to 2^64-1");
}

#[test]
fn the_ways_out_work() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Event(#[dcbor(with = codecs::unix_seconds)] SystemTime, [u8; 4]);
    assert_codes(
        Event(SystemTime::UNIX_EPOCH + Duration::from_secs(60), [127, 0, 0, 1]),
        "82 183c 44 7f000001",
    );
}
