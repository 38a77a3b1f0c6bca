//! serde has no tags. ciborium's types pass one as a variant of an enum with these names, which
//! is part of the shape that ciborium gives them.

pub(super) const ENUM: &str = "@@TAG@@";
/// A tuple variant: the number, then the content.
pub(super) const TAGGED: &str = "@@TAGGED@@";
/// A newtype variant: an item with no tag.
pub(super) const UNTAGGED: &str = "@@UNTAGGED@@";
