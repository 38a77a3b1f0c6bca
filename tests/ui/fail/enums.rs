use dcbor_runtime::{Dcbor, Value};

#[derive(Dcbor)]
#[dcbor(untagged, discriminator = "type")]
enum TwoLayouts {
    A,
}

#[derive(Dcbor)]
#[dcbor(untagged, rename_all = "lowercase")]
enum Untagged {
    #[dcbor(key = 1)]
    A(u8),
    #[dcbor(other)]
    B(Value),
}

#[derive(Dcbor)]
#[dcbor(repr)]
enum Repr {
    #[dcbor(key = 1)]
    A,
    #[dcbor(tag = 6)]
    B,
    C(u8),
}

#[derive(Dcbor)]
#[dcbor(discriminator = "type")]
enum Discriminator {
    A(u8, u8),
}

#[derive(Dcbor)]
enum Others {
    #[dcbor(rename_all = "camelCase")]
    A(u8),
    #[dcbor(other, key = 1)]
    First(#[dcbor(tag = 6)] Value),
    #[dcbor(other)]
    Second(Value),
}

#[derive(Dcbor)]
enum UnitOther {
    #[dcbor(other)]
    Unknown,
}

fn main() {}
