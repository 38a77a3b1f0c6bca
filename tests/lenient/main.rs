//! Other encoders' CBOR: lenient decoding, `canonicalize`, `Verbatim` and `Received`.

mod canonical;
mod derived;
mod ecosystem;
mod limits;
mod offsets;
mod properties;
mod reading;
mod received;
mod undefined;
mod verbatim;

#[global_allocator]
static COUNTER: support::heap::Counter = support::heap::Counter;
