//! Streams end items, and refuse them, where a slice does.

use crate::helpers::*;
use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{Options, Value, to_vec};
use std::io::{self, Read};

/// What a slice gives, once a reader and a `Framing` have given the same.
#[track_caller]
fn read(options: Options, stream: &[u8]) -> Vec<Result<Value, Fault>> {
    let expected: Vec<_> = options.sequence_from_slice(stream).map(|item| item.map_err(fault)).collect();
    let items: Vec<_> = options.sequence_from_reader(stream).map(|item| item.map_err(fault)).collect();
    assert_eq!(items, expected, "{stream:02x?}");
    for step in [1, 3, usize::MAX] {
        assert_eq!(framed(options, stream, step), expected, "{stream:02x?}");
    }
    expected
}

#[test]
fn every_initial_byte_has_its_length() {
    for initial in 0..=u8::MAX {
        for argument in ["", "0100 0000 0000 0000", "30", "0000 0000 0000 0000"] {
            let stream = [&[initial], &bytes(argument)[..], &[0x17; 600]].concat();
            let mut reader = &stream[..];
            let item = Options::new().from_reader::<Value>(&mut reader).ok();
            let expected = Options::new().take_from_slice::<Value>(&stream).ok();
            assert_eq!(item.clone().map(|item| (item, reader)), expected, "{initial:02x} {argument}");
            assert_eq!(framed(Options::new(), &stream, 1).swap_remove(0).ok(), item);
        }
    }
}

#[test]
fn an_item_may_end_anywhere_around_the_sizes_of_the_buffers() {
    for len in [256, 512, 1024, 2048, 4096].into_iter().flat_map(|size| size - 12..size + 4) {
        let item = to_vec(&(vec![7u8; len], 1000)).unwrap();
        let stream = item.repeat(2);
        assert_eq!(read(Options::new().max_len(item.len()), &stream).iter().flatten().count(), 2);
        let mut reader = &stream[..];
        assert_eq!(to_vec(&Options::new().from_reader::<Value>(&mut reader).unwrap()).unwrap(), item);
        assert_eq!(reader, item);
        let error = Options::new().max_len(item.len() - 1).from_reader::<Value>(&stream[..]).unwrap_err();
        assert_eq!(error.kind(), LengthLimit);
    }
}

#[test]
fn containers_that_have_ended_spend_no_depth() {
    for depth in 1..40 {
        for (open, close) in [("81", ""), ("82", "80"), ("82 80", ""), ("a1 00", ""), ("c6", "")] {
            let nested = format!("{} 80 {}", open.repeat(depth - 1), close.repeat(depth - 1));
            let stream = bytes(&format!("83 {nested} {nested} {nested}"));
            assert!(matches!(read(Options::new().max_depth(depth + 1), &stream)[..], [Ok(_)]));
            assert!(matches!(read(Options::new().max_depth(depth), &stream)[..], [Err((DepthLimit, _))]));
        }
    }
}

#[test]
fn endless_nesting_is_refused_at_max_depth() {
    for depth in [0, 15, 16, 17, 1000] {
        let mut reader = io::repeat(0x81).take(u64::MAX);
        let error = Options::new().max_depth(depth).from_reader::<Value>(&mut reader).unwrap_err();
        assert_eq!((fault(error), u64::MAX - reader.limit()), ((DepthLimit, depth), depth as u64 + 1));
    }
}
