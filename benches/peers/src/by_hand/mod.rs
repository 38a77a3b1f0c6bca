//! The impls that a user of cbor4ii or minicbor writes by hand, once for both crates and both layouts.

mod crates;
#[macro_use]
mod items;
pub mod reference;

pub use crates::{Cbor4ii, Failed, Input, Output};
pub use items::{ARRAY, Item, KEYS};
