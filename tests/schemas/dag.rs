//! `cddl::dag_schema`.

use cid::Cid;
use dcbor_runtime::cddl::{Cddl, dag_schema, schema};
use dcbor_runtime::{Embedded, Rest};

#[test]
fn floats_are_doubles_integers_are_basic_and_keys_are_text() {
    #[derive(Cddl)]
    #[expect(dead_code, reason = "only its schema is used")]
    struct Sample(Cid, half::f16, Embedded<f32>, u128, i128, Rest);

    assert_eq!(
        dag_schema::<Sample>(),
        "; 1: f16\n; 2: f32\nSample = [#6.42(bytes), float64, bytes .cbor float64, uint, int, {* text => any}]\n"
    );
    assert_eq!(schema::<Cid>(), "root = #6.42(bytes)\n");
}
