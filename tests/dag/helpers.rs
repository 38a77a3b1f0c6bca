//! Assertions under DAG-CBOR, each on every route.

use dcbor_runtime::{DecodeOwned, Encode, Error, ErrorKind, Raw, Value, dag};
use std::fmt::Debug;
use support::routes;
pub use support::{bytes, fault};

pub const DAG: dag::Options = dag::Options::new();

/// A SHA-256 digest.
pub const DIGEST: &str = "5891b5b522d5df086d0ff0b110fbd9d21bb4fc7163af34d08286a2e846f6be03";

/// A link to a DAG-CBOR block with that digest.
pub fn link() -> String {
    format!("d82a 5825 00 01711220 {DIGEST}")
}

/// The value and the bytes stand for each other.
#[track_caller]
pub fn assert_codes<T: Encode + DecodeOwned + PartialEq + Debug>(value: T, spelled: &str) {
    assert_eq!(hex::encode(routes::write(DAG, &value).unwrap()), hex::encode(bytes(spelled)));
    assert_eq!(routes::read::<_, T>(DAG, &bytes(spelled)).unwrap(), value);
    dag::validate(&bytes(spelled)).unwrap();
}

#[track_caller]
pub fn unwritable<T: Encode + ?Sized>(value: &T) -> Error {
    routes::write(DAG, value).unwrap_err()
}

#[track_caller]
pub fn unreadable<T: DecodeOwned>(spelled: &str) -> Error {
    routes::read::<_, T>(DAG, &bytes(spelled)).map(drop).unwrap_err()
}

/// `validate`, `Raw`, `Value` and `T` all refuse the bytes, for this rule at this offset.
#[track_caller]
pub fn assert_invalid<T: DecodeOwned>(spelled: &str, kind: ErrorKind, offset: usize) {
    let input = bytes(spelled);
    assert_eq!(fault(dag::validate(&input)), (kind, offset), "validate of {spelled}");
    assert_eq!(fault(dag::from_slice::<Raw>(&input)), (kind, offset), "Raw of {spelled}");
    assert_eq!(fault(routes::read::<_, Value>(DAG, &input)), (kind, offset), "Value of {spelled}");
    assert_eq!(fault(routes::read::<_, T>(DAG, &input)), (kind, offset), "the type's reading of {spelled}");
}

/// The same, and no rewriting mends them.
#[track_caller]
pub fn assert_beyond_repair<T: DecodeOwned>(spelled: &str, kind: ErrorKind, offset: usize) {
    assert_invalid::<T>(spelled, kind, offset);
    assert_eq!(fault(dag::canonicalize(&bytes(spelled))), (kind, offset), "canonicalize of {spelled}");
    assert_eq!(fault(dag::from_slice_lenient::<T>(&bytes(spelled))), (kind, offset), "lenient {spelled}");
}

#[track_caller]
pub fn assert_rewritten(from: &str, to: &str) {
    assert_eq!(hex::encode(dag::canonicalize(&bytes(from)).unwrap()), hex::encode(bytes(to)));
}
