//! Compares values of different types without printing them, which for the mesh takes seconds.

use std::hash::{DefaultHasher, Hasher};

use borsh::BorshSerialize;

/// A hash of every field of `value`. It is the same for each codec's own type for a shape.
pub fn fingerprint(value: impl BorshSerialize) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(&borsh::to_vec(&value).expect("no shape holds a NaN"));
    hasher.finish()
}
