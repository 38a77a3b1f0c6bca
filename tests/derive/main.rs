//! The derive's shapes and attributes.

mod arrays;
mod by_length;
mod constants;
mod discriminated;
mod each;
mod enums;
mod evolution;
mod flatten;
mod generics;
mod hooks;
mod hygiene;
mod invalid_defaults;
mod many_variants;
mod newtypes;
mod open_enums;
mod owned;
mod structs;
mod unusual;
