//! No job: what the other programs take before they have a codec.
#![no_std]
#![no_main]

firmware::program!(|_, _| None);
