//! What a type declares at compile time: its heads, its keys, its variants, its longest encoding.

pub(crate) mod constant;
pub(crate) mod fit;
pub(crate) mod heads;
pub(crate) mod index;
pub(crate) mod len;
mod message;
mod overlap;
pub(crate) mod plan;
pub(crate) mod range;
pub(crate) mod record;
pub(crate) mod variants;
