//! Every short input and every scalar. They need an optimised build, which without the derived types
//! of `guarantees` is quick to make.
#![allow(dead_code, unused_imports, unused_macros, reason = "the shared modules also serve `guarantees`")]

mod inputs;
mod integers;
mod key_order;
mod text;

#[path = "../support/cases.rs"]
mod cases;
#[path = "../support/data.rs"]
mod data;
#[path = "../guarantees/draw.rs"]
mod draw;
#[path = "../guarantees/laws.rs"]
mod laws;
#[path = "../guarantees/model.rs"]
mod model;
#[path = "../support/routes.rs"]
mod routes;
