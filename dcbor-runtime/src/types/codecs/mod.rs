//! The ready-made codecs.

#[cfg(any(feature = "std", feature = "chrono", feature = "jiff"))]
pub(crate) mod time;
pub mod u8_array;
#[cfg(feature = "dcbor")]
pub mod via_dcbor;
