use dcbor_runtime::{Dcbor, Value};
use std::collections::BTreeMap;

#[derive(Dcbor)]
struct Open {
    a: u8,
    #[dcbor(rest)]
    rest: BTreeMap<Value, Value>,
}

#[derive(Dcbor)]
enum Command {
    Stop,
    #[dcbor(other)]
    Other(String),
}

#[derive(Dcbor)]
struct Port {
    #[dcbor(default = true)]
    port: u16,
}

fn main() {}
