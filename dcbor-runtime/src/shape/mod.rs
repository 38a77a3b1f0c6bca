//! What a type declares at compile time: its heads, its variants, its longest encoding.

pub(crate) mod heads;
pub(crate) mod len;
pub(crate) mod variants;
