//! `Encode` and `Decode` for the standard types, other crates' types and the wrappers.

#[cfg(feature = "num-bigint")]
mod bigint;
#[cfg(feature = "bytes")]
mod bytes;
#[cfg(feature = "alloc")]
pub(crate) mod collection;
#[cfg(feature = "heapless")]
mod heapless;
#[cfg(feature = "indexmap")]
mod indexmap;
pub(crate) mod max_len;
mod number;
mod option;
mod pointer;
pub(crate) mod prelude;
mod sequence;
mod string;
#[cfg(any(feature = "std", feature = "chrono", feature = "jiff"))]
mod time;
pub(crate) mod tuple;
#[cfg(feature = "uuid")]
mod uuid;
pub(crate) mod wrappers;
