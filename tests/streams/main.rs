//! Writers, readers, sequences and asynchronous streams.

mod array;
mod framing;
mod helpers;
mod io;
mod limits;
mod loopback;
mod per_item;
mod pieces;
mod scan;
mod sequence;

#[global_allocator]
static COUNTER: support::heap::Counter = support::heap::Counter;
