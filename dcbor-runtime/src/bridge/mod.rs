//! The bridge to serde.

pub(crate) mod codec;
pub(crate) mod wrapper;
