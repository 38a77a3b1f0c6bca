use dcbor_runtime::Dcbor;

const ONE: u8 = 1;

#[derive(Dcbor)]
#[dcbor(numbered)]
struct AfterConstant {
    #[dcbor(key = ONE)]
    a: u8,
    b: u8,
}

#[derive(Dcbor)]
#[dcbor(numbered = 18446744073709551615)]
struct Overflow {
    a: u8,
    b: u8,
}

#[derive(Dcbor)]
#[dcbor(numbered)]
struct Repeated {
    a: u8,
    #[dcbor(key = 0)]
    b: u8,
}

#[derive(Dcbor)]
#[dcbor(numbered, rename_all = "camelCase")]
struct Renamed {
    a: u8,
}

#[derive(Dcbor)]
#[dcbor(numbered)]
struct Tuple(u8, u8);

#[derive(Dcbor)]
#[dcbor(numbered)]
enum Discriminants {
    A = 5,
}

#[derive(Dcbor)]
#[dcbor(numbered, repr)]
enum Repr {
    A,
}

#[derive(Dcbor)]
#[dcbor(numbered, untagged)]
enum Untagged {
    A,
}

fn main() {}
