//! A matcher answers as its DFA does, on any bytes and however they are cut.

use automata_core::{Dfa, Limit, Limits, Matcher, StateId};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::{any_pattern, minimal};

const ATOMS: &[&str] =
    &["a", "b", "[a-c]*", "é", "[à-ÿ]", "€", "😀", "[^a]", "(?s:.)*", r"[\x{D7FF}-\x{E000}]"];
/// Characters of each length, runs of ASCII, and bytes that are not UTF-8.
const PIECES: &[&[u8]] = &[
    b"a",
    b"b",
    b"abcabcabc",
    b"\0",
    "é".as_bytes(),
    "€".as_bytes(),
    "😀".as_bytes(),
    "\u{E000}".as_bytes(),
    "\u{10FFFF}".as_bytes(),
];
const FAULTS: &[&[u8]] =
    &[b"\x80", b"\xC3", b"\xC1\xA1", b"\xE0\x83\xA9", b"\xED\xA0\x80", b"\xF0\x9F", b"\xFF"];

fn any_text() -> impl Strategy<Value = Vec<u8>> {
    vec(prop_oneof![12 => select(PIECES), 1 => select(FAULTS)], 0..6).prop_map(|text| text.concat())
}

/// The state of a trim DFA after `text`.
fn state_after(dfa: &Dfa, text: &str) -> Option<StateId> {
    text.chars().try_fold(dfa.start(), |state, c| dfa.target(state, dfa.alphabet().find_char(c)?))
}

/// Whether `bytes` begin the UTF-8 of a word of a trim DFA.
fn can_go_on(dfa: &Dfa, bytes: &[u8]) -> bool {
    let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let (Some(state), rest) = (state_after(dfa, valid), &bytes[valid.len()..]) else {
        return false;
    };
    let sets = dfa.edges(state).map(|(symbol, _)| dfa.alphabet().label(symbol).chars().unwrap());
    // UTF-8 keeps the order of characters, so a range has such a one if its ends enclose `rest`.
    let head = |c: &char| c.to_string().bytes().take(rest.len()).collect::<Vec<_>>();
    let is_cut_short = str::from_utf8(rest).is_err_and(|error| error.error_len().is_none());
    let mut ranges = sets.flat_map(|set| set.ranges());
    rest.is_empty()
        || is_cut_short
            && ranges.any(|range| *head(range.start()) <= *rest && *rest <= *head(range.end()))
}

fn check(dfa: &Dfa, matcher: &Matcher, text: &[u8]) {
    let accepts = |bytes: &[u8]| str::from_utf8(bytes).is_ok_and(|text| dfa.accepts(text));
    assert_eq!(matcher.accepts(text), accepts(text));
    let longest = (0..=text.len()).rfind(|&length| accepts(&text[..length]));
    assert_eq!(matcher.longest_prefix(text), longest);

    let whole = matcher.step_bytes(matcher.start(), text);
    let mut by_bytes = Some(matcher.start());
    for cut in 1..=text.len() {
        let (head, tail) = text.split_at(cut);
        by_bytes = by_bytes.and_then(|state| matcher.step_bytes(state, [head[cut - 1]]));
        assert_eq!(by_bytes.is_some(), can_go_on(dfa, head), "{head:x?}");
        assert_eq!(by_bytes.is_some_and(|state| matcher.is_final(state)), accepts(head));
        assert_eq!(by_bytes.and_then(|state| matcher.step_bytes(state, tail)), whole);
    }
    if let Ok(text) = str::from_utf8(text) {
        assert_eq!(
            text.chars().try_fold(matcher.start(), |state, c| matcher.step(state, c)),
            whole
        );
    }
}

proptest! {
    #![proptest_config(automata_seeds::config(200))]

    #[test]
    fn a_matcher_agrees_with_its_dfa(
        pattern in any_pattern(ATOMS),
        is_large in any::<bool>(),
        texts in vec(any_text(), 20),
    ) {
        // So many columns leave no room in the table for pairs.
        let large = "|0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZdefghijklmnopqrstuvwxyz";
        let dfa = minimal(&(pattern + if is_large { large } else { "" }));
        let matcher = Matcher::new(&dfa, &Limits::new())?;
        let trim = dfa.trim(&Limits::new())?;
        for text in texts {
            check(&trim, &matcher, &text);
        }
    }

    #[test]
    fn the_longest_prefix_of_a_long_text_is_found(
        ending in "[abé]{1,5}",
        length in 0..120usize,
        is_large in any::<bool>(),
        texts in vec(vec(select(&["a", "b", "aab", "bbbbabb", "aaaaaaaaaaab", "é"][..]), 0..30), 10),
    ) {
        let large = if is_large { "|0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ" } else { "" };
        let dfa = minimal(&format!(".{{0,{length}}}{ending}{large}"));
        let matcher = Matcher::new(&dfa, &Limits::new())?;
        for text in texts.iter().map(|pieces| "ab".repeat(pieces.len()) + &pieces.concat()) {
            let is_word = |&end: &usize| text.get(..end).is_some_and(|word| dfa.accepts(word));
            prop_assert_eq!(matcher.longest_prefix(&text), (0..=text.len()).rfind(is_word));
        }
    }
}

#[test]
fn characters_are_classified_as_the_alphabet_does() {
    let dfa = minimal(r"\w|\p{Sm}\d");
    let matcher = Matcher::new(&dfa, &Limits::new()).unwrap();
    for c in ('\0'..'\u{3400}').chain(('\u{3400}'..=char::MAX).step_by(61)) {
        for text in [c.to_string(), format!("+{c}")] {
            assert_eq!(matcher.accepts(&text), dfa.accepts(&text), "{text:?}");
        }
    }
}

#[test]
fn the_empty_language_matches_nothing() {
    let nothing = Dfa::from_words([""; 0], &Limits::new()).unwrap();
    let matcher = Matcher::new(&nothing, &Limits::new()).unwrap();
    for text in ["", "a", "aaaaaaaaé"] {
        check(&nothing, &matcher, text.as_bytes());
    }
}

#[test]
fn a_state_of_another_matcher_is_harmless() {
    let [large, small] =
        ["a{50}", "a*"].map(|text| Matcher::new(&minimal(text), &Limits::new()).unwrap());
    let state = large.step_bytes(large.start(), "a".repeat(50)).unwrap();
    assert!(!small.is_final(state));
    assert_eq!((small.step(state, 'a'), small.step_bytes(state, "a".repeat(20))), (None, None));
}

#[test]
fn names_and_limits_are_refused() {
    let limits = &Limits::new();
    let named = minimal("a").to_nfa(limits).unwrap().rename([('a', "push")], limits).unwrap();
    let error = Matcher::new(&named.as_dfa().unwrap(), limits).unwrap_err();
    assert!(error.to_string().contains("`push`"), "{error}");
    let wide = Dfa::from_words([('\u{100}'..'\u{900}').collect::<String>()], limits).unwrap();
    let error = Matcher::new(&wide, &Limits::new().max_memory(4 << 20)).unwrap_err();
    assert_eq!(error.limit(), Some(Limit::Memory));
}
