//! The tests whose results could depend on byte order or pointer width.
#![allow(dead_code, unused_imports, unused_macros, reason = "the helpers also serve tests that are left out")]

#[path = "../codec/drafts.rs"]
mod drafts;
#[path = "../guarantees/golden.rs"]
mod golden;
#[path = "../guarantees/golden_composed.rs"]
mod golden_composed;
#[path = "../guarantees/golden_dag.rs"]
mod golden_dag;
#[path = "../guarantees/golden_labelled.rs"]
mod golden_labelled;
#[path = "../guarantees/limits.rs"]
mod limits;
#[path = "../codec/scalars.rs"]
mod scalars;
#[path = "../signed/golden.rs"]
mod signed_golden;

#[path = "../guarantees/composed_types.rs"]
mod composed_types;
#[path = "../guarantees/dag_types.rs"]
mod dag_types;
#[path = "../support/data.rs"]
mod data;
#[path = "../guarantees/draw.rs"]
mod draw;
#[path = "../guarantees/labelled_types.rs"]
mod labelled_types;
#[path = "../guarantees/laws.rs"]
mod laws;
#[path = "../guarantees/model.rs"]
mod model;
#[path = "../support/routes.rs"]
mod routes;
#[path = "../derive/support.rs"]
mod spelling;
#[path = "../codec/support.rs"]
mod support;
#[path = "../guarantees/types.rs"]
mod types;

/// What `signed_golden` expects of its crate.
#[derive(dcbor_runtime::Dcbor, Clone, Debug, PartialEq)]
struct Pair {
    a: u8,
    b: u8,
}
