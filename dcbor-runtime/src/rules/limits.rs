//! The budgets of one call.

/// What `Options` sets.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// How many arrays, maps, tags and embedded items may be open at once.
    pub(crate) depth: usize,
    /// How many bytes an item from a stream may have.
    pub(crate) len: usize,
    /// How many bytes of heap reading may take.
    pub(crate) heap: usize,
}

impl Limits {
    pub(crate) const DEFAULT: Self = Self { depth: 128, len: capped(64 << 20), heap: capped(1 << 30) };
}

const fn capped(bytes: u32) -> usize {
    if bytes as u64 > usize::MAX as u64 { usize::MAX } else { bytes as usize }
}
