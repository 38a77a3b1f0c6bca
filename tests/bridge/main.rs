//! The serde bridge, through the public API.

mod golden;
mod limits;
mod misbehaving;
mod properties;
mod reading;
mod support;
mod tag_and_content;
mod value;
mod writing;
