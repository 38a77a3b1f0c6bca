//! Where the code trades size for speed.

/// A build without an allocator is firmware, which takes small code over fast code.
pub(crate) const COMPACT: bool = !cfg!(feature = "alloc");
