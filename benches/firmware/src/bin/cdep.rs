//! The job under CDEP.
#![no_std]
#![no_main]

firmware::program!(firmware::with_cdep);
