#[path = "../support/spelled.rs"]
mod spelled;

use dcbor_runtime::{Decode, DecodeOwned, Encode, ErrorKind, cdep, from_slice, to_vec};
use std::fmt::Debug;

pub use spelled::bytes;

/// The value has these bytes in both profiles and both directions, and no prefix of them is read.
#[track_caller]
pub fn assert_wire<T: Encode + DecodeOwned + PartialEq + Debug>(value: T, spelled: &str) {
    let expected = bytes(spelled);
    assert_eq!(hex::encode(to_vec(&value).unwrap()), hex::encode(&expected));
    assert_eq!(cdep::to_vec(&value).unwrap(), expected);
    assert_eq!(from_slice::<T>(&expected).unwrap(), value);
    assert_eq!(cdep::from_slice::<T>(&expected).unwrap(), value);
    for len in 0..expected.len() {
        let error = from_slice::<T>(&expected[..len]).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (ErrorKind::Truncated, len), "{error}");
    }
}

#[track_caller]
pub fn assert_refused<T: for<'de> Decode<'de> + Debug>(spelled: &str, kind: ErrorKind, message: &str) {
    let error = from_slice::<T>(&bytes(spelled)).unwrap_err();
    assert_eq!((error.kind(), &*error.to_string()), (kind, message));
}

#[track_caller]
pub fn assert_unwritable<T: Encode>(value: T, kind: ErrorKind, message: &str) {
    let error = to_vec(&value).unwrap_err();
    assert_eq!((error.kind(), &*error.to_string()), (kind, message));
}
