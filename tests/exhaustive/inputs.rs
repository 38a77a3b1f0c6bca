//! Every short input and every narrow float, against the model.

use dcbor_runtime::profile::Options;
use dcbor_runtime::{DecodeOwned, Encode};
use half::f16;
use std::collections::{BTreeMap, BTreeSet};
use support::laws::{self, in_both_profiles};
use support::model::{self, Modelled, head_of_width};

/// What a typed decoder accepts is valid and is the value's one encoding.
fn typed<P: Modelled, T: Encode + DecodeOwned>(options: Options<P>, bytes: &[u8], valid: bool) {
    if let Ok(value) = options.from_slice::<T>(bytes) {
        assert!(valid, "{bytes:02x?}");
        assert_eq!(options.to_vec(&value).unwrap(), bytes);
    }
}

fn input<P: Modelled>(options: Options<P>, bytes: &[u8]) {
    laws::validating(options, bytes);
    let valid = laws::canonicalizing(options, bytes).is_some_and(|canonical| canonical == bytes);
    macro_rules! as_each {
        ($($type:ty),+) => { $(typed::<P, $type>(options, bytes, valid);)+ };
    }
    as_each!(u8, i16, i128, f16, f64, Option<bool>, char, String, Vec<u8>, Vec<i8>, BTreeSet<i8>, BTreeMap<i8, bool>);
}

fn every_input_of(len: usize) {
    for number in 0..1u32 << (8 * len) {
        in_both_profiles!(input, &number.to_be_bytes()[4 - len..]);
    }
}

#[test]
fn every_input_of_up_to_two_bytes() {
    (0..=2).for_each(every_input_of);
}

#[test]
#[ignore = "needs a release build"]
fn every_input_of_three_bytes() {
    every_input_of(3);
}

/// The bits of the float that `item` is read as where more input follows, as the fast paths need.
fn read_followed<P: Modelled, T: DecodeOwned + Into<f64>>(options: Options<P>, item: &[u8]) -> Option<u64> {
    let mut input = [0xa5; 18];
    input[..item.len()].copy_from_slice(item);
    let (value, rest) = options.take_from_slice::<T>(&input).ok()?;
    assert_eq!(rest.len(), input.len() - item.len(), "{item:02x?}");
    Some(value.into().to_bits())
}

/// A field is written by a path of its own.
#[derive(Encode)]
struct Field<T> {
    #[dcbor(key = 0)]
    value: T,
}

/// `value` is written as the model says and read back; `spelled` is read only if it is that form.
fn float<P: Modelled, T>(options: Options<P>, value: T, exact: f64, spelled: &[u8])
where
    T: Encode + DecodeOwned + Into<f64>,
{
    let expected = model::float(P::RULES, exact);
    assert_eq!(options.to_slice(&value, &mut [0; 64]).unwrap(), expected, "{spelled:02x?}");
    assert_eq!(options.to_slice(&Field { value }, &mut [0; 64]).unwrap()[2..], expected, "{spelled:02x?}");
    let read = options.from_slice::<T>(&expected).unwrap().into();
    assert_eq!(read_followed::<P, T>(options, &expected), Some(read.to_bits()), "{spelled:02x?}");
    assert_eq!(read_followed::<P, T>(options, spelled).is_some(), spelled == expected, "{spelled:02x?}");
    let same_sign = read.is_sign_negative() == exact.is_sign_negative() || expected == [0];
    assert!((read == exact && same_sign) || (read.is_nan() && exact.is_nan()), "{spelled:02x?}");
    assert_eq!(options.from_slice::<T>(spelled).is_ok(), spelled == expected, "{spelled:02x?}");
    assert_eq!(options.validate(spelled).is_ok(), spelled == expected, "{spelled:02x?}");
}

fn single(bits: u32) {
    let [a, b, c, d] = bits.to_be_bytes();
    let value = f32::from_bits(bits);
    in_both_profiles!(float, value, value.into(), &[0xfa, a, b, c, d]);
}

fn double(bits: u64) {
    let value = f64::from_bits(bits);
    in_both_profiles!(float, value, value, &head_of_width(7, bits, 8));
}

#[test]
fn every_half_in_every_width() {
    for bits in 0..=u16::MAX {
        let exact = model::half(bits);
        in_both_profiles!(float, f16::from_bits(bits), exact, &head_of_width(7, bits.into(), 2));
        single((exact as f32).to_bits());
        double(exact.to_bits());
    }
}

#[test]
fn every_short_head_is_the_same_float_wherever_the_input_ends() {
    fn agree<P: Modelled>(options: Options<P>, item: &[u8]) {
        let alone = options.from_slice::<f64>(item).ok().map(f64::to_bits);
        assert_eq!(read_followed::<P, f64>(options, item), alone, "{item:02x?}");
        assert_eq!(read_followed::<P, f32>(options, item), alone, "{item:02x?}");
        let written = alone.map(|bits| model::float(P::RULES, f64::from_bits(bits)));
        assert!(written.is_none_or(|written| written == item), "{item:02x?}");
    }
    for initial in 0..=u8::MAX {
        let (width, count) = match (initial & 0x1f, initial >> 5) {
            (24, _) => (1, 1 << 8),
            (25, 0 | 1 | 7) => (2, 1 << 16),
            (26 | 27, 0 | 1 | 7) => continue,
            _ => (0, 1u32),
        };
        for argument in 0..count {
            in_both_profiles!(agree, &[&[initial], &argument.to_be_bytes()[4 - width..]].concat());
        }
    }
}

#[test]
fn every_exponent_with_every_length_of_mantissa() {
    // Either one bit, or all the bits from the top down to it.
    let mantissas =
        |width: u32| (0..=width).flat_map(move |low| [1 << low, u64::MAX << low].map(|m| m % (1 << width)));
    for sign_and_exponent in 0..1 << 9 {
        mantissas(23).for_each(|mantissa| single(sign_and_exponent << 23 | mantissa as u32));
    }
    // Further out, doubles are all alike: too large or too small for any other form.
    for exponent in (0..3).chain(1023 - 160..1023 + 140).chain(2045..2048) {
        for sign in [0, 1 << 63] {
            mantissas(52).for_each(|mantissa| double(sign | exponent << 52 | mantissa));
        }
    }
}

#[test]
#[ignore = "takes some 25 minutes of one core in a release build"]
fn long_every_single() {
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| {
        for first in 0..threads {
            scope.spawn(move || (first as u32..=u32::MAX).step_by(threads).for_each(single));
        }
    });
}
