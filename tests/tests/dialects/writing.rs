//! A regex that is written in a dialect reads back the same in it.

use automata_core::{Dialect, Limits, Regex};
use automata_io::{Document, Format, ReadOptions};

use crate::random;
use crate::reading::{read, same};

fn written(pattern: &str, dialect: Dialect) -> String {
    Regex::parse(pattern).unwrap().to_dialect(dialect, &Limits::new()).unwrap()
}

#[test]
fn awkward_characters_read_back_from_a_file_in_every_dialect() {
    let (rng, limits) = (&mut automata_seeds::rng(4), Limits::new());
    for _ in 0..automata_seeds::cases(150) {
        let regex = random::awkward_regex(rng);
        let document = Document::new(regex.to_nfa(&limits).unwrap(), Default::default());
        for &dialect in Dialect::ALL {
            let text = regex.to_dialect(dialect, &limits).unwrap();
            assert!(same(&read(dialect, &text).unwrap(), &regex), "{regex} in {dialect}: {text:?}");

            let (mut file, mut options) = (Vec::new(), ReadOptions::default());
            (options.format, options.dialect) = (Some(Format::Regex), Some(dialect));
            if let Err(error) = document.write_regex(dialect, |_| {}, &mut file, &limits) {
                assert!(dialect == Dialect::Posix && error.to_string().contains("newline"));
                continue;
            }
            let back = Document::read(&file, &options, &limits).unwrap();
            let difference = back.nfa().compare(document.nfa(), &limits).unwrap();
            assert!(difference.is_none(), "{regex} in {dialect}: {:?}", String::from_utf8(file));
        }
    }
}

#[test]
fn named_classes_are_those_of_the_dialect() {
    for &dialect in Dialect::ALL {
        for pattern in [r"\w", r"[^\s\d]", r"\pL", "."] {
            let back = read(dialect, &written(pattern, dialect)).unwrap();
            assert!(same(&back, &Regex::parse(pattern).unwrap()), "{pattern} in {dialect}");
        }
    }
    let python = read(Dialect::Python, r"\w\s.").unwrap();
    assert_eq!(python.to_dialect(Dialect::Python, &Limits::new()).unwrap(), r"\w\s.");
}

#[test]
fn counts_keep_within_what_the_engine_takes() {
    assert_eq!(written("(a{3,70000})*", Dialect::Pcre), "(a{3,65535}a{0,4465})*");
    assert_eq!(written("a{40000,}", Dialect::Posix), "a{32767}a{7233,}");
}

#[test]
fn a_long_regex_is_announced_before_it_is_written() {
    let limits = Limits::new();
    // Each class takes some kilobytes to spell without its name.
    let notes = |classes: u32| {
        let class = |place: u32| [r"\p{Lu}", r"\p{Ll}"][place.count_ones() as usize % 2];
        let pattern: String = (0..classes).map(class).collect();
        let document =
            Document::from_regex_text(&pattern, &ReadOptions::default(), &limits).unwrap();
        let (mut notes, mut full) = (Vec::new(), [0u8; 0]);
        let notify = |note: &str| notes.push(note.to_owned());
        assert!(
            document.write_regex(Dialect::Python, notify, &mut &mut full[..], &limits).is_err()
        );
        notes
    };
    assert!(notes(2).is_empty());
    assert!(matches!(&notes(1500)[..], [note] if note.contains(" MB long")));
}
