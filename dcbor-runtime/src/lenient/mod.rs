//! CBOR that other encoders wrote.
//!
//! It is rewritten in the profile's form first, so that typed decoders have one order and one
//! spelling to expect. Offsets are traced back to the input only for an error or a `Received`.
//!
//! Only the type knows which parts of an item it reads. So the rewriting leaves in place what has no form in
//! the profile: always `undefined` and its kin, and in a second run any other fault of a well-formed item.
//! A fault keeps its head, and stays a fault. The typed readers check every rule whatever their input is,
//! so only `Ignored` and `ignore_unknown` get past one.

mod container;
mod orders;
mod origin;
mod output;
mod plain;
pub(crate) mod reading;
pub(crate) mod rewriter;
pub(crate) mod signed;
pub(crate) mod state;
mod string;
mod trace;
mod walk;
