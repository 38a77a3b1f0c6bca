//! Diagnostic notation (RFC 8949 §8, RFC 8610 appendix G), printed from a `Value` and parsed to one.
//!
//! The parser is our own because that of cbor-edn 0.0.11 is a recursive PEG without a depth limit:
//! a line of opening brackets overflows its stack.

mod decimal;
#[cfg(feature = "diag")]
mod number;
#[cfg(feature = "diag")]
pub(crate) mod parse;
mod print;
#[cfg(feature = "diag")]
mod scanner;
#[cfg(feature = "diag")]
mod string;
