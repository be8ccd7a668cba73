//! A file means the same whatever an editor did to it.

use crate::{SAMPLES, read, state_names, try_read};

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{FEFF}{text}");
    let texts = [
        ("CRLF", text.replace('\n', "\r\n")),
        ("CR", text.replace('\n', "\r")),
        ("CRLF made twice", text.replace('\n', "\r\r\n")),
        ("no last line end", text.trim_end().to_owned()),
        ("DOS end of file", format!("{text}\x1A")),
        ("trailing blanks", text.replace('\n', " \t\n")),
        ("indented", format!("  {}", text.replace('\n', "\n  "))),
        ("doubled blanks", text.replace([' ', '\t'], "  ")),
        ("tabs", text.replace(' ', "\t")),
        ("no-break spaces", text.replace([' ', '\t'], "\u{A0}")),
        ("double spacing", text.replace('\n', "\n\n")),
        ("blank lines around", format!("\n\n{text}\n\n")),
        ("comments", format!("# a comment, p->q\n\n// 1 2 3\n{text}")),
        ("a comment below", format!("{text}# the end\n")),
        ("a title", format!("Exercise 3: my automaton\n{text}")),
        ("an underlined title", format!("My automaton\n=====\nby A. Student\n\n{text}")),
        ("byte-order mark", marked.clone()),
    ];
    let encodings = [
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("unmarked UTF-16LE", utf16(text, u16::to_le_bytes)),
        ("unmarked UTF-16BE", utf16(text, u16::to_be_bytes)),
        ("Windows-1252", text.chars().map(|c| c as u8).collect()),
    ];
    texts.into_iter().map(|(name, text)| (name, text.into_bytes())).chain(encodings).collect()
}

#[test]
fn every_variant_reads_as_the_clean_file() {
    for (format, text) in SAMPLES {
        let clean = read(text);
        for (name, bytes) in variants(text) {
            let found = try_read(bytes).unwrap_or_else(|error| panic!("{format}, {name}: {error}"));
            assert_eq!(found.format(), Some(format), "{format}, {name}");
            assert_eq!(found.nfa(), clean.nfa(), "{format}, {name}");
            assert_eq!(state_names(&found), state_names(&clean), "{format}, {name}");
        }
    }
}

#[test]
fn a_stray_blank_line_may_stand_anywhere() {
    for (format, text) in SAMPLES {
        for (at, _) in text.match_indices('\n') {
            let changed = format!("{}\n{}", &text[..at], &text[at..]);
            let found = try_read(&changed).unwrap_or_else(|error| panic!("{changed}: {error}"));
            assert_eq!(found.nfa(), read(text).nfa(), "{format}: {changed}");
        }
    }
}

#[test]
fn keywords_may_have_any_case() {
    let lower = read("@nfa-EXPLICIT\n%initial p\n%FINAL q\n%epsilon e\np e q\n");
    assert!(lower.nfa().accepts(""));
    assert!(read("0 1 <EPS>\n1\n").nfa().accepts(""));
}

#[test]
fn guesses_get_a_note() {
    assert_eq!(read("Mine\n1 1 0 -1 -1 -1").notes(), ["line 1: `Mine` is taken as a title"]);
    assert!(read(b"\xE9\na\n\xE9\n\n\xE9 a \xE9").notes()[0].contains("Windows-1252"));
    assert!(read("# mine\n1 1 0 -1 -1 -1").notes().is_empty());
}
