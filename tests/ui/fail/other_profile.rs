use dcbor_runtime::{Dcbor, Tagged, WithoutTag, cdep, dag, to_vec};

#[derive(Dcbor)]
#[dcbor(profile = dag)]
struct Block(u8);

#[derive(Dcbor)]
struct Numbered(#[dcbor(tag = 6)] u8);

#[derive(Dcbor)]
enum Keyed {
    #[dcbor(key = 1)]
    A(u8),
}

fn main() {
    let _ = cdep::to_vec(&(0, Block(0)));
    let _ = dag::from_slice::<Numbered>(&[]);
    let _ = dag::to_vec(&Keyed::A(0));
    let _ = dag::to_vec(&Tagged::<6, _>(0));
    let _ = to_vec(&WithoutTag(0));
}
