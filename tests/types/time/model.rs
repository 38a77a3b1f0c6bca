//! The rule for floats, by the standard library's exact printing and parsing of decimals.

use std::cmp::Ordering;

pub const NANOS: i128 = 1_000_000_000;

/// The double nearest to a count of nanoseconds.
pub fn nearest(nanos: i128) -> f64 {
    format!("{nanos}e-9").parse().unwrap()
}

/// The nanoseconds since 1970 that a float stands for.
pub fn meaning(float: f64) -> Option<i128> {
    // No double has more decimals than these.
    let exact = format!("{:.1074}", float.abs());
    let (whole, decimals) = exact.trim_end_matches('0').split_once('.').unwrap();
    let cut = |count: usize| format!("{whole}{decimals:0<count$.count$}").parse::<i128>().unwrap();
    let sign = if float < 0.0 { -1 } else { 1 };
    if decimals.len() <= 9 {
        return Some(sign * cut(9));
    }
    (0..=9).find_map(|count| {
        let below = cut(count);
        let by_preference = match decimals[count..].cmp("5") {
            Ordering::Less => [below, below + 1],
            Ordering::Equal if below % 2 == 0 => [below, below + 1],
            _ => [below + 1, below],
        };
        let candidates = by_preference.map(|digits| sign * digits * 10i128.pow(9 - count as u32));
        candidates.into_iter().find(|&nanos| nearest(nanos) == float)
    })
}
