//! Bytes that others signed: `Verbatim`, `Received` and offsets in the input; and looking into a `Raw`.

mod golden;
mod limits;
mod offsets;
mod properties;
mod published;
mod raw;
mod received;
mod verbatim;

#[path = "../heap/counter.rs"]
mod counter;
#[path = "../support/data.rs"]
mod data;
#[path = "../guarantees/draw.rs"]
#[allow(unused)]
mod draw;
#[path = "../guarantees/model.rs"]
#[allow(dead_code)]
mod model;
#[path = "../support/routes.rs"]
mod routes;
#[path = "../derive/support.rs"]
#[allow(dead_code)]
mod support;

use dcbor_runtime::{Dcbor, Error, ErrorKind};
use std::fmt::Debug;

#[derive(Dcbor, Clone, Debug, PartialEq)]
struct Pair {
    a: u8,
    b: u8,
}

#[track_caller]
fn fault<T: Debug>(result: Result<T, Error>) -> (ErrorKind, usize) {
    result.map_err(|error| (error.kind(), error.offset())).unwrap_err()
}

#[track_caller]
fn message<T: Debug>(result: Result<T, Error>) -> String {
    result.unwrap_err().to_string()
}
