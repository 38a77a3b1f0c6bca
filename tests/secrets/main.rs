//! The feature `zeroize`: `Zeroizing`'s wire form, and the copies of a secret that calls leave on the heap.

mod copies;
mod search;
mod wire;

#[global_allocator]
static SEARCHER: search::Searcher = search::Searcher;
