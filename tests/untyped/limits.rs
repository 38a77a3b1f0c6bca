//! Deep, long and greedy input. The large cases would not end if the work were quadratic.

use dcbor_runtime::{ErrorKind, Options, Value, canonicalize, from_slice, to_vec, validate};
use std::hash::{BuildHasher, RandomState};
use support::{bytes, fault, value};

#[test]
fn every_route_counts_depth_as_validate_does() {
    let item = value("[{1: 6(7([18446744073709551616]))}]");
    let encoded = to_vec(&item).unwrap();
    for depth in 0..8 {
        let options = Options::new().max_depth(depth);
        let expected = options.validate(&encoded).map_err(|error| (error.kind(), error.offset())).err();
        assert_eq!(expected.is_none(), depth >= 6);
        let errors = [
            options.from_slice::<Value>(&encoded).err(),
            options.from_slice_lenient::<Value>(&encoded).err(),
            options.canonicalize(&encoded).err(),
            options.to_vec(&item).err(),
        ];
        assert_eq!(errors.map(|error| error.map(|error| (error.kind(), error.offset()))), [expected; 4]);
        assert_eq!(options.parse(&item.to_string()).is_ok(), expected.is_none());
    }
}

#[test]
fn a_million_levels_stop_at_the_default_depth() {
    for opening in ["81", "9f", "a1", "bf", "c6", "a100"].map(bytes) {
        let input = opening.repeat(1_000_000);
        assert_eq!(fault(canonicalize(&input)), (ErrorKind::DepthLimit, 128 * opening.len()));
        assert!(from_slice::<Value>(&input).is_err());
    }
    for opening in ["[", "{", "{0:", "6(", "<<"] {
        let error = fault(opening.repeat(1_000_000).parse::<Value>());
        assert_eq!(error, (ErrorKind::DepthLimit, 128 * opening.len()));
    }
}

#[test]
fn a_very_deep_value_is_compared_hashed_printed_and_dropped() {
    let wrappers: [fn(Value) -> Value; 4] = [
        |inner| Value::array([inner]),
        |inner| Value::tag(6, inner),
        |inner| Value::map([(0, inner)]),
        |inner| Value::map([(inner, 0)]),
    ];
    for wrap in wrappers {
        let nest = |core: u8| (0..50_000).fold(core.into(), |inner, _| wrap(inner));
        let (deep, greater, hasher) = (nest(0), nest(1), RandomState::new());
        assert!(deep < greater);
        assert_ne!(hasher.hash_one(&deep), hasher.hash_one(&greater));
        assert!(deep.to_string().len() > 100_000 && format!("{deep:#}").len() < 20_000_000);
        assert_eq!(to_vec(&deep).unwrap_err().kind(), ErrorKind::DepthLimit);
    }
}

#[test]
fn a_huge_length_reserves_nothing() {
    for major in ["5b", "7b", "9b", "bb", "5f5b"] {
        let input = bytes(&format!("{major} 8000000000000000"));
        assert_eq!(fault(Options::new().max_alloc(64).canonicalize(&input)).0, ErrorKind::Truncated);
    }
}

#[test]
fn decoding_a_value_spends_max_alloc() {
    let long = "00".repeat(2000);
    let tags = format!("{}00", "c6".repeat(100));
    for input in
        [format!("5907d0{long}"), format!("7907d0{long}"), format!("9907d0{long}"), tags, "a100a10000".into()]
    {
        assert!(from_slice::<Value>(&bytes(&input)).is_ok());
        assert_eq!(
            fault(Options::new().max_alloc(1000).from_slice::<Value>(&bytes(&input))).0,
            ErrorKind::AllocLimit
        );
    }
}

#[test]
fn canonicalize_spends_max_alloc_on_output_sorting_and_normalising() {
    let within =
        |heap, input: &[u8]| Options::new().max_alloc(heap).canonicalize(input).map_err(|error| error.kind());
    let string = to_vec(&[0u8; 1000]).unwrap();
    assert_eq!(
        (within(1003, &string), within(1002, &string)),
        (Ok(string.clone()), Err(ErrorKind::AllocLimit))
    );

    let unsorted: String = (0..200).rev().map(|key| format!("18{key:02x}00")).collect();
    let unsorted = bytes(&format!("b8c8{unsorted}"));
    assert_eq!(within(2000, &unsorted), Err(ErrorKind::AllocLimit));
    assert!(within(2000, &canonicalize(&unsorted).unwrap()).is_ok());

    let marks = bytes(&format!("7907d1 65{}", "cc81".repeat(1000)));
    assert_eq!(within(10_000, &marks), Err(ErrorKind::AllocLimit));
    assert!(within(100_000, &marks).is_ok());
}

