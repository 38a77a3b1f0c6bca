//! Real protocols by derive alone, other crates' types, and the CDDL schemas of both.

mod cddl_text;
mod cddl_validation;
mod cose;
mod ctap2;
mod dcbor_crate;
mod ecosystem;
mod layouts;
mod lenient;
mod support;
mod time;

#[expect(dead_code, reason = "no table is read here")]
#[path = "../support/data.rs"]
mod data;
