//! UTF-8 and the quick check for 32 bytes at a time.
//!
//! The scan is written once, over `unit`: the few operations that each kind of processor supplies.

mod filter;
mod lanes;
pub(super) mod scan;
#[cfg_attr(target_arch = "x86_64", path = "avx2.rs")]
#[cfg_attr(target_arch = "aarch64", path = "neon.rs")]
pub(super) mod unit;
mod utf8;
