//! Decoding: the traits, and the reader behind them.

mod array;
mod attempt;
mod blame;
pub(crate) mod choice;
mod collection;
mod compact;
pub(crate) mod containers;
pub(crate) mod context;
mod entry;
pub(crate) mod flatten;
mod item;
pub(crate) mod items;
mod key;
mod link;
pub(crate) mod map;
mod number;
mod open_map;
pub(crate) mod planned;
pub(crate) mod reader;
pub(crate) mod record;
mod string;
pub(crate) mod traits;
pub(crate) mod unknown;
mod validate;
