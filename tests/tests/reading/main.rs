//! Decoding, detection and errors, and the formats that are made of lines.

mod detection;
mod doubts;
mod errors;
mod meanings;
mod options;
mod other_text;
mod round_trips;
mod streams;
mod styles;
mod typed;
mod variants;

use automata_core::Limits;
use automata_io::{Document, Error, Format, ReadOptions};

fn try_read(text: impl AsRef<[u8]>) -> Result<Document, Error> {
    Document::read(text.as_ref(), &ReadOptions::default(), &Limits::new())
}

#[track_caller]
fn read(text: impl AsRef<[u8]>) -> Document {
    try_read(text).unwrap_or_else(|error| panic!("{error}"))
}

fn read_with(text: &str, set: impl FnOnce(&mut ReadOptions)) -> Result<Document, Error> {
    let mut options = ReadOptions::default();
    set(&mut options);
    Document::read(text.as_bytes(), &options, &Limits::new())
}

/// The text and the notes.
fn try_write(document: &Document, format: Format) -> Result<(String, Vec<String>), Error> {
    let mut text = Vec::new();
    let notes = document.write(format, &mut text, &Limits::new())?;
    Ok((String::from_utf8(text).unwrap(), notes))
}

#[track_caller]
fn write(document: &Document, format: Format) -> String {
    try_write(document, format).unwrap().0
}

fn state_names(document: &Document) -> Vec<String> {
    document.nfa().states().map(|state| document.names().get(state).to_string()).collect()
}

fn symbol_names(document: &Document) -> Vec<String> {
    document.nfa().alphabet().labels().iter().map(ToString::to_string).collect()
}

/// One small file in each format.
const SAMPLES: [(Format, &str); 9] = [
    (Format::Int, include_str!("../../../examples/L6.txt")),
    (Format::Matrix, include_str!("../../../examples/dfa2.txt")),
    (Format::Matrix, "3\n1\n\n1\n2\n0\n"),
    (Format::Lines, include_str!("../../../examples/five.lines")),
    (Format::Lines, "début fin\né x\ndébut\n\ndébut é fin\nfin x fin\n"),
    (Format::Att, include_str!("../../../examples/ends-in-abb.att")),
    (Format::Mata, include_str!("../../../examples/ends-in-abb.mata")),
    (Format::Ba, include_str!("../../../examples/ends-in-abb.ba")),
    (Format::Ba, "[a]\n[b]\nx,[a]->[b]\n[b]\n"),
];
