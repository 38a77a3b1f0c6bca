//! Other encoders' CBOR: lenient decoding, `canonicalize`, `Verbatim` and `Received`.

mod attempts;
mod borrowing;
mod canonical;
mod derived;
mod ecosystem;
mod fast_paths;
mod limits;
mod missing;
mod numbers;
mod offsets;
mod properties;
mod reading;
mod received;
mod undefined;
mod unread;
mod verbatim;

#[global_allocator]
static COUNTER: support::heap::Counter = support::heap::Counter;
