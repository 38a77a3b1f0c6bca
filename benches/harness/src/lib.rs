//! Gathers benchmark cases, times them and presents the results. It knows no codec but by name.
//!
//! A [`Suite`] checks the output of each case as the case is added, and [`report`] does the rest.

mod case;
mod filter;
pub mod heap;
mod random;
pub mod report;
mod suite;
mod workload;

pub use case::{Case, Codec, Label, Operation, Role, Wire};
pub use filter::Filter;
pub use random::Random;
pub use suite::{Entry, Suite};
pub use workload::{Kind, Sample, Workload, leak};
