//! The DAG-CBOR profile.

mod bridge;
mod cids;
mod floats;
mod keys;
mod pins;
mod repo;
mod schemas;
mod support;
mod table;
mod tags;

#[path = "../support/data.rs"]
mod data;
#[path = "../support/routes.rs"]
mod routes;
#[path = "../support/spelled.rs"]
mod spelled;
