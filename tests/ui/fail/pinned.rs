use dcbor_runtime::Dcbor;

const LABEL: u8 = 1;

#[derive(Dcbor)]
#[dcbor(profile = dag, tag = 6)]
struct Both {
    #[dcbor(key = 1)]
    a: u8,
}

#[derive(Dcbor)]
#[dcbor(profile = dag)]
enum Constant {
    #[dcbor(key = LABEL)]
    A(u8),
}

#[derive(Dcbor)]
#[dcbor(profile = "dag")]
struct Quoted;

fn main() {}
