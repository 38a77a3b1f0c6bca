//! The runtime's rules, types and functions, through the public API.

mod collections;
mod drafts;
mod errors;
mod functions;
mod hand_read;
mod hand_written;
mod scalars;
mod support;
mod wrappers;

#[path = "../support/data.rs"]
mod data;
#[path = "../support/routes.rs"]
mod routes;
#[path = "../derive/support.rs"]
mod spelling;
