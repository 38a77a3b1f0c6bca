//! The rules of the drafts, each in one function that every reader and writer calls.

pub(crate) mod float;
pub(crate) mod head;
pub(crate) mod integer;
pub(crate) mod nfc;
pub(crate) mod order;
pub(crate) mod tag;
pub(crate) mod text;
