//! The exact alphabet and symbols that DOT and TikZ carry beside their labels. Labels are for
//! people, and may be cut short or say `other`; these let the picture be read back. Both are
//! printable ASCII.

use std::fmt::Write;

use automata_core::{Alphabet, Label};

use crate::diagram::Arrow;

/// The symbols as a JSON array. A name or a character is a string, and a class is an array of the
/// first and last code point of each range. A string has no blank, and no escape but `\uXXXX`.
pub(crate) fn alphabet(alphabet: &Alphabet) -> String {
    let symbol = |label: &Label| match label.chars().filter(|chars| chars.len() > 1) {
        Some(class) => {
            let ends = class.ranges().flat_map(|range| [*range.start(), *range.end()]);
            format!("[{}]", Vec::from_iter(ends.map(|c| u32::from(c).to_string())).join(","))
        }
        None => string(&label.to_string()),
    };
    format!("[{}]", Vec::from_iter(alphabet.labels().iter().map(symbol)).join(","))
}

/// `text` as a JSON string.
pub(crate) fn string(text: &str) -> String {
    let mut json = String::from('"');
    for unit in text.encode_utf16() {
        match char::from_u32(unit.into()).filter(|c| c.is_ascii_graphic() && !"\"\\".contains(*c)) {
            Some(c) => json.push(c),
            None => write!(json, "\\u{unit:04x}").expect("a string takes any text"),
        }
    }
    json + "\""
}

/// The numbers of the symbols of `arrow`, such as `e 0-9 12` where `e` is ε. There are none if its
/// label is a plain list of letters and digits.
pub(crate) fn symbols(arrow: &Arrow, alphabet: &Alphabet) -> Option<String> {
    let is_plain = |c: char| c.is_ascii_alphanumeric();
    let are_plain =
        arrow.symbols.iter().all(|&a| alphabet.label(a).as_char().is_some_and(is_plain));
    if are_plain && arrow.label.split(", ").all(|item| item == "ε" || item.len() == 1) {
        return None;
    }
    let runs = arrow.symbols.chunk_by(|a, b| a.index() + 1 == b.index()).map(|run| match run {
        [first, .., last] => format!("{}-{}", first.index(), last.index()),
        _ => run[0].index().to_string(),
    });
    let epsilon = arrow.has_epsilon.then(|| "e".to_owned());
    Some(Vec::from_iter(epsilon.into_iter().chain(runs)).join(" "))
}

/// `ascii` in pieces of at most `length` bytes. None ends in a backslash, which would escape what
/// closes it, nor next to a blank, which could be trimmed.
pub(super) fn pieces(mut ascii: &str, length: usize) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let bytes = ascii.as_bytes();
        let is_safe = |&end: &usize| !b"\\ ".contains(&bytes[end - 1]) && bytes[end] != b' ';
        let cut = (bytes.len() > length).then(|| (1..=length).rfind(is_safe).unwrap_or(length));
        let piece;
        (piece, ascii) = ascii.split_at(cut.unwrap_or(bytes.len()));
        Some(piece).filter(|piece| !piece.is_empty())
    })
}
