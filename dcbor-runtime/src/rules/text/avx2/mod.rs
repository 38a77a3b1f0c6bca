//! UTF-8 and the quick check for 32 bytes at a time.

mod filter;
mod lanes;
pub(super) mod scan;
mod utf8;
