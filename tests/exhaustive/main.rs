//! Every short input. The ignored tests need an optimised build.

mod inputs;
mod integers;
mod key_order;
