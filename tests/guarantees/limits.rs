//! Hostile input gets a named error, or takes time near linear.
//!
//! Nothing is timed: the inputs are so large that a quadratic algorithm would not finish.

use dcbor_runtime::ErrorKind::{self, *};
use dcbor_runtime::profile::Options;
use dcbor_runtime::{Dcbor, DecodeOwned, Embedded, EmbeddedSeq, Encode, Error, Profile, Raw, Value};
use dcbor_runtime::{canonicalize, cdep, from_slice, to_vec, validate};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use support::laws::in_both_profiles;
use support::model::{head, string};
use support::samples::layouts::{Event, Keyed, Loose, Open};
use support::{bytes, routes};

const MILLION: usize = 1_000_000;

#[track_caller]
fn fault<T>(result: Result<T, Error>) -> ErrorKind {
    result.map(drop).unwrap_err().kind()
}

/// Why each untyped way of reading refuses `wire`; the one from a reader is last.
fn untyped_faults<P: Profile>(options: Options<P>, wire: &[u8]) -> [ErrorKind; 6] {
    [
        fault(options.validate(wire)),
        fault(options.from_slice::<Raw>(wire)),
        fault(options.from_slice::<Value>(wire)),
        fault(options.from_slice_lenient::<Value>(wire)),
        fault(options.canonicalize(wire)),
        fault(options.from_reader::<Value>(wire)),
    ]
}

/// Runs `test` on a stack of the size that Rust gives to a new thread.
fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

/// `levels` times `open`, the innermost item, and as many times `close`.
fn nested(levels: usize, open: &str, innermost: &str, close: &str) -> Vec<u8> {
    [bytes(open).repeat(levels), bytes(innermost), bytes(close).repeat(levels)].concat()
}

const NESTINGS: [(&str, &str); 5] = [("81", ""), ("a1 00", ""), ("a1", "00"), ("c6", ""), ("d8c9", "")];

#[test]
fn a_million_nested_arrays_maps_or_tags_meet_the_depth_limit() {
    on_a_small_stack(|| {
        for (open, close) in NESTINGS {
            let wire = nested(MILLION, open, "00", close);
            in_both_profiles!(|options| assert_eq!(
                untyped_faults(options, &wire),
                [DepthLimit; 6],
                "{open}"
            ));
        }
        assert_eq!(fault(from_slice::<Loose>(&nested(MILLION, "81", "00", ""))), DepthLimit);
        assert_eq!(fault(from_slice::<Keyed>(&nested(MILLION, "a1 01 81", "00", ""))), DepthLimit);
        // Fewer, since each of 64 levels looks past all the others for its discriminator.
        assert_eq!(
            fault(from_slice::<Event>(&nested(10_000, "a2 62'id' 81", "00", "64'type' 01"))),
            DepthLimit
        );
        assert_eq!(fault(from_slice::<Event>(&nested(MILLION, "c9", "00", ""))), DepthLimit);
        assert_eq!(fault(from_slice::<Open>(&nested(MILLION, "a2 0200", "00", "00"))), DepthLimit);
    });
}

/// `wire` goes through every way of reading and writing a `T`.
fn round_trip<T: Encode + DecodeOwned>(wire: &[u8]) {
    let options = dcbor_runtime::Options::new();
    let value: T = routes::read(options, wire).unwrap();
    assert!(routes::write(options, &value).unwrap() == wire);
    options.from_slice_lenient::<T>(wire).unwrap();
}

#[derive(Dcbor)]
struct Onion(Option<Embedded<Box<Onion>>>);

#[derive(Dcbor)]
struct Layers(EmbeddedSeq<Layers>);

fn embedded(levels: usize, innermost: u8) -> Vec<u8> {
    (0..levels).fold(vec![innermost], |inner, _| string(2, &inner))
}

