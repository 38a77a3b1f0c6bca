//! The tests of text, on this package's optimised copy of the runtime.

extern crate optimised_runtime as dcbor_runtime;

mod text;
