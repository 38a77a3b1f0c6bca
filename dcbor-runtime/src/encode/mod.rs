//! Encoding: the traits, and the writer behind them.

pub(crate) mod containers;
pub(crate) mod defaults;
mod item;
pub(crate) mod max_len;
mod number;
#[cfg(feature = "alloc")]
pub(crate) mod presorted;
mod record;
mod room;
pub(crate) mod sorter;
mod string;
pub(crate) mod traits;
pub(crate) mod window;
