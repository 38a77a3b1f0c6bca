use dcbor_runtime::Dcbor;

#[derive(Dcbor)]
struct Map {
    #[dcbor(default, if_missing)]
    a: u8,
    #[dcbor(skip, if_missing = 3)]
    b: u8,
}

#[derive(Dcbor)]
struct Array(u8, #[dcbor(if_missing)] u8);

#[derive(Dcbor)]
struct LeftOut {
    #[dcbor(if_missing = Some(1))]
    a: Option<u8>,
}

fn main() {}
