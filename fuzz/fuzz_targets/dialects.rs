#![no_main]

use automata_core::Dialect;
use automata_tests::patterns::check_pattern;

libfuzzer_sys::fuzz_target!(|pattern: &str| {
    for &dialect in Dialect::ALL {
        check_pattern(pattern, dialect, pattern.len() % 2 == 1);
    }
});
