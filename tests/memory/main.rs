//! What calls take from the heap and from the stack.

mod capped;
mod counter;
mod none;
mod stack;

#[global_allocator]
static COUNTER: support::heap::Counter = support::heap::Counter;
