//! Inferred bounds that are wrong. Each message leads to `bound`.

use dcbor_runtime::{Dcbor, DecodeOwned, Encode, to_vec};

trait Payload: Encode + DecodeOwned {}

#[derive(Dcbor)]
struct Message<T: Payload> {
    body: T,
}

trait Chain {
    type Hash;
}

struct Main;

impl Chain for Main {
    type Hash = u8;
}

#[derive(Dcbor)]
struct Header<C: Chain>(C::Hash);

#[derive(Dcbor)]
struct Block<C: Chain<Hash = u8>> {
    header: Header<C>,
}

fn main() {
    let _ = to_vec(&Block::<Main> { header: Header(1) });
}
