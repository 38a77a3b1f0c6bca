//! Measures cases.

use std::time::{Duration, Instant};

use crate::{Case, Measurement};

/// The least time that one sample aims to take.
pub const SAMPLE: Duration = Duration::from_millis(3);

/// Times every case `rounds` times and keeps the medians.
///
/// A round samples each case once, so a change in the machine's speed falls on all of them alike. Odd
/// rounds run backwards, so no case always inherits the heap from the same neighbour.
pub fn interleaved(cases: &mut [Case], rounds: usize) -> Vec<Measurement> {
    let calls: Vec<u64> = cases.iter_mut().map(|case| calibrate(&mut case.run)).collect();
    let mut samples = vec![Vec::with_capacity(rounds); cases.len()];
    let mut order: Vec<usize> = (0..cases.len()).collect();
    order.sort_by_key(|&index| cases[index].label.operation as u8);
    for _ in 0..rounds {
        for &index in &order {
            samples[index].push(sample(&mut cases[index].run, calls[index]));
        }
        order.reverse();
    }
    let measure =
        |(case, samples): (&Case, _)| Measurement { label: case.label, nanoseconds: median(samples) };
    cases.iter().zip(samples).map(measure).collect()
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
    while time(run, calls) < SAMPLE {
        calls *= 2;
    }
    calls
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

fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}
