//! Items from readers and asynchronous streams.

mod framing;
mod limits;
mod loopback;
mod per_item;
mod scan;
mod support;

#[path = "../heap/counter.rs"]
mod counter;
#[path = "../support/spelled.rs"]
mod spelled;
