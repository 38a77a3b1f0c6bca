//! serde has no tags, so types pass them under agreed names.

/// The `cid` crate passes a CID's bytes in a newtype struct of this name. Under DAG-CBOR that is a
/// link, as in serde_ipld_dagcbor; in the other profiles it is a newtype like any other.
pub(super) const CID: &str = "$__private__serde__identifier__for__cid";

/// ciborium's types pass a tag as a variant of an enum of this name.
pub(super) const ENUM: &str = "@@TAG@@";
/// A tuple variant: the number, then the content.
pub(super) const TAGGED: &str = "@@TAGGED@@";
/// A newtype variant: an item with no tag.
pub(super) const UNTAGGED: &str = "@@UNTAGGED@@";
