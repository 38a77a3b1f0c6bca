//! A group that flattens itself through another type.

use dcbor_runtime::Encode;

#[derive(Encode)]
struct Even(u8, #[dcbor(omit, flatten)] Option<Box<Odd>>);

#[derive(Encode)]
struct Odd(u8, #[dcbor(omit, flatten)] Option<std::rc::Rc<Even>>);

fn main() {}
