//! Items without a type: `Raw`, `Value` and diagnostic notation.

#[cfg(feature = "alloc")]
pub(crate) mod diag;
pub(crate) mod raw;
#[cfg(feature = "alloc")]
pub(crate) mod value;
