use dcbor_runtime::Dcbor;

type Alias = Option<u8>;

#[derive(Dcbor)]
struct Map<'a> {
    #[dcbor(nullable)]
    a: &'a str,
    #[dcbor(default)]
    b: Alias,
    #[dcbor(nullable)]
    c: Option<Alias>,
}

#[derive(Dcbor)]
struct Array(Option<()>, #[dcbor(optional)] u8);

#[derive(dcbor_runtime::Encode, dcbor_runtime::Decode)]
struct Apart(u8, #[dcbor(optional)] u8);

fn main() {}
