//! The derive macros, through the public API.

mod enums;
mod evolution;
mod generics;
mod hooks;
mod hygiene;
mod invalid_defaults;
mod lenient;
mod many_variants;
mod structs;
mod support;
mod undefined;
mod unusual;
