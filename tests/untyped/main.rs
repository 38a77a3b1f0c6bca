//! Data without a type: `Value`, `Raw` and notation.

mod limits;
mod parsing;
mod printing;
mod properties;
mod raw;
mod tables;
mod value;

#[global_allocator]
static COUNTER: support::heap::Counter = support::heap::Counter;
