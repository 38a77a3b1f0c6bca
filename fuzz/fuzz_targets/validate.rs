#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| dcbor_fuzz::validate(input));
