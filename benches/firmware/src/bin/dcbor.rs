//! The job under dCBOR.
#![no_std]
#![no_main]

firmware::program!(firmware::with_dcbor);
