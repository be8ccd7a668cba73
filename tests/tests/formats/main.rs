//! `tuple`, `json`, `table`, `csv`, `jflap` and regex files, and the round trip through all formats.

mod bits;
mod definition;
mod dot;
mod grammar;
mod jflap;
mod json;
mod json_dialects;
mod labels;
mod mermaid;
mod mutation;
mod patterns;
mod round_trip;
mod table;
mod tikz;
mod tools;
mod tuple;
mod walnut;
mod words;

use automata_core::Limits;
use automata_io::{Document, Format, ReadOptions, Result};

fn read_as(text: &str, format: Option<Format>) -> Result<Document> {
    let mut options = ReadOptions::default();
    options.format = format;
    Document::read(text.as_bytes(), &options, &Limits::new())
}

#[track_caller]
fn read(text: &str) -> Document {
    read_as(text, None).unwrap_or_else(|error| panic!("{error}\nin\n{text}"))
}

fn written(document: &Document, format: Format) -> Result<String> {
    let mut bytes = Vec::new();
    document.write(format, &mut bytes, &Limits::new())?;
    Ok(String::from_utf8(bytes).unwrap())
}

/// Each state with its marks and its edges, on one line: `→p a:q; *q ε:p`.
fn outline(document: &Document) -> String {
    let (nfa, name) = (document.nfa(), |state| document.names().get(state));
    let row = |state| {
        let start = if nfa.is_start(state) { "→" } else { "" };
        let last = if nfa.is_final(state) { "*" } else { "" };
        let edges =
            nfa.edges(state).map(|(a, to)| format!(" {}:{}", nfa.alphabet().label(a), name(to)));
        let epsilons = nfa.epsilon_targets(state).map(|to| format!(" ε:{}", name(to)));
        format!("{start}{last}{}{}", name(state), String::from_iter(edges.chain(epsilons)))
    };
    nfa.states().map(row).collect::<Vec<_>>().join("; ")
}

/// Asserts that `text` is refused at `line`, with a message that holds `cause`.
#[track_caller]
fn assert_refused(text: &str, line: usize, cause: &str) {
    let error = read_as(text, None).map(|document| outline(&document)).expect_err(text);
    assert!(error.line() == Some(line) && error.to_string().contains(cause), "{error}");
}

#[track_caller]
fn assert_warns(document: &Document, warning: &str) {
    assert!(document.notes().iter().any(|note| note.contains(warning)), "{:?}", document.notes());
}
