//! Misuse of `len` and `validate` on a field.

use dcbor_runtime::{Dcbor, MaxLen, Rest};

#[derive(Dcbor)]
struct Syntax(#[dcbor(len = 7..33)] String, #[dcbor(len = ..)] String, #[dcbor(len = "3")] String, #[dcbor(len)] String);

#[derive(Dcbor)]
struct Misplaced {
    #[dcbor(len = 1, with = codec)]
    a: Vec<u8>,
    #[dcbor(len = 1, each = codec)]
    b: Option<Vec<u8>>,
    #[dcbor(len = 1, flatten)]
    c: Name,
    #[dcbor(len = 1, rest)]
    d: Rest,
    #[dcbor(skip, validate = check)]
    e: u8,
}

#[derive(Dcbor)]
struct Name(String);

#[derive(Dcbor)]
struct WrongTypes(#[dcbor(len = 1)] u8, #[dcbor(len = 1)] Name);

#[derive(Dcbor)]
struct NoLength(#[dcbor(len = 3..=2)] String, #[dcbor(len = 5)] [u8; 4]);

#[derive(Dcbor, MaxLen)]
struct Unbounded(u8, #[dcbor(rest, len = 1..)] Vec<u8>);

#[derive(Dcbor)]
struct WrongFunction(#[dcbor(validate = is_even)] u8);

fn is_even(number: &u8) -> bool {
    number % 2 == 0
}

fn main() {}
