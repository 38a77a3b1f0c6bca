use dcbor_runtime::{Dcbor, Value};
use std::collections::BTreeMap;

#[derive(Dcbor)]
struct Open {
    a: u8,
    #[dcbor(rest)]
    rest: BTreeMap<Value, Value>,
}

#[derive(Dcbor)]
struct Items(u8, #[dcbor(rest)] std::collections::VecDeque<u8>);

#[derive(Dcbor)]
struct Port {
    #[dcbor(default = true)]
    port: u16,
}

fn main() {}
