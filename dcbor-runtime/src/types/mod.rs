//! `Encode` and `Decode` for the standard types, other crates' types and the wrappers.

mod address;
#[cfg(feature = "num-bigint")]
mod bigint;
#[cfg(feature = "bytes")]
mod bytes;
#[cfg(feature = "cid")]
mod cid;
pub(crate) mod codecs;
#[cfg(feature = "alloc")]
pub(crate) mod collection;
#[cfg(feature = "dcbor")]
mod dcbor;
mod duration;
pub(crate) mod each;
#[cfg(feature = "heapless")]
mod heapless;
pub(crate) mod ignored;
#[cfg(feature = "indexmap")]
mod indexmap;
#[cfg(any(feature = "alloc", feature = "heapless"))]
mod keyed;
pub(crate) mod max_len;
pub(crate) mod measured;
mod number;
pub(crate) mod option;
#[cfg(feature = "alloc")]
pub(crate) mod owned;
mod pointer;
pub(crate) mod prelude;
pub(crate) mod rest_items;
mod result;
mod sequence;
mod string;
#[cfg(any(feature = "std", feature = "chrono", feature = "jiff"))]
mod time;
#[cfg(feature = "alloc")]
pub(crate) mod tree;
pub(crate) mod tuple;
#[cfg(feature = "uuid")]
mod uuid;
pub(crate) mod without_array;
pub(crate) mod without_tag;
pub(crate) mod wrappers;
#[cfg(feature = "zeroize")]
mod zeroize;
