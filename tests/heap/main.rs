//! What calls take from the heap, as an allocator that counts sees it.

mod capped;
mod counter;
mod none;

#[path = "../support/data.rs"]
mod data;
