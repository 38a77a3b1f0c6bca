//! Derived types beside the published crates that they could replace.

mod cose;
mod ctap;
mod gordian;
