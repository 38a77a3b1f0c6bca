//! CDDL schemas (RFC 8610) from the types.
//!
//! `#[derive(Cddl)]` reads the same attributes and key plan as the codec.

pub(crate) mod groups;
mod impls;
mod notes;
mod schema;
mod signed;
pub(crate) mod syntax;
mod time;

#[cfg(feature = "derive")]
pub use dcbor_derive::Cddl;

pub use schema::{Cddl, Schema, cdep_schema, dag_schema, schema};
