//! Files that released versions wrote open with the meaning that they had.
//!
//! `written/VERSION/` holds them byte for byte, a folder for each language. Never write them again.

use std::fs;
use std::path::Path;

use automata_core::{Limits, Regex};
use automata_io::{Document, Format, ReadOptions};

/// Opens each file by its content alone where that can tell its format, and by its name.
fn check(folder: &str, pattern: &str, count: usize) {
    let limits = Limits::new();
    let expected = Regex::parse(pattern).unwrap().to_nfa(&limits).unwrap();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("written").join(folder);
    let paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert_eq!(paths.len(), count);
    for path in paths {
        let (format, options) = (Format::from_path(&path), ReadOptions::default());
        let mut readings = vec![Document::open(&path, &options, &limits)];
        if !matches!(format, Some(Format::Regex | Format::Textbook)) {
            readings.push(Document::read(&fs::read(&path).unwrap(), &options, &limits));
        }
        for reading in readings {
            let document = reading.unwrap_or_else(|error| panic!("{path:?}: {error}"));
            assert_eq!(document.format(), format, "{path:?}");
            assert_eq!(document.nfa().compare(&expected, &limits).unwrap(), None, "{path:?}");
        }
    }
}

#[test]
fn every_format_of_version_0_1_opens() {
    check("0.1/plain", "[01]*01", 14);
}

#[test]
fn symbols_that_version_0_1_wrote_bare_stay_symbols() {
    check("0.1/signs", "[$&e∈,@𝜀є^]x∗Σ", 12);
}
