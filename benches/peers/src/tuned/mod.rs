//! The tuned workloads, and the other codecs that run on them.
//!
//! The types are listed once, in `schema`. Each codec's module turns that list into what the codec needs:
//! its own derive where that writes the right keys, and otherwise the impls that its users write by hand.

#[macro_use]
mod schema;

mod by_hand;
mod codecs;
pub mod data;
mod model;
mod reference;

pub use codecs::register;
