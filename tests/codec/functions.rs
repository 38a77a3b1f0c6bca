//! The functions of both profiles, and the limits of `Options`.

use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{Dcbor, DecodeOwned, Embedded, Encode, Options, Tagged, Value};
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use support::routes;
use support::*;

#[test]
fn each_free_function_follows_its_modules_profile() {
    macro_rules! check {
        ($module:path, $wire:expr, $foreign:expr) => {{
            use $module as profile;
            let (wire, foreign): (&[u8], &[u8]) = ($wire, $foreign);
            assert_eq!(profile::to_vec(&2.0).unwrap(), wire);
            assert_eq!(profile::to_slice(&2.0, &mut [0; 3]).unwrap(), wire);
            assert_eq!(profile::encoded_len(&2.0).unwrap(), wire.len());
            let mut twice = Vec::new();
            profile::append_to_vec(&2.0, &mut twice).unwrap();
            profile::to_writer(&2.0, &mut twice).unwrap();
            assert_eq!(twice, wire.repeat(2));

            assert_eq!(profile::take_from_slice::<f64>(&twice).unwrap(), (2.0, wire));
            assert_eq!(profile::from_slice::<f64>(wire).unwrap(), 2.0);
            assert_eq!(profile::from_reader::<f64>(wire).unwrap(), 2.0);
            assert!(profile::from_slice::<f64>(foreign).is_err());
            assert_eq!(profile::from_slice_lenient::<f64>(foreign).unwrap(), 2.0);
            assert_eq!(profile::canonicalize(b"\xfa\x40\0\0\0").unwrap(), wire);
            profile::validate(wire).unwrap();
        }};
    }
    check!(dcbor_runtime, b"\x02", b"\xf9\x40\x00");
    check!(dcbor_runtime::cdep, b"\xf9\x40\x00", b"\x02");
}

fn mixed() -> impl Encode {
    let map = BTreeMap::from([(-1, "minus one"), (1, "e\u{301}")]);
    (u64::MAX, 1.2, 0.1f32, "text of over sixteen bytes", map, Embedded([1u8; 30]), Tagged::<1, _>(300))
}

#[test]
fn to_slice_refuses_every_buffer_that_is_too_small() {
    for len in 0..DCBOR.encoded_len(&mixed()).unwrap() {
        assert_eq!(DCBOR.to_slice(&mixed(), &mut vec![0; len]).unwrap_err().kind(), BufferFull);
    }
}

#[test]
fn append_to_vec_keeps_the_content_at_every_spare_capacity() {
    let expected = [&b"kept"[..], &DCBOR.to_vec(&mixed()).unwrap()].concat();
    for capacity in 4..expected.len() + 40 {
        let mut vec = Vec::with_capacity(capacity);
        vec.extend(b"kept");
        assert_eq!(DCBOR.append_to_vec(&(mixed(), '\u{212b}'), &mut vec).unwrap_err().kind(), NotNfc);
        vec.shrink_to(capacity);
        DCBOR.append_to_vec(&mixed(), &mut vec).unwrap();
        assert_eq!(vec, expected);
    }
}

#[test]
fn an_item_is_the_same_wherever_the_stream_window_ends_in_it() {
    let item = DCBOR.to_vec(&mixed()).unwrap();
    for padding in 4090 - item.len()..4100 {
        assert!(routes::write(DCBOR, &(vec![0u8; padding], mixed())).unwrap().ends_with(&item));
    }
}

#[test]
fn to_writer_passes_bytes_on_before_the_item_ends() {
    struct Longest(usize);
    impl Write for Longest {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0 = self.0.max(bytes.len());
            Ok(bytes.len())
        }
        fn flush(&mut self) -> io::Result<()> {
            panic!("flushing is the caller's choice")
        }
    }
    let mut longest = Longest(0);
    DCBOR.to_writer(&Embedded(vec![BTreeSet::from([-1, 1]); 10_000]), &mut longest).unwrap();
    assert!(longest.0 <= 4096, "{}", longest.0);
}

#[test]
fn from_reader_leaves_the_next_item_unread() {
    let wire = bytes("82 80 a1 01 61'a'  19 0100  60");
    let mut reader = &wire[..];
    DCBOR.from_reader::<Value>(&mut reader).unwrap();
    assert_eq!(DCBOR.from_reader::<u16>(&mut reader).unwrap(), 256);
    assert_eq!(reader, b"\x60");
}

#[test]
fn the_default_limits_are_the_documented_ones() {
    let shown = "Options { max_depth: 128, max_len: 67108864, max_alloc: 1073741824 }";
    assert_eq!(format!("{:?}", Options::default()), shown);
    assert_eq!(format!("{CDEP:?}"), shown);
}

#[track_caller]
fn assert_depth<T: Encode + DecodeOwned>(depth: usize, value: T) {
    let wire = routes::write(DCBOR.max_depth(depth), &value).unwrap();
    routes::read::<_, T>(DCBOR.max_depth(depth), &wire).unwrap();
    DCBOR.max_depth(depth).validate(&wire).unwrap();
    if let Some(less) = depth.checked_sub(1).map(|less| DCBOR.max_depth(less)) {
        assert_eq!(routes::write(less, &value).unwrap_err().kind(), DepthLimit);
        assert_eq!(routes::read::<_, T>(less, &wire).err().unwrap().kind(), DepthLimit);
    }
}

#[test]
fn max_depth_counts_what_is_open_at_once_in_both_directions() {
    #[derive(Dcbor)]
    enum Shape {
        Point,
        Line { ends: [u16; 2] },
    }
    assert_depth(0, (1u8..9).collect::<Vec<_>>());
    assert_depth(0, Box::new(Shape::Point));
    assert_depth(1, Vec::<u16>::new());
    assert_depth(1, u128::MAX);
    assert_depth(1, Embedded(0));
    assert_depth(1, Box::new(Box::new(0)));
    assert_depth(2, ([0], [0], Tagged::<6, _>(0), BTreeSet::from([0]), BTreeMap::from([(0, 0)]), [0]));
    assert_depth(2, BTreeMap::from([([0], 0)]));
    assert_depth(3, Shape::Line { ends: [0; 2] });
    assert_depth(3, Tagged::<6, _>(Embedded([0])));
    assert_depth(3, Box::new(Embedded(Box::new([Box::new([0])]))));
}

#[test]
fn max_len_bounds_an_item_from_a_reader() {
    let wire = bytes("82 43 010203 19 0100");
    DCBOR.max_len(8).from_reader::<Value>(&wire[..]).unwrap();
    DCBOR.max_len(0).from_slice::<Value>(&wire).unwrap();
    for max_len in 0..8 {
        assert_eq!(DCBOR.max_len(max_len).from_reader::<Value>(&wire[..]).unwrap_err().kind(), LengthLimit);
    }
}

#[test]
fn max_alloc_is_shared_by_everything_that_a_call_reads() {
    let wire = bytes("82 63'abc' 42 0102");
    DCBOR.max_alloc(5).from_slice::<(String, Vec<u8>)>(&wire).unwrap();
    DCBOR.max_alloc(0).from_slice::<(&str, &[u8])>(&wire).unwrap();
    let error = DCBOR.max_alloc(4).from_slice::<(String, Vec<u8>)>(&wire).unwrap_err();
    assert_eq!((error.kind(), error.offset()), (AllocLimit, 5));
}

#[test]
fn the_unicode_version_is_that_of_the_normaliser() {
    assert_eq!(dcbor_runtime::UNICODE_VERSION, unicode_normalization::UNICODE_VERSION);
}
