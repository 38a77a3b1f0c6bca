//! Every short integer, written and read in each type.

use dcbor_runtime::profile::Options;
use dcbor_runtime::{DecodeOwned, Encode, ErrorKind};
use support::laws::in_every_profile;
use support::model::{Modelled, head, head_of_width};

/// `value` is written as `expected` if the type holds it, and no byte after that is touched.
fn written<P: Modelled, T: Encode + TryFrom<i64>>(options: Options<P>, value: i64, expected: &[u8]) {
    let Ok(narrow) = T::try_from(value) else { return };
    let mut buffer = [0xa5; 64];
    assert_eq!(options.to_slice(&narrow, &mut buffer).unwrap(), expected, "{value}");
    assert_eq!(buffer[expected.len()..], [0xa5; 64][expected.len()..], "{value}");
}

#[test]
fn every_short_integer_is_written_in_its_shortest_form_and_no_further() {
    fn check<P: Modelled>(options: Options<P>, value: i64, expected: &[u8]) {
        macro_rules! as_each {
            ($($type:ty),+) => { $(written::<P, $type>(options, value, expected);)+ };
        }
        as_each!(u8, i8, u16, i16, u32, i64);
    }
    for argument in 0..=0x1_0001 {
        in_every_profile!(check, argument, &head(0, argument as u64));
        in_every_profile!(check, !argument, &head(1, argument as u64));
    }
}

/// A `T` is read as an `i128` is, which has no fast path, if it holds the value.
fn read<P: Modelled, T: DecodeOwned + TryFrom<i128> + Into<i128>>(options: Options<P>, input: &[u8]) {
    let expected = match options.take_from_slice::<i128>(input) {
        Ok((value, _)) if T::try_from(value).is_err() => Err(ErrorKind::OutOfRange),
        other => other.map_err(|error| error.kind()),
    };
    let found = options.take_from_slice::<T>(input).map(|(value, rest)| (value.into(), rest));
    match input[0] >> 5 {
        0 | 1 => assert_eq!(found.map_err(|error| error.kind()), expected, "{input:02x?}"),
        _ => assert!(found.is_err(), "{input:02x?}"),
    }
}

fn read_as_each<P: Modelled>(options: Options<P>, input: &[u8]) {
    read::<P, u8>(options, input);
    read::<P, i8>(options, input);
    read::<P, u16>(options, input);
    read::<P, i16>(options, input);
}

#[test]
fn every_short_head_is_the_same_integer_in_every_type() {
    for major in [0, 1] {
        for argument in 0..=0xffff {
            read_as_each(dcbor_runtime::Options::new(), &head_of_width(major, argument, 2));
        }
    }
    for initial in 0..=u8::MAX {
        for next in [0, 1, 23, 24, 25, 26, 0x7f, 0x80, 0xff] {
            let input = [initial, next, next, 0, 0, 0, 0, 0, 0];
            for len in [1, 2, 3, 9] {
                in_every_profile!(read_as_each, &input[..len]);
            }
        }
    }
    for next in 0..=u8::MAX {
        in_every_profile!(read_as_each, &[0x18, next, 0xa5]);
        in_every_profile!(read_as_each, &[0x38, next, 0xa5]);
    }
}
