//! The derive macros, through the public API.

mod enums;
mod evolution;
mod generics;
mod hooks;
mod hygiene;
mod structs;
mod support;
