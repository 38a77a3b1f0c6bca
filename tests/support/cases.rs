//! Runs a check on random sources. The seed is fixed; `PROPTEST_CASES` asks for more.

use crate::draw::Source;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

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
