//! Four shapes of data by which codecs are often compared, and the other codecs that run on them.
//!
//! Each shape is two workloads. In `mesh-keys` a record is a map with text keys, which is the derive's
//! default. In `mesh-array` a record is an array, so it has no keys, as in borsh and postcard.

mod codecs;
pub mod data;
mod fingerprint;
mod generate;
mod model;
mod schema;

pub use codecs::register;
pub use fingerprint::fingerprint;
