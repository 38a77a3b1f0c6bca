//! Measures cases.

use std::time::{Duration, Instant};

use crate::Case;

use super::runs::{Runs, median};

/// The least time that one sample aims to take.
pub const SAMPLE: Duration = Duration::from_millis(3);

/// A case whose one call takes longer than this is sampled only in every third round. A few dozen such
/// cases would otherwise take most of a run.
pub const SLOW: Duration = Duration::from_millis(10);

/// Makes `runs` runs, each of which times every case `rounds` times and keeps the medians.
pub fn measure(cases: &mut [Case], runs: usize, rounds: usize) -> Runs {
    let times = (0..runs).map(|_| interleaved(cases, rounds)).collect();
    Runs { labels: cases.iter().map(|case| case.label).collect(), times }
}

/// A round samples each case once, so a change in the machine's speed falls on all of them alike. Odd
/// rounds run backwards, so no case always inherits the heap from the same neighbour.
fn interleaved(cases: &mut [Case], rounds: usize) -> Vec<f64> {
    let calls: Vec<u64> = cases.iter_mut().map(|case| calibrate(&mut case.run)).collect();
    let mut samples = vec![Vec::with_capacity(rounds); cases.len()];
    let mut order: Vec<usize> = (0..cases.len()).collect();
    order.sort_by_key(|&index| cases[index].label.operation as u8);
    for round in 0..rounds {
        for &index in &order {
            if round % 3 == 0 || samples[index].iter().any(|&time| time < SLOW.as_nanos() as f64) {
                samples[index].push(sample(&mut cases[index].run, calls[index]));
            }
        }
        order.reverse();
    }
    samples.into_iter().map(median).collect()
}

/// The median time in nanoseconds of one call of `work`, timed on its own.
pub fn alone(rounds: usize, mut work: impl FnMut()) -> f64 {
    let mut run = |calls| (0..calls).for_each(|_| work());
    let calls = calibrate(&mut run);
    median((0..rounds).map(|_| sample(&mut run, calls)).collect())
}

/// Runs a case exactly `calls` times and returns the mean in nanoseconds. Profilers find it by name.
#[inline(never)]
pub fn fixed_loop(case: &mut Case, calls: u64) -> f64 {
    time(&mut case.run, calls).as_nanos() as f64 / calls as f64
}

/// The number of calls that fill a sample.
fn calibrate(run: &mut dyn FnMut(u64)) -> u64 {
    run(1);
    let mut calls = 1;
    loop {
        let taken = time(run, calls);
        if taken >= SAMPLE {
            return (calls as f64 * SAMPLE.div_duration_f64(taken)).ceil() as u64;
        }
        calls *= 2;
    }
}

fn sample(run: &mut dyn FnMut(u64), calls: u64) -> f64 {
    // The previous case has taken over the caches and the allocator's free lists.
    run(calls.div_ceil(8));
    time(run, calls).as_nanos() as f64 / calls as f64
}

fn time(run: &mut dyn FnMut(u64), calls: u64) -> Duration {
    let start = Instant::now();
    run(calls);
    start.elapsed()
}
