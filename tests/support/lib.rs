//! What the tests and the fuzzer share. Like them, it uses only the runtime's public API.

#[cfg(feature = "fuzzed")]
pub mod agreement;
#[cfg(feature = "fuzzed")]
pub mod bridge;
pub mod cases;
pub mod data;
pub mod draw;
#[cfg(feature = "fuzzed")]
pub mod faults;
pub mod heap;
pub mod laws;
pub mod model;
pub mod routes;
pub mod samples;
#[cfg(feature = "schema")]
pub mod schema;
#[cfg(feature = "fuzzed")]
pub mod subjects;

mod profiles;
mod spelled;
mod wire;

pub use profiles::*;
pub use spelled::*;
pub use wire::*;
