use dcbor_runtime::{Dcbor, Rest};

#[derive(Dcbor)]
#[dcbor(array, transparent)]
struct TwoShapes {
    a: u8,
}

#[derive(Dcbor)]
#[dcbor(transparent)]
struct TwoFields {
    a: u8,
    b: u8,
}

#[derive(Dcbor)]
#[dcbor(transparent)]
struct NoField {}

#[derive(Dcbor)]
struct EmptyNewtype(#[dcbor(skip)] u8);

#[derive(Dcbor)]
#[dcbor(array, rename_all = "camelCase", ignore_unknown)]
struct NoKeys {
    a: u8,
}

#[derive(Dcbor)]
#[dcbor(ignore_unknown)]
struct DropsAndKeeps {
    #[dcbor(rest)]
    rest: Rest,
}

#[derive(Dcbor)]
struct TwoRests {
    #[dcbor(rest)]
    a: Rest,
    #[dcbor(rest)]
    b: Rest,
}

#[derive(Dcbor)]
#[dcbor(try_from = u8, into = u8, array)]
struct Converted {
    #[dcbor(tag = 1)]
    a: u8,
}

fn main() {}
