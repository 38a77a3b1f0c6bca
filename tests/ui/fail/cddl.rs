use dcbor_runtime::Dcbor;
use dcbor_runtime::cddl::Cddl;

#[derive(Dcbor)]
struct Inner;

#[derive(Dcbor, Cddl)]
struct Outer {
    a: Inner,
    #[dcbor(tag = 6)]
    b: Vec<Inner>,
}

fn main() {}
