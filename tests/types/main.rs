//! The standard library's types, other crates' types, and the wrappers.

mod addresses;
mod collections;
mod dcbor_crate;
mod ecosystem;
mod results;
mod scalars;
mod time;
mod without_tag;
mod wrappers;
