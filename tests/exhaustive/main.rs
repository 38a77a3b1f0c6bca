//! Every short input, and very large values. The ignored tests need an optimised build.

mod inputs;
mod integers;
mod key_order;
mod large;

#[global_allocator]
static COUNTER: support::heap::Counter = support::heap::Counter;
