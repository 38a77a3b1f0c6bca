//! The serde bridge.

mod limits;
mod misbehaving;
mod properties;
mod reading;
mod tag_and_content;
mod value;
mod writing;
