//! `max_alloc` caps the heap, and a claimed length takes none that the input does not back.

use dcbor_runtime::{Dcbor, DecodeOwned, Embedded, EmbeddedSeq, Encode, Error, ErrorKind, Options};
use dcbor_runtime::{Rest, Value, to_vec};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, LinkedList, VecDeque};
use std::rc::Rc;
use std::sync::Arc;
use support::heap::peak;

/// What an error's message and path take, which `max_alloc` does not count.
const ERROR: usize = 1024;

/// Searches for the least `max_alloc` that `call` succeeds with. No try may take more than it was
/// allowed, and the least must not be far above the real need.
#[track_caller]
fn assert_caps<T>(call: impl Fn(Options) -> Result<T, Error>) {
    let (need, result) = peak(|| call(Options::new()).map(drop));
    result.unwrap();
    let (mut refused, mut enough) = (0, 16 * need);
    call(Options::new().max_alloc(enough)).map(drop).unwrap();
    while enough - refused > need / 64 + 1 {
        let cap = refused.midpoint(enough);
        match peak(|| call(Options::new().max_alloc(cap)).map(drop)) {
            (taken, Ok(())) => {
                assert!(taken <= cap, "took {taken} bytes under a cap of {cap}");
                enough = cap;
            }
            (taken, Err(error)) => {
                assert_eq!(error.kind(), ErrorKind::AllocLimit);
                assert!(taken <= cap + ERROR, "took {taken} bytes before it failed under a cap of {cap}");
                refused = cap;
            }
        }
    }
}

#[track_caller]
fn assert_capped<T: DecodeOwned>(source: impl Encode) {
    let wire = to_vec(&source).unwrap();
    assert_caps(|options| options.from_slice::<T>(&wire));
}

/// One large collection, and many of each small size.
#[track_caller]
fn assert_capped_at_every_size<T: DecodeOwned, S: Encode>(source: impl Fn(i16) -> S) {
    assert_capped::<T>(source(3000));
    for len in [1, 2, 3, 4, 7, 8, 11, 12, 14, 15, 29, 57, 90] {
        assert_capped::<Vec<T>>((0..8).map(|_| source(len)).collect::<Vec<_>>());
    }
}

#[test]
fn sequences_and_strings_are_capped() {
    let numbers = vec![1u16; 2000];
    assert_capped::<Vec<u64>>(&numbers);
    assert_capped::<VecDeque<u128>>(&numbers);
    assert_capped::<LinkedList<u16>>(&numbers);
    assert_capped::<Box<[u32]>>(&numbers);
    assert_capped::<LinkedList<u8>>([0u8; 2000]);
    assert_capped::<Vec<Vec<u8>>>([[0u8; 3]; 500]);
    assert_capped::<Vec<String>>(["text"; 500]);
    assert_capped::<EmbeddedSeq<u64>>(EmbeddedSeq(numbers.clone()));
    assert_capped::<Vec<Embedded<Vec<u64>>>>([Embedded([0; 10]); 100]);
}

#[test]
fn pointers_are_capped() {
    let numbers = vec![1u16; 1000];
    assert_capped::<Vec<Box<u64>>>(&numbers);
    assert_capped::<Vec<Rc<u8>>>(&numbers);
    assert_capped::<Vec<Arc<u128>>>(&numbers);
    assert_capped::<Arc<[u64]>>(&numbers);
    assert_capped::<Vec<Box<str>>>(["a"; 500]);
    assert_capped::<Vec<Rc<str>>>(["a"; 500]);
    assert_capped::<Vec<Arc<[u8]>>>([b"a"; 500]);

    #[derive(Dcbor)]
    #[repr(align(256))]
    struct Aligned(u16);
    assert_capped::<Vec<Rc<Aligned>>>(&numbers);
    assert_capped::<Vec<Rc<[Aligned]>>>([[0u16; 0]; 500]);
}

#[test]
fn maps_and_sets_are_capped() {
    let rising = |len: i16| (0..len).map(|key| (key, 0)).collect::<BTreeMap<_, _>>();
    // Negative keys arrive in falling order, which leaves the nodes of a tree emptiest.
    let falling = |len: i16| (-len..0).map(|key| (key, 0)).collect::<BTreeMap<_, _>>();
    assert_capped_at_every_size::<BTreeMap<i16, u8>, _>(rising);
    assert_capped_at_every_size::<BTreeMap<i16, u128>, _>(falling);
    assert_capped_at_every_size::<HashMap<i16, u8>, _>(rising);
    assert_capped_at_every_size::<HashMap<i128, u64>, _>(rising);
    assert_capped_at_every_size::<BTreeSet<i16>, _>(|len| (-len..0).collect::<BTreeSet<_>>());
    assert_capped_at_every_size::<HashSet<i16>, _>(|len| (0..len).collect::<Vec<_>>());
    assert_capped::<Vec<HashSet<u8>>>([[0u16]; 100]);
}

