//! Assertions that compare with literal bytes, in dCBOR and CDEP at once.

use crate::bytes;
use dcbor_runtime::{
    Decode, DecodeOwned, Encode, Error, ErrorKind, cdep, from_slice, from_slice_lenient, to_vec,
};
use std::fmt::Debug;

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

/// What lenient decoding gives, which is the same in both profiles.
#[track_caller]
pub fn lenient<T: DecodeOwned + PartialEq + Debug>(spelled: &str) -> Result<T, ErrorKind> {
    let result = from_slice_lenient(&bytes(spelled)).map_err(|error| error.kind());
    assert_eq!(cdep::from_slice_lenient(&bytes(spelled)).map_err(|error| error.kind()), result);
    result
}

/// The kind and the offset of the error.
#[track_caller]
pub fn fault<T>(result: Result<T, Error>) -> (ErrorKind, usize) {
    let error = result.map(drop).unwrap_err();
    (error.kind(), error.offset())
}

/// The error as it is shown.
#[track_caller]
pub fn message<T: Debug>(result: Result<T, Error>) -> String {
    result.unwrap_err().to_string()
}
