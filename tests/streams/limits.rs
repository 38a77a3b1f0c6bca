//! The heap that framing takes.

use crate::helpers::*;
use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{Options, Value, to_vec};
use std::io;
use support::heap::peak;

#[test]
fn an_earlier_item_takes_nothing_from_a_later_one_s_max_alloc() {
    type Item = (Vec<u8>, Vec<u64>);
    let (long, wide): (Item, Item) = ((vec![0; 300_000], vec![]), (vec![], vec![0; 80_000]));
    let stream = [&wide, &long, &wide, &long].map(|item| to_vec(item).unwrap()).concat();
    let options = Options::new().max_alloc(1 << 20);
    let lens = |item: Item| (item.0.len(), item.1.len());
    let expected = [(0, 80_000), (300_000, 0), (0, 80_000), (300_000, 0)];

    let read = options.sequence_from_reader(&stream[..]).map(|item| lens(item.unwrap()));
    let (taken, read) = peak(|| read.collect::<Vec<_>>());
    assert_eq!(read, expected);
    assert!(taken <= 1 << 20, "{taken}");
    let read = framed(options, &stream, 4096).into_iter().map(|item| lens(item.unwrap()));
    assert_eq!(read.collect::<Vec<_>>(), expected);
}

#[test]
fn an_item_s_bytes_count_beside_its_value() {
    let wire = to_vec(&vec![0u8; 600_000]).unwrap();
    let options = Options::new().max_alloc(1 << 20);
    assert_eq!(options.from_reader::<Vec<u8>>(&wire[..]).unwrap_err().kind(), AllocLimit);
    assert_eq!(framed::<Vec<u8>>(options, &wire, 4096), [Err((AllocLimit, 0))]);
}

#[test]
fn nesting_under_a_raised_max_depth_is_charged() {
    for cap in [100, 1000, 10_000, 1 << 20] {
        let options = Options::new().max_depth(usize::MAX).max_alloc(cap);
        let (taken, read) = peak(|| options.from_reader::<Value>(io::repeat(0x81)));
        assert_eq!(read.unwrap_err().kind(), AllocLimit);
        assert!(taken <= cap, "took {taken} bytes under a cap of {cap}");
        assert!(matches!(
            framed::<Value>(options, &vec![0x81; cap / 2 + 100], 1)[..],
            [Err((AllocLimit, _))]
        ));
    }
}

#[test]
fn a_short_item_takes_no_heap_for_its_bytes() {
    let wire = to_vec(&[[1000u16; 10]; 10]).unwrap();
    let (taken, read) = peak(|| dcbor_runtime::from_reader::<[[u16; 10]; 10]>(&wire[..]));
    assert_eq!((taken, read.unwrap()), (0, [[1000; 10]; 10]));
}
