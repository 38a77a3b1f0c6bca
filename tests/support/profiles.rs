//! Assertions for one profile at a time.

use crate::{bytes, routes};
use dcbor_runtime::profile::Options;
use dcbor_runtime::{DecodeOwned, Encode, ErrorKind, Profile, cdep};
use std::fmt::Debug;

pub const DCBOR: dcbor_runtime::Options = Options::new();
pub const CDEP: cdep::Options = Options::new();

/// Every way of writing gives these bytes.
#[track_caller]
pub fn assert_writes<P: Profile, T: Encode + ?Sized>(options: Options<P>, value: &T, spelled: &str) {
    assert_eq!(hex::encode(routes::write(options, value).unwrap()), hex::encode(bytes(spelled)));
}

/// The value and the bytes stand for each other, on every route.
#[track_caller]
pub fn assert_codes<P, T>(options: Options<P>, value: T, spelled: &str)
where
    P: Profile,
    T: Encode + DecodeOwned + PartialEq + Debug,
{
    assert_writes(options, &value, spelled);
    assert_eq!(routes::read::<P, T>(options, &bytes(spelled)).unwrap(), value);
    options.validate(&bytes(spelled)).unwrap();
}

/// Why dCBOR and CDEP refuse the bytes as a `T`, where they do.
#[track_caller]
pub fn read_faults<T: DecodeOwned>(spelled: &str) -> [Option<ErrorKind>; 2] {
    let bytes = bytes(spelled);
    [routes::read::<_, T>(DCBOR, &bytes), routes::read::<_, T>(CDEP, &bytes)]
        .map(|result| result.err().map(|error| error.kind()))
}

/// Why dCBOR and CDEP refuse to write the value, where they do.
#[track_caller]
pub fn write_faults<T: Encode + ?Sized>(value: &T) -> [Option<ErrorKind>; 2] {
    [routes::write(DCBOR, value), routes::write(CDEP, value)]
        .map(|result| result.err().map(|error| error.kind()))
}

/// The same fault in both profiles.
pub fn both(kind: ErrorKind) -> [Option<ErrorKind>; 2] {
    [Some(kind); 2]
}
