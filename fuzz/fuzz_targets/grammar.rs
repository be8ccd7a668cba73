#![no_main]

use automata_io::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| automata_fuzz::check(bytes, Some(Format::Grammar)));
