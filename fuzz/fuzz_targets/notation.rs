#![no_main]

libfuzzer_sys::fuzz_target!(|input: &str| dcbor_fuzz::notation(input));
