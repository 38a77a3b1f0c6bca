//! Checks, times and reports benchmark cases. Knows no codec but by name.
//!
//! A [`Suite`] gathers cases and checks the output of each as it is added; [`timing`] measures them;
//! [`tables`], [`targets`] and [`chart`] present the results.

mod case;
pub mod chart;
mod filter;
mod suite;
pub mod tables;
pub mod targets;
pub mod timing;
mod workload;

pub use case::{Case, Codec, Label, Measurement, Operation, Role, Wire};
pub use filter::Filter;
pub use suite::{Entry, Suite};
pub use workload::{Kind, Workload, leak};
