//! What a program calls: `Options`, the free functions, sequences and framing.

#[cfg(feature = "std")]
mod frame;
#[cfg(feature = "tokio-util")]
pub(crate) mod framing;
pub(crate) mod functions;
#[cfg(feature = "std")]
mod io_error;
#[cfg(feature = "alloc")]
mod lenient;
pub(crate) mod options;
#[cfg(feature = "std")]
mod scan;
mod sequence;
#[cfg(feature = "alloc")]
mod value;
