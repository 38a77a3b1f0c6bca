use dcbor_runtime::{Dcbor, Rest};

#[derive(Dcbor)]
struct Inner {
    id: u8,
    #[dcbor(key = -7)]
    algorithm: u8,
    #[dcbor(rest)]
    rest: Rest,
}

#[derive(Dcbor)]
struct TextClash {
    id: u8,
    #[dcbor(flatten)]
    inner: Inner,
}

#[derive(Dcbor)]
#[dcbor(discriminator = -7)]
enum DiscriminatorClash {
    A(Inner),
}

#[derive(Dcbor)]
struct TwoRests {
    #[dcbor(flatten)]
    inner: Inner,
    #[dcbor(rest)]
    rest: Rest,
}

#[derive(Dcbor)]
#[dcbor(tag = 6)]
struct Tagged {}

#[derive(Dcbor)]
#[dcbor(discriminator = "type")]
enum Union {
    Number(u8),
}

#[derive(Dcbor)]
struct NoMaps {
    #[dcbor(flatten)]
    a: Tagged,
    #[dcbor(flatten)]
    b: Union,
    #[dcbor(flatten)]
    c: Option<Inner>,
}

fn main() {}