#[test]
fn a_tree_that_is_built_at_once_takes_no_more_than_it_is_charged() {
    fn check<T: DecodeOwned>(source: impl Encode) {
        let wire = to_vec(&source).unwrap();
        let (taken, result) = peak(|| Options::new().from_slice::<T>(&wire).map(drop));
        result.unwrap();
        let short = Options::new().max_alloc(taken - 1).from_slice::<T>(&wire).map(drop);
        assert_eq!(short.map_err(|error| error.kind()), Err(ErrorKind::AllocLimit), "{taken}");
    }
    for len in (12..300).chain([1727, 1728, 5000]) {
        // A negative key comes last, and ends the rise.
        for least in [0, -1, -len / 2] {
            let map: BTreeMap<i16, u8> = (least..least + len).map(|key| (key, 0)).collect();
            check::<BTreeMap<i16, u8>>(&map);
            check::<BTreeMap<i128, u128>>(&map);
            check::<BTreeSet<i64>>(BTreeSet::from_iter(map.keys()));
        }
    }
}

#[test]
fn values_and_unknown_entries_are_capped() {
    #[derive(Dcbor)]
    struct Open {
        #[dcbor(rest)]
        rest: Rest,
    }
    let entries = |len: i16| (-len..0).map(|key| (key, ("text", [u128::MAX]))).collect::<BTreeMap<_, _>>();
    assert_capped_at_every_size::<Value, _>(entries);
    assert_capped_at_every_size::<Open, _>(entries);
    assert_capped::<Value>((0..200).map(|key| ([[[key]]], ())).collect::<BTreeMap<_, _>>());
}

#[test]
fn readers_and_other_encoders_input_are_capped() {
    let wire = to_vec(&vec![("text", [7u8; 40]); 300]).unwrap();
    assert_caps(|options| options.from_reader::<Vec<(String, Vec<u8>)>>(&wire[..]));

    let mut loose = vec![0xbf];
    for key in (0..500u16).rev() {
        loose.extend([&[0x19], &key.to_be_bytes()[..], b"\x7f\x61e\x62\xcc\x81\xff"].concat());
    }
    loose.push(0xff);
    assert_caps(|options| options.canonicalize(&loose));
    assert_caps(|options| options.from_slice_lenient::<BTreeMap<u16, String>>(&loose));
}

#[test]
fn thousands_of_combining_marks_are_capped() {
    for mark in ["\u{301}", "\u{344}", "\u{f73}"] {
        for len in [1030, 2050] {
            let text = format!("x{}", mark.repeat(len));
            let (loose, valid) = (dcbor_runtime::cdep::to_vec(&text).unwrap(), to_vec(&text).unwrap());
            assert_caps(|options| options.canonicalize(&loose));
            if peak(|| dcbor_runtime::validate(&valid)).0 > 0 {
                assert_caps(|options| options.validate(&valid));
            }
        }
    }
}

/// The heap that `call` takes before it fails with `kind`.
#[track_caller]
fn taken_by_refusal<T>(kind: ErrorKind, call: impl FnOnce() -> Result<T, Error>) -> usize {
    let (taken, result) = peak(|| call().map(drop));
    assert_eq!(result.unwrap_err().kind(), kind);
    taken
}

#[test]
fn a_length_that_no_bytes_back_takes_no_heap() {
    let options = Options::new();
    for major in [0x5a, 0x7a, 0x9a, 0xba] {
        let wire = [major, 0x01, 0, 0, 0, 0];
        let taken = [
            taken_by_refusal(ErrorKind::Truncated, || options.from_slice::<Value>(&wire)),
            taken_by_refusal(ErrorKind::Truncated, || options.from_reader::<Value>(&wire[..])),
            taken_by_refusal(ErrorKind::Truncated, || options.canonicalize(&wire)),
        ];
        assert!(taken.iter().all(|&taken| taken <= ERROR), "{taken:?}");
    }
}

#[test]
fn nested_arrays_that_each_claim_all_the_input_take_heap_for_it_once() {
    const LEN: u32 = 100_000;
    let heads = (1..=100).flat_map(|level| [&[0x9a], &(LEN - 5 * level).to_be_bytes()[..]].concat());
    let wire: Vec<u8> = heads.chain(std::iter::repeat(0)).take(LEN as usize).collect();
    let taken = taken_by_refusal(ErrorKind::Truncated, || Options::new().from_slice::<Value>(&wire));
    assert!(taken <= wire.len() * size_of::<Value>() + ERROR, "{taken}");
}

#[test]
fn the_dcbor_crates_tree_is_capped() {
    #[derive(Dcbor)]
    struct Converted(#[dcbor(with = dcbor_runtime::codecs::via_dcbor)] dcbor::CBOR);

    let table = |len: i16| (0..len).map(|key| (key, ["text"])).collect::<BTreeMap<_, _>>();
    assert_capped_at_every_size::<dcbor::CBOR, _>(table);
    assert_capped::<dcbor::CBOR>([dcbor_runtime::Tagged::<6, _>((0.5, [7u8; 40])); 300]);
    assert_capped::<dcbor::CBOR>(BTreeMap::from([(table(300), 0)]));
    assert_capped::<dcbor::CBOR>(BTreeMap::from([("\u{301}".repeat(2000), 0)]));
    assert_capped::<Converted>(table(3000));
}
