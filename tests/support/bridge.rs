//! Assertions for serde's types, each on every route.

use dcbor_runtime::{Error, ErrorKind, Options, Serde, from_slice, from_slice_lenient};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::fmt::Debug;

pub use crate::bytes;
pub use crate::routes::{read, write};

pub trait Both: Serialize + DeserializeOwned + PartialEq + Debug {}

impl<T: Serialize + DeserializeOwned + PartialEq + Debug> Both for T {}

/// The value has these dCBOR bytes on every route, and no prefix of them is read.
#[track_caller]
pub fn assert_wire<T: Both>(value: T, spelled: &str) {
    let (value, expected) = (Serde(value), bytes(spelled));
    assert_eq!(hex::encode(write(Options::new(), &value).unwrap()), hex::encode(&expected));
    assert_eq!(read::<_, Serde<T>>(Options::new(), &expected).unwrap(), value);
    assert_eq!(lenient::<T>(spelled).unwrap(), value.0);
    for len in 0..expected.len() {
        assert_eq!(place(from_slice::<Serde<T>>(&expected[..len])), (ErrorKind::Truncated, len));
    }
}

pub fn strict<T: Both>(spelled: &str) -> Result<T, Error> {
    from_slice(&bytes(spelled)).map(|Serde(value)| value)
}

pub fn lenient<T: Both>(spelled: &str) -> Result<T, Error> {
    from_slice_lenient(&bytes(spelled)).map(|Serde(value)| value)
}

pub fn written<T: Serialize>(value: T) -> Result<Vec<u8>, Error> {
    write(Options::new(), &Serde(value))
}

/// The kind and the whole message of the error.
#[track_caller]
pub fn fault<T: Debug>(result: Result<T, Error>) -> String {
    format!("{:?}", result.unwrap_err())
}

#[track_caller]
pub fn kind<T: Debug>(result: Result<T, Error>) -> ErrorKind {
    place(result).0
}

#[track_caller]
pub fn place<T: Debug>(result: Result<T, Error>) -> (ErrorKind, usize) {
    let error = result.unwrap_err();
    (error.kind(), error.offset())
}
