//! The example programs, run in this process.

mod inspect;
mod repo;
