use dcbor_runtime::Dcbor;

#[derive(Dcbor)]
struct Range {
    #[dcbor(key = 18446744073709551616)]
    high: u8,
    #[dcbor(key = -9223372036854775809)]
    low: u8,
    #[dcbor(key = 1.5)]
    float: u8,
}

#[derive(Dcbor)]
#[dcbor(rename_all = "camelCase")]
struct Fields {
    #[dcbor(key = -1)]
    a: u8,
    #[dcbor(key = -0x01)]
    b: u8,
    #[dcbor(key = "userId")]
    c: u8,
    user_id: u8,
    #[dcbor(key = "e\u{301}")]
    decomposed: u8,
}

#[derive(Dcbor)]
enum Variants {
    Stop,
    #[dcbor(key = "Stop")]
    Halt(u8),
    #[dcbor(key = "\u{212b}")]
    Angstrom,
}

#[derive(Dcbor)]
#[dcbor(discriminator = "type")]
enum Discriminator {
    A { r#type: u8 },
}

#[derive(Dcbor)]
#[dcbor(discriminator = "e\u{301}")]
enum Decomposed {
    A,
    B,
}

fn main() {}
