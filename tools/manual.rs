//! Runs the examples of the READMEs and the manual as doctests.
#![cfg_attr(doctest, doc = include_str!("../README.md"))]
#![cfg_attr(doctest, doc = include_str!("../dcbor-runtime/README.md"))]

#[cfg(doctest)]
dcbor_doctests::manual!();
