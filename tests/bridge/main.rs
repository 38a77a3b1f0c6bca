//! The serde bridge, through the public API.

mod golden;
mod limits;
mod misbehaving;
mod properties;
mod reading;
mod support;
mod value;
mod writing;
