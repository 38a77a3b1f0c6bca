//! The `cid` crate's types, which are links in every profile.

use crate::helpers::*;
use cid::{Cid, CidGeneric, multihash::Multihash};
use dcbor_runtime::ErrorKind::{DepthLimit, InvalidLink, UnsupportedTag, WrongLength, WrongTag};
use dcbor_runtime::{Dcbor, MaxLen, Tagged, cdep, dag};
use support::routes;

fn cid<const S: usize>(codec: u64, hash: u64, len: usize) -> CidGeneric<S> {
    CidGeneric::new_v1(codec, Multihash::wrap(hash, &vec![7; len]).unwrap())
}

#[test]
fn a_link_holds_the_bytes_that_the_cid_crate_gives() {
    // Each varint's lengths, around those that the fast path takes.
    let numbers = [0, 0x7f, 0x80, 0x3fff, 0x4000, 0xb220, 0x1f_ffff, 0x20_0000, u64::MAX >> 1];
    for (codec, hash) in numbers.into_iter().flat_map(|codec| numbers.map(|hash| (codec, hash))) {
        for len in [0, 31, 32, 33, 127, 128, 255] {
            let cid = cid::<255>(codec, hash, len);
            let link = Tagged::<42, _>([vec![0], cid.to_bytes()].concat());
            assert_codes(cid, &hex::encode(cdep::to_vec(&link).unwrap()));
        }
    }
}

#[test]
fn a_bad_link_is_no_cid_in_any_profile() {
    for spelled in ["d82a40", "d82a4100", &format!("d82a5824 01711220 {DIGEST}")] {
        assert_beyond_repair::<Cid>(spelled, InvalidLink, 0);
        assert_invalid::<Tagged<42, Vec<u8>>>(spelled, InvalidLink, 0);
        assert_eq!(fault(cdep::from_slice::<Cid>(&bytes(spelled))), (InvalidLink, 0));
        assert_eq!(fault(dcbor_runtime::from_slice_lenient::<Cid>(&bytes(spelled))), (InvalidLink, 0));
        // There the content stays unchecked for other types.
        dcbor_runtime::from_slice::<Tagged<42, Vec<u8>>>(&bytes(spelled)).unwrap();
    }
}

#[test]
fn bytes_without_the_tag_are_no_cid() {
    let error = dag::from_slice_lenient::<Cid>(&bytes("45 0001550000")).unwrap_err();
    assert_eq!(error.to_string(), "expected tag 42, found a byte string at byte 0");
    assert_eq!(unreadable::<Cid>("d82b 45 0001550000").kind(), UnsupportedTag);
    assert_eq!(fault(cdep::from_slice::<Cid>(&bytes("d82b 45 0001550000"))), (WrongTag, 0));
}

#[test]
fn a_number_that_no_varint_holds_is_not_written() {
    for cid in [cid::<64>(1 << 63, 0x12, 32), cid(0x71, 1 << 63, 32)] {
        assert_eq!(unwritable(&[cid]).to_string(), "link is not 00 and one valid CID at byte 1 ([0])");
        assert_eq!(fault(cdep::to_vec(&cid)), (InvalidLink, 0));
    }
}

#[test]
fn a_digest_must_fit_the_type() {
    let error = unreadable::<CidGeneric<20>>(&link());
    assert_eq!(error.to_string(), "expected a digest of at most 20 bytes, found 32 at byte 0");
    // The crate keeps the length in one byte, whatever room the type has.
    let long = format!("d82a 590106 00 01 55 00 8002 {}", DIGEST.repeat(8));
    dag::validate(&bytes(&long)).unwrap();
    assert_eq!(unreadable::<CidGeneric<300>>(&long).kind(), WrongLength);
}

#[test]
fn a_link_takes_a_level_of_depth() {
    let (flat, link) = (DAG.max_depth(0), bytes(&link()));
    let cid: Cid = DAG.max_depth(1).from_slice(&link).unwrap();
    assert_eq!(routes::write(DAG.max_depth(1), &cid).unwrap(), link);
    assert_eq!(fault(routes::write(flat, &cid)), (DepthLimit, 0));
    assert_eq!(fault(flat.from_slice::<Cid>(&link)), (DepthLimit, 0));
    assert_eq!(fault(flat.validate(&link)), (DepthLimit, 0));
}

#[test]
fn max_len_is_that_of_the_longest_link() {
    fn longest<const S: usize>() -> usize {
        dag::encoded_len(&cid::<S>(1 << 62, 1 << 62, S.min(255))).unwrap()
    }
    assert_eq!([Cid::MAX_LEN, longest::<64>()], [89, 89]);
    assert_eq!(CidGeneric::<0>::MAX_LEN, longest::<0>());
    assert_eq!(CidGeneric::<128>::MAX_LEN, longest::<128>());
    assert_eq!(CidGeneric::<300>::MAX_LEN, longest::<300>());
}

#[test]
fn an_untagged_enum_tells_a_link_from_bytes_that_hold_a_cid() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(untagged)]
    enum Content {
        Link(Cid),
        Inline(Vec<u8>),
    }
    assert_codes(Content::Link(cid(0x55, 0, 0)), "d82a 45 0001550000");
    assert_codes(Content::Inline(bytes("01550000")), "44 01550000");
}
