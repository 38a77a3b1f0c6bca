//! Decoding: the traits, and the reader behind them.

mod choice;
mod collection;
pub(crate) mod containers;
pub(crate) mod context;
mod item;
mod number;
pub(crate) mod reader;
pub(crate) mod record;
mod string;
pub(crate) mod traits;
pub(crate) mod unknown;
mod validate;
