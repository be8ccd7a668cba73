//! The evidence that a format gives to detection.

use std::ops::Range;

use crate::Error;

/// How well a text fits a format, judged by that format's own grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    /// It is something else.
    No,
    /// It resembles a damaged file. That chooses whose error is shown, and is never enough to read.
    Faint,
    /// Its lines obey the grammar, as those of other text might.
    Plausible,
    /// They also have the marks that are typical of the format.
    Strong,
    /// It has a keyword, or passes a cross-check, that no other format does.
    Certain,
}

/// The refusal of a machine of another `kind`, such as "a pushdown automaton".
pub(crate) fn other_machine(kind: &str, span: Range<usize>) -> Error {
    Error::at(span, format!("this is {kind}"))
        .with_help("only finite automata that accept or reject finite words are read")
}
