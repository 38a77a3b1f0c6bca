//! The inputs of the DASL test suite.

use crate::helpers::{DAG, bytes};
use dcbor_runtime::{Value, dag};
use support::{data, routes};

#[test]
#[ignore = "needs DCBOR_TEST_DATA"]
fn every_row_holds_for_canonicalize_validate_and_value() {
    let rows = data::rows("dag.tsv");
    assert_eq!(rows.len(), 83);
    for [spelled, result] in rows {
        let (input, expected) = (bytes(&spelled), (result != "-").then(|| bytes(&result)));
        let again = |value: Value| routes::write(DAG, &value).unwrap();
        assert_eq!(dag::canonicalize(&input).ok(), expected, "{spelled}");
        assert_eq!(dag::from_slice_lenient(&input).ok().map(again), expected, "{spelled}");

        let valid = expected.filter(|expected| *expected == input);
        assert_eq!(dag::validate(&input).is_ok(), valid.is_some(), "{spelled}");
        assert_eq!(routes::read(DAG, &input).ok().map(again), valid, "{spelled}");
    }
}
