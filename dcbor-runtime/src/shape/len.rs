//! The lengths that the bound on an encoding adds up.

use crate::rules::head::Head;

/// The length of a head with this argument.
pub const fn head_len(argument: usize) -> usize {
    Head::new(0, argument as u64).len()
}

/// The length of a basic integer.
pub const fn integer_len(value: i128) -> usize {
    Head::new(0, (value ^ (value >> 127)) as u64).len()
}

/// The largest of the lengths.
pub const fn longest(mut lens: &[usize]) -> usize {
    let mut longest = 0;
    while let [len, others @ ..] = lens {
        longest = if *len > longest { *len } else { longest };
        lens = others;
    }
    longest
}
