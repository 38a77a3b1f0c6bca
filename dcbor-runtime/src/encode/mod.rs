//! Encoding: the traits, and the writer behind them.

pub(crate) mod containers;
pub(crate) mod defaults;
pub(crate) mod drain;
pub(crate) mod entry;
pub(crate) mod flatten;
mod item;
pub(crate) mod map;
pub(crate) mod max_len;
mod number;
pub(crate) mod pieces;
pub(crate) mod planned;
#[cfg(feature = "alloc")]
pub(crate) mod presorted;
pub(crate) mod record;
mod room;
pub(crate) mod sorter;
mod string;
pub(crate) mod traits;
mod variant;
pub(crate) mod window;