#[test]
fn the_default_depth_fits_a_small_stack() {
    #[derive(Dcbor)]
    struct Record {
        id: Option<u64>,
        name: Option<String>,
        #[dcbor(default)]
        score: f64,
        labels: Option<HashMap<String, Vec<i32>>>,
        next: Option<Box<Record>>,
    }
    on_a_small_stack(|| {
        for (open, close) in NESTINGS {
            let wire = nested(128, open, "00", close);
            round_trip::<Value>(&wire);
            let value: Value = from_slice(&wire).unwrap();
            assert_eq!(value.to_string().parse::<Value>().unwrap(), value.clone());
            assert_eq!(validate(&wire).and(canonicalize(&wire)).unwrap(), wire);
        }
        round_trip::<Record>(&nested(127, "a1 64'next'", "a0", ""));
        round_trip::<Loose>(&nested(128, "a1 64'only'", "00", ""));
        round_trip::<Keyed>(&nested(64, "a1 01 81", "00", ""));
        round_trip::<Event>(&nested(63, "a2 62'id' 81", "a1 64'type' 00", "64'type' 01"));
        round_trip::<Onion>(&embedded(128, 0xf6));
    });
}

#[test]
fn embedded_items_spend_depth() {
    on_a_small_stack(|| {
        assert_eq!(fault(from_slice::<Onion>(&embedded(129, 0xf6))), DepthLimit);
        assert_eq!(fault(from_slice::<Layers>(&embedded(5000, 0x40))), DepthLimit);
    });
}

#[test]
fn a_very_deep_value_is_refused_by_the_encoder_and_dropped() {
    let wraps: [fn(Value) -> Value; 4] = [
        |inner| Value::Array(vec![inner]),
        |inner| Value::Tag(6, Box::new(inner)),
        |inner| Value::Map([(Value::Null, inner)].into()),
        |inner| Value::Map([(inner, Value::Null)].into()),
    ];
    on_a_small_stack(move || {
        for wrap in wraps {
            let value = (0..100_000).fold(Value::Null, |inner, _| wrap(inner));
            in_both_profiles!(|options| assert_eq!(fault(routes::write(options, &value)), DepthLimit));
        }
    });
}

#[test]
fn a_huge_length_is_neither_believed_nor_cut_to_32_bits() {
    // Each would be a length of 1 if it lost its high bits, or if it were doubled and did.
    for len in [1 << 63, (1 << 63) + 1, (1 << 32) + 1, (1 << 31) + 1, u64::MAX] {
        for major in 2..=5 {
            let wire = [head(major, len), vec![0; if major == 5 { 2 } else { 1 }]].concat();
            let expected = [Truncated, Truncated, Truncated, Truncated, Truncated, LengthLimit];
            in_both_profiles!(|options| assert_eq!(untyped_faults(options, &wire), expected, "{wire:02x?}"));
        }
        let wire = |major| [head(major, len), vec![0]].concat();
        assert_eq!(fault(from_slice::<&[u8]>(&wire(2))), Truncated);
        assert_eq!(fault(from_slice::<Embedded<u8>>(&wire(2))), Truncated);
        assert_eq!(fault(from_slice::<char>(&wire(3))), Truncated);
        assert_eq!(fault(from_slice::<Vec<()>>(&wire(4))), Truncated);
        assert_eq!(fault(from_slice::<BTreeSet<u8>>(&wire(4))), Truncated);
        assert_eq!(fault(from_slice::<(u8,)>(&wire(4))), WrongLength);
        assert_eq!(fault(from_slice::<HashMap<u8, u8>>(&wire(5))), Truncated);
        assert_eq!(fault(from_slice::<Open>(&[head(5, len), bytes("02 00")].concat())), Truncated);
        assert_eq!(fault(cdep::validate(&[vec![0xc2], wire(2)].concat())), Truncated);
    }
}

