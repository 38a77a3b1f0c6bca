//! The benchmark's data, and the other codecs that run on it.
//!
//! Each public module is one group of workloads. The private modules hold what the groups share.

mod blob;
#[macro_use]
mod by_hand;
mod encoders;
pub mod ordinary;
pub mod shapes;
pub mod tuned;
