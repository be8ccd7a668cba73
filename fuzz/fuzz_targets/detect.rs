#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| automata_fuzz::check(bytes, None));