#[test]
fn lenient_decoding_has_one_budget_for_both_steps() {
    // The long head makes the rewriting copy the input.
    let (input, canonical) =
        (bytes(&format!("5a000003e8 {}", "00".repeat(1000))), to_vec(&[0u8; 1000]).unwrap());
    let options = Options::new().max_alloc(1500);
    assert!(options.canonicalize(&input).is_ok() && options.from_slice::<Vec<u8>>(&canonical).is_ok());
    assert!(options.from_slice_lenient::<Vec<u8>>(&canonical).is_ok());
    assert_eq!(fault(options.from_slice_lenient::<Vec<u8>>(&input)).0, ErrorKind::AllocLimit);
    assert!(options.max_alloc(2100).from_slice_lenient::<Vec<u8>>(&input).is_ok());
}

#[test]
fn parsing_spends_max_alloc() {
    let digits = "11".repeat(1200);
    let texts = [
        format!("\"{digits}\""),
        format!("h'{digits}'"),
        format!("0x{digits}"),
        format!("[{}]", "0,".repeat(100)),
        format!("<<{}>>", "0,".repeat(2000)),
        format!("<<\"e{}\">>", "\u{301}".repeat(25)),
        format!("{}0{}", "6(".repeat(100), ")".repeat(100)),
        "{0: {0: 0}}".into(),
    ];
    for text in texts {
        assert!(text.parse::<Value>().is_ok());
        assert_eq!(fault(Options::new().max_alloc(1000).parse(&text)).0, ErrorKind::AllocLimit, "{text}");
    }
}

#[test]
fn a_large_unsorted_map_is_canonicalized_and_parsed() {
    let keys = || (0..100_000u32).rev();
    let entries = keys().flat_map(|key| [&[0x1a][..], &key.to_be_bytes(), &[0xf6]].concat());
    let input: Vec<u8> = [0xbf].into_iter().chain(entries).chain([0xff]).collect();
    let canonical = canonicalize(&input).unwrap();
    assert!(canonical.starts_with(&bytes("ba000186a0 00f6 01f6")) && validate(&canonical).is_ok());

    let text: String = keys().map(|key| format!("{key}: null,\n")).collect();
    assert_eq!(to_vec(&value(&format!("{{{text}}}"))).unwrap(), canonical);
}

#[test]
fn many_chunks_and_marks_are_joined_and_normalised() {
    let input = bytes(&format!("7f 6165 {} ff", "62cc8162cca3".repeat(100_000)));
    let text: String = from_slice(&canonicalize(&input).unwrap()).unwrap();
    assert!(text.starts_with("\u{1eb9}\u{323}") && text.chars().count() == 200_000);
}

#[test]
fn a_long_integer_must_be_written_in_hex() {
    assert_eq!(fault("9".repeat(2501).parse::<Value>()), (ErrorKind::OutOfRange, 0));
    assert_eq!(value(&format!("0x{}", "ff".repeat(500_000))), Value::tag(2, vec![0xff; 500_000]));
}

#[test]
fn room_that_the_output_does_not_use_is_left_for_sorting() {
    // [1_0, 2000 bytes, {70 keys in falling order, the last with 600 bytes}, 0]
    let entries = (31..100).rev().flat_map(|key| [0x18, key, 0]).collect::<Vec<u8>>();
    let parts: [&[u8]; 6] =
        [b"\x84\x18\x01\x59\x07\xd0", &[0; 2000], b"\xb8\x46", &entries, b"\x18\x1e\x59\x02\x58", &[0; 601]];
    let canonical = dcbor_runtime::Options::new().max_alloc(5872).canonicalize(&parts.concat()).unwrap();
    assert_eq!(canonical[2005..2012], *b"\xb8\x46\x18\x1e\x59\x02\x58");
}
