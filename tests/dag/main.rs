//! The DAG-CBOR profile.

mod bridge;
mod cids;
mod floats;
mod helpers;
mod keys;
mod pins;
mod table;
mod tags;
