//! Deep, long and greedy input. The large cases would not end if the work were quadratic.

use dcbor_runtime::{
    Dcbor, DecodeOwned, ErrorKind, Options, Received, Verbatim, from_slice, from_slice_lenient,
};
use std::collections::BTreeMap;
use support::heap::peak;
use support::model::{head, head_of_width, string};
use support::{fault, routes};

/// An array of none or one, in a byte string.
#[derive(Dcbor, Debug)]
struct Wrapped(Verbatim<Vec<Wrapped>>);

#[derive(Dcbor, Debug)]
struct Kept(Received<Vec<Kept>>);

fn wrapped(levels: usize) -> Vec<u8> {
    (1..levels).fold(string(2, b"\x9f\xff"), |inner, _| string(2, &[b"\x9f", &inner[..], b"\xff"].concat()))
}

fn kept(levels: usize) -> Vec<u8> {
    [b"\x9f".repeat(levels), b"\xff".repeat(levels)].concat()
}

#[test]
fn verbatim_spends_a_level_in_reading_and_in_writing() {
    let (wire, options) = (wrapped(10), Options::new().max_depth(20));
    let read: Wrapped = routes::read(options, &wire).unwrap();
    assert_eq!(routes::write(options, &read).unwrap(), wire);
    let innermost = (ErrorKind::DepthLimit, wire.len() - 11);
    assert_eq!(fault(options.max_depth(19).from_slice::<Wrapped>(&wire)), innermost);
    assert_eq!(fault(options.max_depth(19).from_slice_lenient::<Wrapped>(&wire)), innermost);
    assert_eq!(fault(options.max_depth(19).to_vec(&read)), innermost);
}

#[test]
fn received_spends_the_levels_of_its_content() {
    assert!(from_slice_lenient::<Kept>(&kept(128)).is_ok());
    assert_eq!(fault(from_slice_lenient::<Kept>(&kept(129))), (ErrorKind::DepthLimit, 128));
    let read: Kept = from_slice(b"\x81\x81\x80").unwrap();
    assert!(Options::new().max_depth(3).to_vec(&read).is_ok());
    assert_eq!(fault(Options::new().max_depth(2).to_vec(&read)), (ErrorKind::DepthLimit, 2));
}

#[test]
fn deep_input_stops_at_the_default_depth() {
    #[derive(Dcbor, Debug)]
    struct Bare(Verbatim<Box<Bare>>);

    assert!(from_slice::<Wrapped>(&wrapped(64)).is_ok());
    assert_eq!(fault(from_slice::<Wrapped>(&wrapped(1000))).0, ErrorKind::DepthLimit);
    let strings = (0..1000).fold(vec![0], |inner, _| string(2, &inner));
    assert_eq!(fault(from_slice::<Bare>(&strings)), (ErrorKind::DepthLimit, 3 * 128));
}

/// Under each of many caps the call stays within it, and twice its need is enough.
#[track_caller]
fn assert_within_max_alloc<T: DecodeOwned>(wire: &[u8]) {
    // What a message and its path take, which `max_alloc` does not count.
    const ERROR: usize = 2048;
    let read = |cap| peak(|| Options::new().max_alloc(cap).from_slice_lenient::<T>(wire).map(drop));
    let (need, result) = read(usize::MAX);
    result.unwrap();
    assert!(need > 10 * ERROR && read(2 * need).1.is_ok());
    for cap in (0..2 * need).step_by(need / 50) {
        match read(cap) {
            (taken, Ok(())) => assert!(taken <= cap, "took {taken} bytes under a cap of {cap}"),
            (taken, Err(error)) => {
                assert!(error.kind() == ErrorKind::AllocLimit && error.offset() < wire.len(), "{error}");
                assert!(taken <= cap + ERROR, "took {taken} bytes before it failed under a cap of {cap}");
            }
        }
    }
}

/// A map from `count` keys, in falling order and with long heads, to `value`.
fn falling(count: u64, value: &[u8]) -> Vec<u8> {
    let entries = (0..count).rev().flat_map(|key| [&head_of_width(0, key, 8), value].concat());
    head(5, count).into_iter().chain(entries).collect()
}

#[test]
fn nested_copies_are_charged() {
    let many = |item: Vec<u8>| [head(4, 100), item.repeat(100)].concat();
    assert_within_max_alloc::<Vec<Wrapped>>(&many(wrapped(12)));
    assert_within_max_alloc::<Kept>(&many(kept(12)));
    assert_within_max_alloc::<Verbatim<Kept>>(&string(2, &many(kept(12))));
    assert_within_max_alloc::<BTreeMap<u16, Kept>>(&falling(200, &kept(3)));
    let long = string(2, &[0; 20_000]);
    assert_within_max_alloc::<Verbatim<Verbatim<Received<Vec<u8>>>>>(&string(2, &string(2, &long)));
}

#[test]
fn what_a_verbatim_needs_only_while_it_is_read_is_given_back() {
    let wire = [head(4, 1000), string(2, b"\x9f\x18\x01\xff").repeat(1000)].concat();
    let (need, _) = peak(|| from_slice::<Vec<Verbatim<[Received<u8>; 1]>>>(&wire).unwrap());
    assert!(
        Options::new().max_alloc(need + 100).from_slice::<Vec<Verbatim<[Received<u8>; 1]>>>(&wire).is_ok()
    );
}

#[test]
fn a_hundred_thousand_of_them_are_read_from_one_input() {
    let wire = falling(100_000, b"\x9f\x42\x18\x01\x18\x02\xff");
    type Both = Received<(Verbatim<u8>, Received<u8>)>;
    let map: BTreeMap<u32, Both> = from_slice_lenient(&wire).unwrap();
    assert_eq!(map.len(), 100_000);
    assert!(map.values().all(|pair| pair.0.bytes() == b"\x18\x01" && pair.1.bytes() == b"\x18\x02"));
}

#[test]
fn an_error_is_found_in_a_large_map() {
    let mut wire = falling(100_000, b"\x00");
    wire[14] = 0xf5;
    assert_eq!(fault(from_slice_lenient::<BTreeMap<u32, u8>>(&wire)), (ErrorKind::WrongType, 14));
}
