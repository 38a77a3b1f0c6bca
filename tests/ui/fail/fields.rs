use dcbor_runtime::{Dcbor, Rest};

#[derive(Dcbor)]
struct Map {
    #[dcbor(skip, key = 1)]
    a: u8,
    #[dcbor(skip, default = 3)]
    b: u8,
    #[dcbor(rest, tag = 1)]
    c: Rest,
    #[dcbor(rest, skip)]
    d: Rest,
    #[dcbor(with = module, decode_with = function)]
    e: u8,
    #[dcbor(with = module, nullable)]
    f: Option<u8>,
    #[dcbor(optional)]
    g: Option<u8>,
}

#[derive(Dcbor)]
struct Array(
    #[dcbor(key = 0)] u8,
    #[dcbor(default)] u8,
    #[dcbor(rest)] Vec<u8>,
    #[dcbor(nullable)] Option<u8>,
    #[dcbor(optional)] Option<u8>,
    u8,
);

#[derive(Dcbor)]
struct Newtype(#[dcbor(optional)] Option<u8>);

fn main() {}
