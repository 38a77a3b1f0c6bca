use dcbor_runtime::Dcbor;

#[derive(Dcbor)]
#[dcbor(packed)]
struct Unknown {
    #[dcbor(kye = 1)]
    a: u8,
}

#[derive(Dcbor)]
#[dcbor(untagged)]
struct OnStruct {
    #[dcbor(array)]
    a: u8,
}

#[derive(Dcbor)]
#[dcbor(transparent)]
enum OnEnum {
    #[dcbor(skip)]
    A,
}

#[derive(Dcbor)]
#[dcbor(default)]
struct DefaultOnType {
    a: u8,
}

// A refused type keeps its impls, so its uses add no message.
#[derive(Dcbor)]
struct User(Unknown, Vec<OnEnum>);

fn main() {
    let _ = dcbor_runtime::to_vec(&OnStruct { a: 0 });
}
