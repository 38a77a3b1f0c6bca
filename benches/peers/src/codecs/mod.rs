//! The other codecs, a module each, and the limits.

mod cbor2;
mod cbor4ii;
mod ciborium;
pub(crate) mod dcbor;
mod limits;
mod minicbor;
mod numbered;
mod positional;
mod sacp;

use std::collections::HashMap;

use harness::{Suite, Wire, leak};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::blob::BorrowedBlob;
use crate::data::Data;
use crate::model::{Canada, Catalog, Claims, Log, Order};

type Str = &'static str;

// The borrowing form of each workload's type.
type BorrowedClaims = Claims<Str, BorrowedBlob>;
type BorrowedLogs = Vec<Log<Str>>;
type BorrowedOrders = Vec<Order<Str>>;
type BorrowedCatalog = Catalog<Str>;
type BorrowedCanada = Canada<Str>;
type BorrowedText = Vec<Str>;
type BorrowedMap = HashMap<Str, u64>;

const UNSORTED: Wire = Wire::WritesOther("keys not sorted");
const WIDE_FLOATS: Wire = Wire::Other("every float in 64 bits");
const UNREDUCED: Wire = Wire::Other("whole floats stay floats");

/// Adds every peer and limit to the suite.
pub fn register(suite: &mut Suite, data: &Data) {
    minicbor::register(suite, data);
    cbor4ii::register(suite, data);
    cbor2::register(suite, data);
    ciborium::register(suite, data);
    sacp::register(suite, data);
    dcbor::register(suite, data);
    limits::register(suite, data);
}

/// A value of a `model` type as a codec's own type for it.
fn convert<T: DeserializeOwned + Clone>(value: &impl Serialize) -> &'static T {
    let json = serde_json::to_vec(value).expect("every key in the schema is text");
    let value: T = serde_json::from_slice(&json).expect("the types come from one schema");
    // A clone has no spare capacity, so it lies in memory as compactly as the value that it stands for.
    leak(value.clone())
}
