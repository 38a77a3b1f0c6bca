//! The hashing job with no codec.
#![no_std]
#![no_main]

firmware::program!(firmware::hashing::with_hasher_alone);
