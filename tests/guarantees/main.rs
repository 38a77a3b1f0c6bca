//! The three guarantees: only valid bytes leave, one value has one encoding, and input cannot hurt.

mod differential;
mod differential_dag;
mod golden;
mod golden_composed;
mod golden_dag;
mod golden_labelled;
mod io;
mod limits;
mod properties;

// The fuzz targets share these.
mod agreement;
mod bridged;
mod composed_types;
mod dag_types;
mod draw;
mod labelled_types;
mod laws;
mod model;
#[path = "../support/routes.rs"]
mod routes;
mod subjects;
mod types;

#[path = "../support/cases.rs"]
mod cases;
#[path = "../derive/support.rs"]
#[allow(dead_code)]
mod spelling;
