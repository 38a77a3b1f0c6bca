//! The example programs, run in this process.
#![allow(clippy::duplicate_mod, reason = "two examples share a file")]

mod content_hash;
mod cose_verifier;
mod cwt;
mod edhoc;
mod repo;
