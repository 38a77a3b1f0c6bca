//! Data without a type: `Value`, other encoders' CBOR, sequences, notation and `inspect`.

mod canonical;
mod inspect;
mod lenient;
mod limits;
mod parsing;
mod printing;
mod properties;
mod sequence;
mod tables;
mod value;

#[path = "../support/data.rs"]
mod data;
#[path = "../support/spelled.rs"]
mod spelled;

use dcbor_runtime::{Error, ErrorKind, Value};
use spelled::bytes;
use std::fmt::Debug;

#[track_caller]
fn value(notation: &str) -> Value {
    notation.parse().unwrap()
}

#[track_caller]
fn fault<T: Debug>(result: Result<T, Error>) -> (ErrorKind, usize) {
    let error = result.unwrap_err();
    (error.kind(), error.offset())
}

#[track_caller]
fn message<T: Debug>(result: Result<T, Error>) -> String {
    result.unwrap_err().to_string()
}
