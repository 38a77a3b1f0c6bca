//! Four shapes of data by which codecs are often compared, and the other codecs that run on them.
//!
//! Each shape is three workloads. In `mesh-keys` a record is a map with text keys, which is the derive's
//! default. In `mesh-array` a record is an array, so it has no keys, as in borsh and postcard.
//! `mesh-serde` has the bytes of another encoder, which must be read leniently.

mod codecs;
pub mod data;
mod fingerprint;
mod generate;
mod model;
mod schema;
mod unsorted;

pub use codecs::register;
pub use fingerprint::fingerprint;
