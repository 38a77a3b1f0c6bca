//! Writing into a slice, sorting there, and counting.

use crate::{Pairs, encode};
use dcbor_runtime::{Embedded, ErrorKind, Options, Tagged, to_slice, validate};

#[test]
fn heads_are_shortest_at_every_boundary() {
    let wire = b"\x88\x17\x18\x18\x18\xff\x19\x01\x00\x19\xff\xff\x1a\x00\x01\x00\x00\x1a\xff\xff\xff\xff\
        \x1b\x00\x00\x00\x01\x00\x00\x00\x00";
    let numbers = [23u64, 24, 0xff, 0x100, 0xffff, 0x1_0000, 0xffff_ffff, 0x1_0000_0000];
    assert_eq!(encode(&numbers), wire);
    assert_eq!(dcbor_runtime::from_slice::<[u64; 8]>(wire).unwrap(), numbers);
}

#[test]
fn floats_are_reduced_and_shortest() {
    assert_eq!(encode(&(2.0, 1.5, 1.2f32)), b"\x83\x02\xf9\x3e\x00\xfa\x3f\x99\x99\x9a");
    assert_eq!(encode(&1.2), b"\xfb\x3f\xf3\x33\x33\x33\x33\x33\x33");
}

#[test]
fn a_map_is_sorted_inside_the_buffer() {
    let map = Pairs(&[(-1, "c"), (100, "bb"), (1, "")]);
    assert_eq!(encode(&map), b"\xa3\x01\x60\x18\x64\x62bb\x20\x61c");
}

#[test]
fn a_map_inside_a_map_is_sorted_too() {
    let map = Pairs(&[("b", Pairs(&[(2, 0), (1, 0)])), ("a", Pairs(&[]))]);
    assert_eq!(encode(&map), b"\xa2\x61a\xa0\x61b\xa2\x01\x00\x02\x00");
}

#[test]
fn a_large_map_sorts_as_a_small_one_does() {
    let sorted: Vec<_> = (0..307u32).map(|key| (key, key * key)).collect();
    let shuffled: Vec<_> = (0..307).map(|index| sorted[index * 100 % 307]).collect();
    let wire = encode(&Pairs(&shuffled));
    assert_eq!(wire, encode(&Pairs(&sorted)));
    validate(&wire).unwrap();
}

#[test]
fn a_repeated_key_is_refused() {
    let error = to_slice(&Pairs(&[(2.0, 0), (1.0, 0), (2.0, 1)]), &mut [0; 16]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::DuplicateKey);
}

#[test]
fn lengths_are_exact_around_the_counting_window() {
    for len in 240..530 {
        let bytes = vec![7u8; len];
        let value = (Embedded((&bytes[..], 1000)), Tagged::<1, _>(5), Pairs(&[(2, &bytes[..]), (1, &[])]));
        validate(&encode(&value)).unwrap();
    }
}

#[test]
fn every_shorter_buffer_is_full() {
    let value = ("text", 1000, Embedded([1u16, 2]), Pairs(&[(2, 1.5), (1, 0.1)]));
    for len in 0..encode(&value).len() {
        assert_eq!(to_slice(&value, &mut vec![0; len]).unwrap_err().kind(), ErrorKind::BufferFull);
    }
}

#[test]
fn depth_is_limited() {
    let error = Options::new().max_depth(1).to_slice(&[[1u16]], &mut [0; 3]).unwrap_err();
    assert_eq!((error.kind(), error.offset()), (ErrorKind::DepthLimit, 1));
}
