//! Whatever is written is detected and read back, for any names; so is whatever was accepted.

use std::collections::BTreeSet;

use automata_core::{Alphabet, CharSet, Label, Limits, Nfa};
use automata_io::{Document, Format, Name, Names, ReadOptions};
use automata_tests::{all_words, any_deterministic, any_nfa, plainly_accepts, round_trip};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};

use crate::{SAMPLES, state_names, symbol_names, try_read, try_write};

const FORMATS: [Format; 6] =
    [Format::Int, Format::Matrix, Format::Lines, Format::Att, Format::Mata, Format::Ba];

#[rustfmt::skip]
const AWKWARD: [&str; 46] = [
    "0", "1", "2", "3", "-1", "007", "q1", "q10", "Q1", "a", "é", "ε", " ", "a b", "\t", "\n", "\r",
    "\u{A0}", "\u{FEFF}", "\u{1A}", "\0", "#", "//", "%Final", "@NFA", "@0@", "<eps>", "@_SPACE_@",
    "epsilon", "\\", "\\u{20}", "\\true", "\"", "'", ",", "->", "-", "*", "[2,5]", "[", "(states,",
    "{", "|", "!", "--", "Infinity",
];

fn relabelled(nfa: &Nfa, labels: Vec<Label>) -> Nfa {
    round_trip::relabelled(
        nfa,
        Alphabet::new(labels.into_iter().take(nfa.alphabet().len())).unwrap(),
    )
}

fn any_document() -> impl Strategy<Value = Document> {
    let class = Label::from(CharSet::new(['w'..='z', '$'..='$']));
    let labels: Vec<_> = AWKWARD.into_iter().map(Label::from).chain([class]).collect();
    // One bracketed name would make the class a name too.
    let labels: Vec<_> = labels.into_iter().filter(|label| label.name() != Some("[2,5]")).collect();
    let labels = prop_oneof![Just(labels[..3].to_vec()), subsequence(labels, 3).prop_shuffle()];
    let names = vec(select([&AWKWARD[..], &[""]].concat()), 5);
    let nfa = prop_oneof![any_nfa(5, true), any_nfa(5, false), any_deterministic(5)];
    (nfa, labels, prop::option::of(names)).prop_map(|(nfa, labels, names)| {
        let named =
            |names: Vec<&'static str>| names.into_iter().map(|n| Name::Text(n.into())).collect();
        Document::new(relabelled(&nfa, labels), names.map_or_else(Names::default, named))
    })
}

/// The short words that are accepted, with symbols by label or by number.
fn language(nfa: &Nfa, by_label: bool) -> BTreeSet<Vec<String>> {
    let text = |a| if by_label { format!("{:?}", nfa.alphabet().label(a)) } else { format!("{a}") };
    let words = all_words(nfa.alphabet().len(), 3).into_iter();
    let accepted = words.filter(|word| plainly_accepts(nfa, word));
    accepted.map(|word| word.into_iter().map(text).collect()).collect()
}

fn check_round_trip(document: &Document, format: Format) -> Result<(), TestCaseError> {
    let nfa = document.nfa();
    let holds = match format {
        Format::Matrix => nfa.is_deterministic(),
        Format::Lines => !nfa.has_epsilon() && nfa.starts().len() == 1,
        Format::Int | Format::Ba => !nfa.has_epsilon(),
        _ => true,
    };
    let written = try_write(document, format);
    prop_assert_eq!(written.is_ok(), holds);
    let Ok((text, notes)) = written else { return Ok(()) };
    let back = try_read(&text).map_err(|error| TestCaseError::fail(format!("{text}\n{error}")))?;
    prop_assert_eq!(back.format(), Some(format), "{}", text);
    let by_label = !matches!(format, Format::Int | Format::Matrix);
    prop_assert_eq!(language(back.nfa(), by_label), language(nfa, by_label), "{}", text);
    if notes.is_empty() {
        prop_assert_eq!(back.nfa().state_count(), nfa.state_count(), "{}", text);
        let [found, given] = [&back, document].map(|d| BTreeSet::from_iter(symbol_names(d)));
        prop_assert_eq!(found, given);
    }
    if matches!(format, Format::Lines | Format::Mata) {
        prop_assert_eq!(back.nfa(), &nfa.remove_epsilon(&Limits::new()).unwrap(), "{}", text);
        if !document.names().are_numbers() && !notes.iter().any(|note| note.contains("states")) {
            prop_assert_eq!(state_names(&back), state_names(document));
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(automata_seeds::config(300))]

    #[test]
    fn what_is_written_reads_back(document in any_document()) {
        FORMATS.into_iter().try_for_each(|format| check_round_trip(&document, format))?;
    }
}

proptest! {
    #![proptest_config(automata_seeds::config(1500))]

    #[test]
    fn damaged_files_are_refused_or_read_soundly(
        (format, text) in select(&SAMPLES[..]),
        edits in vec((any::<Index>(), 0..4usize, select(&AWKWARD[..])), 1..4),
        is_stated in any::<bool>(),
    ) {
        let mut bytes = text.as_bytes().to_vec();
        for (place, removed, inserted) in edits {
            let start = place.index(bytes.len());
            bytes.splice(start..bytes.len().min(start + removed), inserted.bytes());
        }
        let mut options = ReadOptions::default();
        options.format = is_stated.then_some(format);
        match Document::read(&bytes, &options, &Limits::new().max_memory(1 << 20)) {
            Ok(document) if document.nfa().alphabet().len() < 6 => check_round_trip(&document, format)?,
            Ok(_) => {}
            Err(error) => prop_assert!(!error.to_string().contains(|c: char| c.is_control() && c != '\n')),
        }
    }
}
