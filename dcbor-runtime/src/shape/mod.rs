//! What a type declares at compile time: its heads, its keys, its variants, its longest encoding.

pub(crate) mod heads;
pub(crate) mod index;
pub(crate) mod len;
pub(crate) mod plan;
pub(crate) mod range;
pub(crate) mod record;
pub(crate) mod variants;
