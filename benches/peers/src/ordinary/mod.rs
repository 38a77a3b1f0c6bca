//! The ordinary workloads, which leave the tuned path, and the other codecs that run on them.
//!
//! The peers work as most of their users have them do: through a derive, and into a new vector.

mod codecs;
pub mod commands;
pub mod data;
pub mod model;
mod reference;

pub use codecs::register;
