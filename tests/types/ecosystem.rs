//! uuid, num-bigint, bytes and indexmap.

use ::bytes::{Bytes, BytesMut};
use dcbor_runtime::{DecodeOwned, ErrorKind, MaxLen, Options, cdep, from_slice, to_vec};
use indexmap::{IndexMap, IndexSet};
use num_bigint::{BigInt, BigUint};
use support::{bytes, codes_as, refusal};
use uuid::Uuid;

const ID: Uuid = Uuid::from_u128(0x8c8a8d48_c00f_4220_9cf8_b75a882bf586);

#[test]
fn a_uuid_is_its_bytes_under_tag_37() {
    codes_as(ID, "d825 50 8c8a8d48c00f42209cf8b75a882bf586");
    assert_eq!(Uuid::MAX_LEN, 19);
    assert_eq!(refusal::<Uuid>("50 8c8a8d48c00f42209cf8b75a882bf586"), ErrorKind::WrongTag);
    assert_eq!(refusal::<Uuid>("d825 41 00"), ErrorKind::WrongLength);
}

#[test]
fn big_integers_are_basic_where_they_can_be() {
    codes_as(BigUint::ZERO, "00");
    codes_as(BigInt::ZERO, "00");
    codes_as(BigInt::from(-1), "20");
    codes_as(BigUint::from(u64::MAX), "1bffffffffffffffff");
    codes_as(BigInt::from(i64::MIN), "3b7fffffffffffffff");
}

#[test]
fn larger_integers_are_bignums() {
    let power = |exponent: u32| BigInt::from(1) << exponent;
    codes_as(BigUint::from(1u128 << 64), "c2 49 010000000000000000");
    codes_as(-power(64) - 1, "c3 49 010000000000000000");
    codes_as(power(128), "c2 51 0100000000000000000000000000000000");
    codes_as(-power(128), "c3 50 ffffffffffffffffffffffffffffffff");
    codes_as(-power(128) - 1, "c3 51 0100000000000000000000000000000000");
}

#[test]
fn a_65_bit_negative_follows_the_profile() {
    let value = BigInt::from(-(1i128 << 64));
    let (tagged, basic) = (bytes("c3 48 ffffffffffffffff"), bytes("3b ffffffffffffffff"));
    assert_eq!(to_vec(&value).unwrap(), tagged);
    assert_eq!(from_slice::<BigInt>(&tagged).unwrap(), value);
    assert_eq!(from_slice::<BigInt>(&basic).unwrap_err().kind(), ErrorKind::NegativeTooLarge);
    assert_eq!(cdep::to_vec(&value).unwrap(), basic);
    assert_eq!(cdep::from_slice::<BigInt>(&basic).unwrap(), value);
    assert_eq!(cdep::from_slice::<BigInt>(&tagged).unwrap_err().kind(), ErrorKind::NonShortestBignum);
}

#[test]
fn a_big_integer_has_one_form() {
    assert_eq!(refusal::<BigInt>("c2 41 01"), ErrorKind::NonShortestBignum);
    assert_eq!(refusal::<BigInt>("c2 4a 00010000000000000000"), ErrorKind::NonShortestBignum);
    assert_eq!(refusal::<BigUint>("20"), ErrorKind::OutOfRange);
    assert_eq!(refusal::<BigUint>("c3 49 010000000000000000"), ErrorKind::OutOfRange);
    assert_eq!(refusal::<BigUint>("f93e00"), ErrorKind::WrongType);
}

#[test]
fn buffers_are_byte_strings() {
    codes_as(Bytes::from_static(b"\x01\x02"), "42 0102");
    codes_as(BytesMut::new(), "40");
    assert_eq!(refusal::<Bytes>("82 01 02"), ErrorKind::WrongType);
}

#[test]
fn index_maps_and_sets_are_sorted_like_all_others() {
    codes_as(IndexMap::from([(-1, true), (100, false), (1, true)]), "a3 01f5 1864f4 20f5");
    codes_as(IndexSet::from([2u8, 1]), "82 01 02");
    assert_eq!(refusal::<IndexMap<u8, u8>>("a2 0200 0100"), ErrorKind::MisplacedKey);
    assert_eq!(refusal::<IndexSet<u8>>("82 01 01"), ErrorKind::DuplicateKey);
}

#[test]
fn heap_is_charged_to_max_alloc() {
    fn needs_heap<T: DecodeOwned>(digits: &str) {
        let result = Options::new().max_alloc(8).from_slice::<T>(&bytes(digits));
        assert_eq!(result.err().map(|error| error.kind()), Some(ErrorKind::AllocLimit));
    }
    needs_heap::<BigUint>("c2 49 010000000000000000");
    needs_heap::<BigInt>("c3 49 010000000000000000");
    needs_heap::<Bytes>("49 010000000000000000");
    needs_heap::<BytesMut>("49 010000000000000000");
    needs_heap::<IndexMap<u8, u8>>("a1 00 00");
    needs_heap::<IndexSet<u8>>("81 00");
}

#[test]
fn a_heapless_string_that_nfc_outgrows_is_not_written() {
    // U+1D160 is excluded from composition, and decomposes into three code points.
    let note = "\u{1d160}";
    let wire = to_vec(&heapless::String::<12>::try_from(note).unwrap()).unwrap();
    assert_eq!(wire, bytes("6c f09d8598 f09d85a5 f09d85ae"));
    assert_eq!(wire.len(), heapless::String::<12>::MAX_LEN);
    let error = to_vec(&heapless::String::<11>::try_from(note).unwrap()).unwrap_err();
    assert_eq!(error.to_string(), "text has more than 11 bytes in NFC at byte 0");
}
