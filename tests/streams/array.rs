//! The items of one array, read one by one.

use crate::helpers::{Fault, bytes, fault};
use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{DecodeOwned, Options, Value, array_from_reader, cdep, dag, from_slice, to_vec};

/// All that the iterator gives, and how many bytes it leaves in the reader.
fn read<T: DecodeOwned>(options: Options, mut input: &[u8]) -> (Vec<Result<T, Fault>>, usize) {
    let mut items = options.array_from_reader(&mut input);
    let read = items.by_ref().map(|item| item.map_err(fault)).collect();
    assert!(items.next().is_none());
    drop(items);
    (read, input.len())
}

#[test]
fn it_gives_the_items_and_takes_no_byte_beyond_the_array() {
    for len in [0, 1, 23, 24, 256, 65_536] {
        let items: Vec<u32> = (0..len).collect();
        let input = [to_vec(&items).unwrap(), vec![1, 2]].concat();
        assert_eq!(read(Options::new(), &input), (items.into_iter().map(Ok).collect(), 2));
    }
}

#[test]
fn an_array_that_is_cut_anywhere_ends_in_truncated() {
    let wire = to_vec(&vec![("up", 1000); 24]).unwrap();
    for len in 0..wire.len() {
        let (mut items, _) = read::<(String, u16)>(Options::new(), &wire[..len]);
        assert_eq!(items.pop(), Some(Err((Truncated, len))));
        assert_eq!(items, vec![Ok(("up".into(), 1000)); len.saturating_sub(2) / 7]);
    }
}

#[test]
fn a_count_that_no_items_back_is_truncated() {
    let input = bytes("9b ffffffffffffffff 01");
    assert_eq!(read::<u8>(Options::new(), &input).0, [Ok(1), Err((Truncated, 10))]);
    assert_eq!(array_from_reader::<u8>(&input[..]).size_hint().0, 0);
}

#[test]
fn each_fault_is_the_one_that_from_slice_names() {
    let inputs =
        ["01", "a0", "62 6162", "c6 80", "f7", "9f ff", "98 00", "9c", "82 8100 81f5", "82 8100 811800"];
    for input in inputs.map(bytes) {
        let error = array_from_reader::<[u16; 1]>(&input[..]).find_map(Result::err).unwrap();
        let expected = from_slice::<Vec<[u16; 1]>>(&input).unwrap_err();
        assert_eq!(error.to_string(), expected.to_string());
        assert_eq!(error.kind(), expected.kind());
    }
}

#[test]
fn it_ends_after_a_refused_item() {
    assert_eq!(read::<u8>(Options::new(), &bytes("83 01 f5 02")), (vec![Ok(1), Err((WrongType, 2))], 1));
}

#[test]
fn the_limits_apply_to_each_item() {
    let wire = to_vec(&vec![[1000u16; 10]; 500]).unwrap();
    let tight = Options::new().max_len(31).max_depth(1).max_alloc(20);
    assert_eq!(read::<Vec<u16>>(tight, &wire).0, vec![Ok(vec![1000; 10]); 500]);
    let faults = [
        (tight.max_len(30), LengthLimit),
        (tight.max_depth(0), DepthLimit),
        (tight.max_alloc(19), AllocLimit),
    ];
    for (options, expected) in faults {
        assert!(matches!(read::<Vec<u16>>(options, &wire).0[..], [Err((kind, _))] if kind == expected));
    }
}

#[test]
fn the_items_follow_the_call_s_profile() {
    let input = bytes("81 f94000");
    assert_eq!(cdep::array_from_reader::<Value>(&input[..]).next().unwrap().unwrap(), Value::Float(2.0));
    assert_eq!(array_from_reader::<Value>(&input[..]).next().unwrap().unwrap_err().kind(), UnreducedFloat);
    assert_eq!(dag::array_from_reader::<Value>(&input[..]).next().unwrap().unwrap_err().kind(), NarrowFloat);
}
