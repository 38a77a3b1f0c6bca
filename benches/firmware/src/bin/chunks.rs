//! The hashing job with `to_chunks`.
#![no_std]
#![no_main]

firmware::program!(firmware::hashing::with_to_chunks);
