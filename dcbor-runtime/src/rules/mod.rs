//! The rules of the specifications, each in one function that every reader and writer calls.

pub(crate) mod float;
pub(crate) mod head;
pub(crate) mod integer;
pub(crate) mod key;
pub(crate) mod kind;
pub(crate) mod limits;
pub(crate) mod link;
pub(crate) mod order;
pub(crate) mod profile;
pub(crate) mod round;
#[cfg(feature = "alloc")]
pub(crate) mod sort;
pub(crate) mod tag;
pub(crate) mod text;
#[cfg(feature = "alloc")]
pub(crate) mod wipe;
