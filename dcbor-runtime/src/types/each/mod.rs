//! Collections whose content is coded by a closure: for the attributes `each`, `owned` and `rest`.

#[cfg(any(feature = "alloc", feature = "heapless"))]
pub(crate) mod map;
pub(crate) mod sequence;
