//! Times benchmark cases and presents the results. Knows no codec but by name.
//!
//! [`timing`] makes [`runs::Runs`], from which [`tables`], [`ratios`] and [`chart`] take every figure.

pub mod chart;
pub mod ratios;
pub mod runs;
pub mod tables;
pub mod timing;
