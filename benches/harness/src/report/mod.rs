//! Times benchmark cases and presents the results.
//!
//! [`program`] is the front door. [`timing`] makes [`runs::Runs`], from which [`tables`],
//! [`ratios`] and [`chart`] take every figure.

mod arguments;
pub mod chart;
pub mod program;
pub mod ratios;
mod rivals;
pub mod runs;
pub mod tables;
pub mod timing;
