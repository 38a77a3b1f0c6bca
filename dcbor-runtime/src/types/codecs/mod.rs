//! The ready-made codecs.

#[cfg(any(feature = "std", feature = "chrono", feature = "jiff"))]
pub(crate) mod time;
pub mod u8_array;
