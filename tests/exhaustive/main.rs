//! Every short input and every scalar. The ignored tests need an optimised build.

mod inputs;
mod integers;
mod key_order;
mod text;
