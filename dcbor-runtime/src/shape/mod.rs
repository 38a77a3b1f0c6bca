//! What a type declares at compile time: its heads, its keys, its variants, its longest encoding.

mod ambiguity;
pub(crate) mod bounds;
pub(crate) mod constant;
pub(crate) mod fit;
pub(crate) mod group;
pub(crate) mod heads;
pub(crate) mod index;
pub(crate) mod kind;
pub(crate) mod len;
pub(crate) mod message;
mod overlap;
pub(crate) mod part;
pub(crate) mod plan;
pub(crate) mod record;
pub(crate) mod starts;
pub(crate) mod variants;
pub(crate) mod verdict;
