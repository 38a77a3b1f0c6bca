//! Properties of random values and inputs. The seed is fixed; `PROPTEST_CASES` asks for more.

use crate::draw::{Draw, Source};
use crate::laws::{self, in_both_profiles};
use crate::model::Modelled;
use crate::types::*;
use dcbor_runtime::profile::Options;
use dcbor_runtime::{DecodeOwned, Encode, MaxLen, Value};
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
use std::fmt::Debug;

/// Runs `check` on `scale` times the usual number of sources.
pub fn for_all(scale: u32, tame: bool, check: impl Fn(&mut Source)) {
    let usual = ProptestConfig::default();
    let config = ProptestConfig {
        cases: usual.cases * scale,
        rng_seed: RngSeed::Fixed(8949),
        failure_persistence: None,
        ..usual
    };
    let outcome = TestRunner::new(config).run(&prop::collection::vec(any::<u8>(), 0..300), |entropy| {
        check(&mut Source::new(&entropy, tame));
        Ok(())
    });
    outcome.unwrap_or_else(|error| panic!("{error}"));
}

trait Subject: Draw + Encode + DecodeOwned + PartialEq + Debug {}

impl<T: Draw + Encode + DecodeOwned + PartialEq + Debug> Subject for T {}

#[test]
fn values_come_back_equal() {
    fn check<P: Modelled, T: Subject>(options: Options<P>, value: &T) {
        assert_eq!(&laws::writing(options, value).unwrap(), value);
    }
    macro_rules! each {
        ($type:ty) => {
            for_all(1, true, |source| {
                let value: $type = source.draw();
                in_both_profiles!(check, &value);
            })
        };
    }
    for_each_type!(each);
    each!(Value);
}

#[test]
fn any_value_is_refused_or_written_as_valid_bytes_that_are_read_back() {
    macro_rules! each {
        ($type:ty) => {
            for_all(1, false, |source| {
                let value: $type = source.draw();
                in_both_profiles!(|options| drop(laws::writing(options, &value)));
            })
        };
    }
    for_each_type!(each);
    each!(Value);
}

#[test]
fn mutated_bytes_are_refused_or_encode_to_themselves() {
    fn check<P: Modelled, T: Subject>(options: Options<P>, value: &T, source: &mut Source) {
        let original = options.to_vec(value).unwrap();
        source.tame = false;
        for mutations in [0, 1, 1, 1, 2, 3] {
            let mut bytes = original.clone();
            (0..mutations).for_each(|_| source.mutate(&mut bytes));
            laws::reading::<P, T>(options, &bytes);
            laws::reading_leniently::<P, T>(options, &bytes);
        }
    }
    macro_rules! each {
        ($type:ty) => {
            for_all(1, true, |source| {
                let value: $type = source.draw();
                in_both_profiles!(check, &value, source);
            })
        };
    }
    for_each_type!(each);
}

#[test]
fn max_len_holds_every_value() {
    fn check<T: Subject + MaxLen>() {
        for_all(2, true, |source| {
            let value: T = source.draw();
            in_both_profiles!(|options: Options<_>| assert!(
                options.encoded_len(&value).unwrap() <= T::MAX_LEN
            ));
        });
    }
    check::<Keys>();
    check::<Numbers>();
    check::<Row>();
    check::<Bounded>();
    check::<(f32, char)>();
}

#[test]
fn any_spelling_of_an_item_is_judged_and_canonicalized_as_by_the_model() {
    fn check<P: Modelled>(options: Options<P>, source: &mut Source) {
        let item = source.item();
        laws::validating(options, &item);
        let mut bytes = laws::canonicalizing(options, &item).unwrap_or(item);
        source.mutate(&mut bytes);
        laws::validating(options, &bytes);
        laws::canonicalizing(options, &bytes);
    }
    for_all(16, false, |source| in_both_profiles!(check, source));
}
