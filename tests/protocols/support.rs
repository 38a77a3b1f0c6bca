//! Assertions that compare with literal bytes.

#[path = "../support/spelled.rs"]
mod spelled;

use dcbor_runtime::{DecodeOwned, Encode, ErrorKind, cdep, from_slice, to_vec};
use std::fmt::Debug;

pub use spelled::bytes;

/// `value` and `digits` stand for each other in both profiles.
#[track_caller]
pub fn codes_as<T: Encode + DecodeOwned + PartialEq + Debug>(value: T, digits: &str) {
    let wire = bytes(digits);
    assert_eq!(hex::encode(to_vec(&value).unwrap()), hex::encode(&wire));
    assert_eq!(hex::encode(cdep::to_vec(&value).unwrap()), hex::encode(&wire));
    assert_eq!(from_slice::<T>(&wire).unwrap(), value);
    assert_eq!(cdep::from_slice::<T>(&wire).unwrap(), value);
}

/// Why dCBOR refuses `digits` as a `T`.
#[track_caller]
pub fn refusal<T: DecodeOwned + Debug>(digits: &str) -> ErrorKind {
    from_slice::<T>(&bytes(digits)).unwrap_err().kind()
}
