//! The promise of every format: what is written is detected, and reads back. The property tests,
//! the mutation test and the fuzz targets all check it here.

use std::collections::HashSet;

use automata_core::{Alphabet, Limits, Nfa, NfaBuilder};
use automata_io::{Document, Format, ReadOptions};

/// Limits that keep one small input quick. Reaching them is no fault.
fn limits() -> Limits {
    Limits::new().max_memory(2 << 20).max_states(100).threads(1)
}

/// Reads any bytes, as `format` or by detection. Returns whether they are accepted.
///
/// # Panics
/// If reading does, or what is accepted does not survive one of the `targets`.
pub fn check_input(bytes: &[u8], format: Option<Format>, targets: &[Format]) -> bool {
    let mut options = ReadOptions::default();
    options.format = format;
    match Document::read(bytes, &options, &limits()) {
        Ok(document) => {
            targets.iter().for_each(|&target| _ = check_round_trip(&document, target));
            true
        }
        Err(error) => {
            let is_safe = |c: char| c == '\n' || !c.is_control();
            assert!(error.to_string().chars().all(is_safe), "{:?}", error.to_string());
            false
        }
    }
}

/// Writes `document` as `format` and reads it back. Returns whether the format could hold it.
///
/// # Panics
/// If the format should hold it and refuses, or anything differs that the format keeps.
pub fn check_round_trip(document: &Document, format: Format) -> bool {
    let (nfa, mut bytes) = (document.nfa(), Vec::new());
    let notes = match document.write(format, &mut bytes, &limits()) {
        Ok(notes) => notes,
        Err(error) => {
            assert!(error.limit().is_some() || !keeps_all(format, nfa), "{format}: {error}");
            return false;
        }
    };
    // Text cannot always tell the name `[01]` from the class, and then the writer says so.
    if !format.is_readable() || notes.iter().any(|note| note.contains("will read back as")) {
        return true;
    }
    let text = String::from_utf8(bytes).expect("writers give UTF-8");
    let mut options = ReadOptions::default();
    options.format =
        Some(format).filter(|f| matches!(f, Format::Regex | Format::Textbook | Format::Words));
    let back = match Document::read(text.as_bytes(), &options, &limits()) {
        Ok(back) => back,
        Err(error) if error.limit().is_some() => return true,
        Err(error) => panic!("{format} does not read back: {error}\n{text}"),
    };
    assert_eq!(back.format(), Some(format), "misdetected:\n{text}");

    if keeps_all(format, nfa) {
        assert_eq!(back.nfa(), nfa, "{format}:\n{text}");
        let (names, names_back) = (names(document), names(&back));
        let are_distinct = HashSet::<&String>::from_iter(&names).len() == names.len();
        assert!(!are_distinct || names == names_back, "{format}: {names:?} as\n{text}");
    } else {
        let is_numbered = matches!(format, Format::Int | Format::Matrix);
        let expected = if is_numbered { with_numbered_symbols(nfa) } else { nfa.clone() };
        match back.nfa().compare(&expected, &limits()) {
            Ok(witness) => assert!(witness.is_none(), "{format}: {witness:?}\n{nfa:?}\n{text}"),
            Err(error) => assert!(error.limit().is_some(), "{format}: {error}"),
        }
    }
    true
}

/// Whether `format` keeps every state, symbol and name of `nfa`, in order.
fn keeps_all(format: Format, nfa: &Nfa) -> bool {
    let labels = nfa.alphabet().labels();
    match format {
        Format::Json => true,
        Format::Table | Format::Csv => nfa.starts().len() > 0,
        Format::Tuple => nfa.is_deterministic() && labels.iter().all(|l| l.as_char().is_some()),
        _ => false,
    }
}

fn names(document: &Document) -> Vec<String> {
    document.nfa().states().map(|state| document.names().get(state).to_string()).collect()
}

fn with_numbered_symbols(nfa: &Nfa) -> Nfa {
    relabelled(nfa, Alphabet::numbered(nfa.alphabet().len(), &Limits::new()).unwrap())
}

/// `nfa` with the label of each symbol taken from `alphabet`.
pub fn relabelled(nfa: &Nfa, alphabet: Alphabet) -> Nfa {
    let mut builder = NfaBuilder::new(&Limits::new());
    builder.add_states(nfa.state_count()).unwrap();
    nfa.starts().for_each(|state| builder.add_start(state).unwrap());
    nfa.finals().iter().for_each(|state| builder.add_final(state).unwrap());
    for from in nfa.states() {
        nfa.edges(from).for_each(|(symbol, to)| builder.add_edge(from, symbol, to).unwrap());
        nfa.epsilon_targets(from).for_each(|to| builder.add_epsilon(from, to).unwrap());
    }
    builder.build(alphabet).unwrap()
}
