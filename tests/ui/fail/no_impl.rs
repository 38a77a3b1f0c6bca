//! A type that lacks both traits gets a message for each.

use dcbor_runtime::{Dcbor, Decode, Encode};

struct Opaque;

#[derive(Dcbor)]
struct Map {
    a: Opaque,
}

#[derive(Decode)]
#[dcbor(untagged)]
enum Untagged<T> {
    A(T),
    B(Vec<std::time::Instant>),
}

#[derive(Encode)]
struct Written(u8, Opaque);

#[derive(Decode)]
struct Read(Opaque);

#[derive(Dcbor)]
struct OneWay {
    a: Written,
}

#[derive(Dcbor)]
struct NoDefault {
    #[dcbor(skip)]
    a: Read,
    #[dcbor(default)]
    b: Map,
}

fn main() {}