#[test]
fn nested_arrays_that_each_claim_the_remaining_bytes_are_truncated() {
    let heads = (1..=100).flat_map(|level| head(4, MILLION as u64 - 5 * level));
    let wire: Vec<u8> = heads.chain(std::iter::repeat(0)).take(MILLION).collect();
    // Room for one vector of the input's length, and not for two.
    let options =
        dcbor_runtime::Options::new().max_alloc(MILLION * size_of::<Value>().max(size_of::<Loose>()) * 3 / 2);
    assert_eq!(fault(options.from_slice::<Value>(&wire)), Truncated);
    assert_eq!(fault(options.from_slice::<Loose>(&wire)), Truncated);
    assert_eq!(fault(options.validate(&wire)), Truncated);
}

#[test]
fn a_million_empty_maps_cannot_fill_the_heap_with_options() {
    #[derive(Dcbor)]
    struct Large {
        a: Option<[u64; 100]>,
        b: Option<[u64; 100]>,
    }
    let wire = [head(4, MILLION as u64), vec![0xa0; MILLION]].concat();
    assert_eq!(fault(from_slice::<Vec<Large>>(&wire)), AllocLimit);
    let small = dcbor_runtime::Options::new().max_alloc(32 << 20);
    assert_eq!(fault(small.from_slice::<Vec<Box<Large>>>(&wire)), AllocLimit);
}

#[test]
fn two_hundred_thousand_combining_marks_are_sorted_and_checked() {
    let text = format!("x{}", "\u{301}\u{316}".repeat(100_000));
    let normal = string(3, format!("x{}{}", "\u{316}".repeat(100_000), "\u{301}".repeat(100_000)).as_bytes());
    let loose = string(3, text.as_bytes());
    assert!(to_vec(&text).unwrap() == normal && canonicalize(&loose).unwrap() == normal);
    validate(&normal).unwrap();
    assert_eq!(fault(validate(&loose)), NotNfc);
    assert_eq!(fault(dcbor_runtime::Options::new().max_alloc(1 << 16).validate(&normal)), AllocLimit);
}

#[test]
fn much_text_with_a_doubt_at_every_character_is_checked() {
    for (piece, normal) in
        [("e\u{301}", "é"), ("\u{9be}", "\u{9be}"), ("\u{1161}", "\u{1161}"), ("水\u{2126}", "水Ω")]
    {
        let wire = to_vec(&piece.repeat(100_000)).unwrap();
        assert!(from_slice::<&str>(&wire).unwrap() == normal.repeat(100_000));
    }
}

#[test]
fn a_large_map_is_sorted_and_merged() {
    // They share a long prefix, and `Ord` has them in the reverse of their canonical order.
    let map: BTreeMap<_, _> = (-100_000..0).map(|key| (([0u8; 16], key), ())).collect();
    let mut wire = Vec::new();
    dcbor_runtime::to_writer(&map, &mut wire).unwrap();
    validate(&wire).unwrap();

    let open = Open { required: 0, rest: (3..100_000).map(|key| (key, true)).collect(), b: None };
    assert!(from_slice::<Open>(&to_vec(&open).unwrap()).unwrap() == open);
}

#[test]
fn nested_defaults_are_compared_in_linear_time() {
    #[derive(Dcbor)]
    #[dcbor(untagged)]
    enum Tree {
        Leaf(String),
        Node {
            #[dcbor(key = 0, default = Box::new(Tree::Leaf("a default of some length".into())))]
            child: Box<Tree>,
        },
    }
    on_a_small_stack(|| round_trip::<Tree>(&nested(127, "a1 00", "a0", "")));
}

#[test]
fn a_deep_default_is_still_left_out() {
    type Deep = [[[[[[[[[[u16; 1]; 1]; 1]; 1]; 1]; 1]; 1]; 1]; 1]; 1];
    #[derive(Dcbor, Default)]
    struct Outer {
        #[dcbor(key = 0, default)]
        inner: Inner,
    }
    #[derive(Dcbor, Default)]
    struct Inner {
        #[dcbor(key = 0, default)]
        deep: Deep,
    }
    assert_eq!(dcbor_runtime::Options::new().max_depth(1).to_vec(&Outer::default()).unwrap(), [0xa0]);
    round_trip::<Outer>(&[bytes("a1 00 a1 00"), nested(10, "81", "01", "")].concat());
}
