//! Gathers benchmark cases. Knows no codec but by name.
//!
//! A [`Suite`] checks the output of each case as it is added. Every other package is rebuilt when this one
//! changes, so timing and presentation are in `report`.

mod case;
mod filter;
mod random;
mod suite;
mod workload;

pub use case::{Case, Codec, Label, Operation, Role, Wire};
pub use filter::Filter;
pub use random::Random;
pub use suite::{Entry, Suite};
pub use workload::{Kind, Sample, Workload, leak};
