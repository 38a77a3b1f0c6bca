//! The impls that a user of cbor4ii or minicbor writes by hand, once for both crates and both layouts.

mod crates;
mod items;
pub mod reference;

pub use crates::Cbor4ii;
pub use items::{ARRAY, Item, KEYS};
