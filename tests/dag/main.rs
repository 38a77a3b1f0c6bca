//! The DAG-CBOR profile.

mod floats;
mod keys;
mod support;
mod table;
mod tags;

#[path = "../support/data.rs"]
mod data;
#[path = "../support/routes.rs"]
mod routes;
#[path = "../support/spelled.rs"]
mod spelled;
