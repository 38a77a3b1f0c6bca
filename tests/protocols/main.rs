//! Real protocols by derive alone, other crates' types, and the CDDL schemas of both.

mod ecosystem;
mod support;
mod time;
