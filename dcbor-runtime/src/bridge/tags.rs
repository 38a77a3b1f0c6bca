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

/// `Value` passes a tag to this library's serializer as a tuple struct of this name: the number, then the
/// content. Where serde merges a value into an outer map, it refuses a tuple struct. It would write a variant
/// there as an entry of that map.
pub(super) const VALUE: &str = "@@VALUE_TAG@@";

/// Whether `A` is `B`. `Value` and the bridge know each other by this, so no other format sees a name that
/// is meant for this one. `TypeId` cannot do it, since serde's types need not be `'static`.
#[inline(always)]
pub(super) fn is_same<A, B>() -> bool {
    core::any::type_name::<A>() == core::any::type_name::<B>()
}
