//! The job with minicbor.
#![no_std]
#![no_main]

firmware::program!(firmware::with_minicbor);
