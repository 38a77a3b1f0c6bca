use dcbor_runtime::{Dcbor, Tagged, Value};

#[derive(Dcbor)]
#[dcbor(untagged)]
enum Widths {
    Small(u8),
    Text(String),
    Large(i64),
}

#[derive(Dcbor)]
#[dcbor(untagged)]
enum Maps {
    A { a: u8 },
    B { b: u8 },
}

#[derive(Dcbor)]
#[dcbor(untagged)]
enum Units {
    A,
    B,
}

#[derive(Dcbor)]
#[dcbor(untagged)]
enum Anything<'a> {
    Text(&'a str),
    Rest(Value),
}

#[derive(Dcbor)]
#[dcbor(untagged)]
enum Tags {
    Wide(u128),
    Bignum(Tagged<2, Vec<u8>>),
}

#[derive(Dcbor)]
#[dcbor(untagged)]
enum SameTag<T> {
    Any(T),
    #[dcbor(tag = 6)]
    A(u8),
    #[dcbor(tag = 6)]
    B(bool),
}

#[derive(Dcbor)]
#[dcbor(untagged)]
enum Recursive {
    Leaf(u8),
    Boxed(Box<Recursive>),
}

fn main() {}
