use dcbor_runtime::Dcbor;

#[derive(Dcbor)]
#[dcbor]
struct NoList(#[dcbor = "skip"] u8);

#[derive(Dcbor)]
#[dcbor(array = true, array, rename_all = "camel")]
struct Values {
    #[dcbor(key)]
    a: u8,
    #[dcbor(key = 1, key = 2)]
    b: u8,
    #[dcbor(1)]
    c: u8,
    #[dcbor(key = 3 nullable)]
    d: Option<u8>,
    #[dcbor(key =)]
    e: u8,
    #[dcbor(tag = -1)]
    f: u8,
    #[dcbor(with = "module")]
    g: u8,
    #[dcbor(encode_with = |value, encoder| encoder.encode(value))]
    h: u8,
    #[dcbor(default =)]
    i: u8,
}

#[derive(Dcbor)]
#[dcbor(bound = T: Copy)]
struct Unquoted<T>(T);

#[derive(Dcbor)]
#[dcbor(bound = "T")]
struct NoBound<T>(T);

#[derive(Dcbor)]
#[dcbor(bound(serialize = "T: Copy", deserialize = "T: Copy"))]
struct Direction<T>(T);

#[derive(Dcbor)]
#[dcbor(crate = "dcbor_runtime")]
struct Quoted;

#[derive(Dcbor)]
union Union {
    a: u8,
}

fn main() {}
