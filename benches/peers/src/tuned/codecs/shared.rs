//! What the codecs' modules have in common.

use std::collections::HashMap;

use harness::{Wire, leak};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::blob::BorrowedBlob;
use crate::tuned::model::{Canada, Catalog, Claims, Log, Order};

pub type Str = &'static str;

// The borrowing form of each workload's type.
pub type BorrowedClaims = Claims<Str, BorrowedBlob>;
pub type BorrowedLogs = Vec<Log<Str>>;
pub type BorrowedOrders = Vec<Order<Str>>;
pub type BorrowedCatalog = Catalog<Str>;
pub type BorrowedCanada = Canada<Str>;
pub type BorrowedText = Vec<Str>;
pub type BorrowedMap = HashMap<Str, u64>;

pub const UNSORTED: Wire = Wire::WritesOther("keys not sorted");
pub const WIDE_FLOATS: Wire = Wire::Other("every float in 64 bits");
pub const UNREDUCED: Wire = Wire::Other("whole floats stay floats");

/// A value of a `model` type as a codec's own type for it.
pub fn convert<T: DeserializeOwned + Clone>(value: &impl Serialize) -> &'static T {
    let json = serde_json::to_vec(value).expect("every key in the schema is text");
    let value: T = serde_json::from_slice(&json).expect("the types come from one schema");
    // A clone has no spare capacity, so it lies in memory as compactly as the value that it stands for.
    leak(value.clone())
}
