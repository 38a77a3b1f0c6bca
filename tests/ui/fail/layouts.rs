use dcbor_runtime::{Dcbor, codecs};

#[derive(Dcbor)]
#[dcbor(discriminator = "type")]
struct NoKey {}

#[derive(Dcbor)]
#[dcbor(key = "a")]
struct NoDiscriminator {}

#[derive(Dcbor)]
#[dcbor(discriminator = "type", key = "a")]
struct NoMap(u8, u8);

#[derive(Dcbor)]
#[dcbor(discriminator = "type", key = "post")]
struct Post {}

#[derive(Dcbor)]
#[dcbor(discriminator = "type")]
enum OtherKey {
    Post(Post),
}

#[derive(Dcbor)]
#[dcbor(discriminator = "type")]
enum ArrayVariant {
    #[dcbor(array)]
    A { a: u8 },
}

#[derive(Dcbor)]
#[dcbor(array)]
struct DefaultItem {
    #[dcbor(default)]
    a: u8,
}

#[derive(Dcbor)]
#[dcbor(repr)]
enum OpenRepr {
    A,
    #[dcbor(other)]
    Other(i64),
}

#[derive(Dcbor)]
#[dcbor(untagged)]
enum Lengths {
    Pair(u8, u8),
    Triple(u8, u8, u8),
    Growing(u8, #[dcbor(optional)] Option<u8>),
}

#[derive(Dcbor)]
#[dcbor(untagged)]
enum Coded {
    Bytes(#[dcbor(with = codecs::u8_array)] Vec<u8>),
    Text(String),
}

fn main() {}
