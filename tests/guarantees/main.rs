//! The three guarantees: only valid bytes leave, one value has one encoding, and input cannot hurt.

mod differential;
mod differential_dag;
mod limits;
mod properties;
