//! CBOR that other encoders wrote.

mod container;
mod output;
pub(crate) mod rewriter;
pub(crate) mod signed;
mod string;
