//! CBOR that other encoders wrote.
//!
//! It is rewritten in the profile's form first, so that typed decoders have one order and one
//! spelling to expect. Offsets are traced back to the input only for an error or a `Received`.

mod container;
mod origin;
mod output;
pub(crate) mod reading;
pub(crate) mod rewriter;
pub(crate) mod signed;
mod state;
mod string;
mod trace;
mod walk;
