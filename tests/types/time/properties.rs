//! Properties of random times and inputs. The seed is fixed; `PROPTEST_CASES` asks for more.

use super::helpers::{at, system_time};
use super::model::{self, NANOS};
use chrono::{DateTime, Utc};
use dcbor_runtime::{DecodeOwned, Encode, ErrorKind, MaxLen, Options, Tagged, cdep, to_vec};
use jiff::Timestamp;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
use std::fmt::Debug;
use std::time::{Duration, SystemTime};
use support::routes;

fn for_all<S: Strategy>(strategy: S, check: impl Fn(S::Value)) {
    let usual = ProptestConfig::default();
    let config = ProptestConfig {
        cases: usual.cases * 20,
        rng_seed: RngSeed::Fixed(9581),
        failure_persistence: None,
        ..usual
    };
    let outcome = TestRunner::new(config).run(&strategy, |value| {
        check(value);
        Ok(())
    });
    outcome.unwrap_or_else(|error| panic!("{error}"));
}

/// Seconds of either sign and any size up to `bits`, with up to nine decimals or in 512ths.
fn times(bits: u32) -> impl Strategy<Value = (i64, u32)> {
    let seconds = (any::<i64>(), 0..=bits).prop_map(|(seconds, bits)| seconds >> (63 - bits));
    let unit = prop_oneof![9 => (0..=9u32).prop_map(|zeros| 10u32.pow(zeros)), 1 => Just(1_953_125)];
    (seconds, (0..1_000_000_000u32, unit).prop_map(|(nanos, unit)| nanos - nanos % unit))
}

/// The doubles at and around times, those with few binary digits, which make ties, and any others.
fn floats() -> impl Strategy<Value = f64> {
    let around = (times(42), -2..=2i64).prop_map(|((seconds, nanos), steps)| {
        f64::from_bits(model::nearest(count(seconds, nanos)).abs().to_bits().saturating_add_signed(steps))
            .copysign(seconds as f64)
    });
    let short =
        (times(42), 0..4096u32).prop_map(|((seconds, _), part)| seconds as f64 + f64::from(part) / 4096.0);
    prop_oneof![
        around,
        short,
        (-1.0..1.0, -40..42).prop_map(|(float, power): (f64, _)| float * 2f64.powi(power))
    ]
}

fn count(seconds: i64, nanos: u32) -> i128 {
    i128::from(seconds) * NANOS + i128::from(nanos)
}

#[track_caller]
fn comes_back<T: MaxLen + DecodeOwned + PartialEq + Debug>(value: T) {
    let wire = routes::write(Options::new(), &value).unwrap();
    assert!(wire.len() <= T::MAX_LEN);
    assert_eq!(routes::write(cdep::Options::new(), &value).unwrap(), wire);
    assert_eq!(routes::read::<_, T>(Options::new(), &wire).unwrap(), value);
    assert_eq!(routes::read::<_, T>(cdep::Options::new(), &wire).unwrap(), value);
    assert_eq!(Options::new().from_slice_lenient::<T>(&wire).unwrap(), value);
    assert_eq!(cdep::from_slice_lenient::<T>(&wire).unwrap(), value);
}

#[test]
fn any_time_comes_back_equal() {
    for_all(times(37), |(seconds, nanos)| comes_back(Timestamp::new(seconds, nanos as i32).unwrap()));
    for_all(times(42), |(seconds, nanos)| comes_back(at(seconds, nanos)));
    let bits = if cfg!(all(unix, target_pointer_width = "64")) { 63 } else { 31 };
    for_all(times(bits), |(seconds, nanos)| comes_back(system_time(seconds, nanos)));
    for_all(times(63), |(seconds, nanos)| comes_back(Duration::new(seconds as u64, nanos)));
}

#[test]
fn a_float_is_read_as_the_model_says() {
    let check = |float: f64| {
        let read = Options::new().from_slice::<DateTime<Utc>>(&to_vec(&Tagged::<1, _>(float)).unwrap());
        let read = read.map(|time| count(time.timestamp(), time.timestamp_subsec_nanos()));
        assert_eq!(
            read.map_err(|error| error.kind()),
            model::meaning(float).ok_or(ErrorKind::Inexact),
            "{float:e}"
        );
    };
    for_all(floats(), check);
    // The gap below a power of two is half of that above.
    let powers = (-40..=42).map(|power| 2f64.powi(power));
    powers
        .chain([1e-9])
        .flat_map(|float| [float.next_down(), float, float.next_up(), -float])
        .for_each(check);
}

#[test]
fn a_time_is_a_number_exactly_if_the_model_has_one() {
    for_all(times(42), |(seconds, nanos)| {
        let (wire, float) = (to_vec(&at(seconds, nanos)).unwrap(), model::nearest(count(seconds, nanos)));
        if model::meaning(float) == Some(count(seconds, nanos)) {
            assert_eq!(wire, to_vec(&Tagged::<1, _>(float)).unwrap());
        } else {
            assert_eq!(wire[..3], [0xd9, 0x03, 0xe9]);
        }
    });
}

#[test]
fn milliseconds_and_until_2038_microseconds_are_under_tag_1() {
    let tag = |seconds, nanos| to_vec(&at(seconds, nanos)).unwrap()[0];
    // The gaps between doubles are widest in the last second.
    assert!((0..1000).all(|millis| tag(253_402_300_799, millis * 1_000_000) == 0xc1));
    assert!((0..1_000_000).all(|micros| tag(i32::MAX.into(), micros * 1000) == 0xc1));
}

#[test]
fn any_accepted_time_encodes_to_its_input() {
    fn check<T: Encode + DecodeOwned>(wire: &[u8]) {
        if let Ok(time) = Options::new().from_slice::<T>(wire) {
            assert_eq!(to_vec(&time).unwrap(), wire);
        }
        if let Ok(time) = cdep::from_slice::<T>(wire) {
            assert_eq!(cdep::to_vec(&time).unwrap(), wire);
        }
    }
    fn map<const TAG: u64>((seconds, nanos): (i64, u32)) -> Vec<u8> {
        to_vec(&Tagged::<TAG, _>(std::collections::BTreeMap::from([(1, seconds), (-9, nanos.into())])))
            .unwrap()
    }
    let float = floats().prop_map(|float| cdep::to_vec(&Tagged::<1, _>(float)).unwrap());
    let wires = prop_oneof![float, times(63).prop_map(map::<1001>), times(63).prop_map(map::<1002>)];
    for_all((wires, any::<prop::sample::Index>(), any::<u8>()), |(wire, place, byte)| {
        let mut mutated = wire.clone();
        *place.get_mut(&mut mutated) = byte;
        for wire in [wire, mutated] {
            check::<SystemTime>(&wire);
            check::<DateTime<Utc>>(&wire);
            check::<Timestamp>(&wire);
            check::<Duration>(&wire);
        }
    });
}
