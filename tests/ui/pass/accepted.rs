//! What the other cases refuse is accepted once it follows their messages, in a crate without `std`
//! in scope and with every warning denied.
#![no_std]
#![deny(warnings)]

extern crate std as _;

use dcbor_runtime::{Dcbor, MaxLen, cdep, to_slice};

#[derive(Dcbor, MaxLen)]
struct Slot<T>(u8, #[dcbor(tag = 6)] Option<T>);

#[derive(Dcbor, MaxLen)]
#[dcbor(untagged)]
enum Number {
    Integer(i64),
    Float(f64),
}

fn main() {
    let mut buffer = [0; Number::MAX_LEN];
    assert_eq!(to_slice(&Slot(0, Some(())), &mut buffer).unwrap(), b"\x82\x00\xc6\xf6");
    assert_eq!(cdep::to_slice(&Number::Float(2.0), &mut buffer).unwrap(), b"\xf9\x40\x00");
}
