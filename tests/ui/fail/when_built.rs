//! These depend on a type argument or the profile, so they fail where the program is built.

use dcbor_runtime::{Dcbor, cdep, to_vec};

#[derive(Dcbor)]
struct Slot<T>(u8, Option<T>);

#[derive(Dcbor)]
struct Nullable<T> {
    #[dcbor(nullable)]
    a: T,
}

#[derive(Dcbor)]
#[dcbor(untagged)]
enum Number {
    Integer(i64),
    Float(f64),
}

#[derive(Dcbor)]
#[dcbor(untagged)]
enum Either<L, R> {
    Left(L),
    Right(R),
}

#[derive(Dcbor)]
struct InDcbor(Slot<()>, Number);

#[derive(Dcbor)]
struct InCdep(Either<u8, u16>, Nullable<u8>, Flat<Nullable<Option<u8>>>);

#[derive(Dcbor)]
struct Flat<T> {
    a: u8,
    #[dcbor(flatten)]
    inner: T,
}

#[derive(Dcbor)]
struct HasA {
    a: u8,
}

#[derive(Dcbor)]
struct OnlyFlattened {
    #[dcbor(flatten)]
    inner: Flat<HasA>,
}

fn main() {
    let _ = to_vec(&Vec::<OnlyFlattened>::new());
    let _ = to_vec(&Vec::<InDcbor>::new());
    let _ = cdep::to_vec(&Vec::<InCdep>::new());
}
