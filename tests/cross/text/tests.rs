//! The text tests, whose fast paths depend on byte order and on the vector unit.
#![allow(dead_code, unused_imports, unused_macros, reason = "the helpers also serve tests that are left out")]

#[path = "../../exhaustive/text.rs"]
mod text;

mod cases;
#[path = "../../support/data.rs"]
mod data;
#[path = "../../guarantees/draw.rs"]
mod draw;
#[path = "../../guarantees/model.rs"]
mod model;
