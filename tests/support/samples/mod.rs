//! The derived types of the golden tests, the property tests and the fuzzer.

#[cfg(feature = "fuzzed")]
pub mod bridged;
pub mod composed;
pub mod dag;
pub mod foreign;
pub mod grouped;
pub mod labelled;
pub mod layouts;

/// The simplest record with two keys.
#[derive(dcbor_runtime::Dcbor, Clone, Debug, PartialEq)]
pub struct Pair {
    pub a: u8,
    pub b: u8,
}
