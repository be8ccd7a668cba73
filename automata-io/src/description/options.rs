//! What the user says about an input.

use automata_core::Dialect;

use crate::Format;

/// How to read an input.
///
/// ```
/// use automata_io::{Format, ReadOptions};
///
/// let mut options = ReadOptions::default();
/// options.format = Some(Format::Regex);
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format; detected from the content if `None`.
    pub format: Option<Format>,
    /// What errors call the input. Its extension breaks ties between formats.
    pub name: Option<String>,
    /// Read a JFLAP label `a,b` as "a or b".
    pub split_commas: bool,
    /// Give `∗`, `^`, `Σ` and their kin their textbook meaning even in a file that version 0.1
    /// could have written, where they were symbols, and in a regex of JFLAP.
    pub textbook_signs: bool,
    /// The dialect of a regex in standard syntax. `None` is Rust's, with a note on what other
    /// dialects read differently.
    pub dialect: Option<Dialect>,
    /// Flags that hold from the start of a regex, by its dialect's own letters, as in `"im"`.
    pub flags: String,
    /// A regex stands for the words that contain a match.
    pub search: bool,
    /// Leave a regex unexpanded, for an [`Input`](crate::Input).
    pub(crate) keeps_regex: bool,
    /// Characters: the alphabet of a regex, or symbols to add to that of an automaton.
    pub alphabet: Option<String>,
    /// The contents of an OpenFst symbol table, which gives the alphabet of an `att` input.
    pub symbols: Option<Vec<u8>>,
    /// A symbol that stands for ε, where the file leaves that open.
    pub epsilon: Option<String>,
    /// The names of the start states, in the place of any that the file marks.
    pub start: Vec<String>,
    /// The names of the final states, in the place of any that the file marks.
    pub finals: Vec<String>,
    /// Which automaton to read from a file that holds several, counting from 1.
    pub pick: Option<usize>,
}

impl ReadOptions {
    /// Whether they say what ε is, or which states start or are final.
    pub(crate) fn change_marks(&self) -> bool {
        self.epsilon.is_some() || !self.start.is_empty() || !self.finals.is_empty()
    }
}
