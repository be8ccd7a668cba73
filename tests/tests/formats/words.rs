//! `words`: a list of words.

use automata_core::{Limit, Limits};
use automata_io::{Document, Format, ReadOptions};

use crate::{assert_warns, read_as, written};

fn list(text: &str) -> Document {
    read_as(text, Some(Format::Words)).unwrap()
}

#[test]
fn a_list_is_read_as_its_minimal_dfa_and_written_in_order() {
    let document = list("tops\r\ntap\r\ntop\r\ntaps\r\ntap");
    assert_eq!((document.nfa().state_count(), document.notes()), (5, &[][..]));
    assert_eq!(written(&document, Format::Words).unwrap(), "tap\ntop\ntaps\ntops\n");
}

#[test]
fn every_line_and_character_counts() {
    let text = "\nε\n```\n# a\na\u{A0}b\n cat\nA title\n";
    let document = list(text);
    assert_eq!(written(&document, Format::Words).unwrap().len(), text.len());
    assert!(text.lines().all(|word| document.nfa().accepts(word)));
    assert_warns(&document, "line 1: an empty line");
    assert_warns(&document, "line 6: the blanks");
    assert!(list("").nfa().is_empty(&Limits::new()).unwrap());
}

#[test]
fn only_its_name_or_extension_tells_a_list() {
    assert!(read_as("tap\ntop\n", None).unwrap_err().to_string().contains("--from words"));
    let mut options = ReadOptions::default();
    options.name = Some("a.words".into());
    let document = Document::read(b"2 1 0 -1 1 -1 0 0 1 -1", &options, &Limits::new()).unwrap();
    assert_eq!(document.format(), Some(Format::Words));
}

#[test]
fn what_no_list_can_hold_is_refused() {
    let refusal = |pattern| {
        written(&read_as(pattern, Some(Format::Regex)).unwrap(), Format::Words).unwrap_err()
    };
    assert!(refusal("a*").to_string().contains("infinitely many"));
    assert!(refusal(r"a\nb").to_string().contains(r"'\n'"));
    assert_eq!(refusal("[a-z]{30}").limit(), Some(Limit::Memory));
}
