//! DAG-CBOR has only tag 42.

use dcbor_runtime::{Tagged, dag};

fn main() {
    let _ = dag::to_vec(&Tagged::<1, u8>(0));
    let _ = dag::from_slice::<Tagged<24, &[u8]>>(&[]);
}
