//! Runs a check on random sources. The seed is fixed; `PROPTEST_CASES` asks for more.

use crate::draw::Source;

/// Runs `check` on `scale` times the usual number of sources.
#[cfg(feature = "proptest")]
pub fn for_all(scale: u32, tame: bool, check: impl Fn(&mut Source)) {
    shrinking::run(scale, &|entropy| check(&mut Source::new(entropy, tame)));
}

#[cfg(feature = "proptest")]
mod shrinking {
    use proptest::prelude::*;
    use proptest::test_runner::{RngSeed, TestRunner};
    use std::cell::RefCell;
    use std::collections::BTreeMap;
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
    use std::sync::Mutex;

    /// Runs `check` on proptest's strings of bytes. Proptest itself runs it only to shrink a failure.
    pub fn run(scale: u32, check: &dyn Fn(&[u8])) {
        let run_all = || drawn(scale).iter().for_each(|entropy| check(entropy));
        if let Err(panic) = catch_unwind(AssertUnwindSafe(run_all)) {
            in_proptest(scale, check);
            resume_unwind(panic);
        }
    }

    /// The strings for a scale. They are kept, because drawing takes longer than most checks.
    fn drawn(scale: u32) -> &'static [Vec<u8>] {
        static DRAWN: Mutex<BTreeMap<u32, &[Vec<u8>]>> = Mutex::new(BTreeMap::new());
        DRAWN.lock().unwrap().entry(scale).or_insert_with(|| {
            let strings = RefCell::new(Vec::new());
            in_proptest(scale, &|entropy| strings.borrow_mut().push(entropy.to_vec()));
            strings.into_inner().leak()
        })
    }

    fn in_proptest(scale: u32, check: &dyn Fn(&[u8])) {
        let usual = ProptestConfig::default();
        let config = ProptestConfig {
            cases: usual.cases * scale,
            rng_seed: RngSeed::Fixed(8949),
            failure_persistence: None,
            ..usual
        };
        let outcome = TestRunner::new(config).run(&prop::collection::vec(any::<u8>(), 0..300), |entropy| {
            check(&entropy);
            Ok(())
        });
        outcome.unwrap_or_else(|error| panic!("{error}"));
    }
}

/// Runs `check` on `scale` times 256 sources, which are the same on every machine. This serves
/// tests/cross, where proptest would take longer to compile than the cases take to run.
#[cfg(not(feature = "proptest"))]
pub fn for_all(scale: u32, tame: bool, check: impl Fn(&mut Source)) {
    let mut state = 8949_u64;
    let mut next_byte = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 56) as u8
    };
    for case in 0..scale * 256 {
        let entropy: Vec<u8> = (0..case % 300).map(|_| next_byte()).collect();
        check(&mut Source::new(&entropy, tame));
    }
}
