//! An automaton with what a file says about it.

use automata_core::{Nfa, Regex};

use crate::{Format, Names};

/// An automaton with its state names and where it came from. Readers give one; writers take one.
///
/// ```
/// use automata_core::{Limits, Regex};
/// use automata_io::{Document, Format, Name};
///
/// let limits = Limits::new();
/// let nfa = Regex::parse("a")?.to_nfa(&limits)?;
/// let names = ["before", "after"].map(|name| Name::Text(name.into()));
/// let document = Document::new(nfa, names.into_iter().collect());
///
/// let mut text = Vec::new();
/// document.write(Format::Lines, &mut text, &limits)?;
/// assert!(text.ends_with(b"before a after\n"));
/// # Ok::<(), automata_io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Document {
    pub(crate) nfa: Nfa,
    pub(crate) names: Names,
    pub(crate) origin: Origin,
    pub(crate) notes: Vec<String>,
}

/// What an input said about itself that results derived from it keep.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origin {
    pub format: Option<Format>,
    /// The automaton is the NFA of a regex.
    pub is_regex: bool,
    /// That regex has assertions, so its NFA is not Thompson's.
    pub has_assertions: bool,
    /// Only within an [`Input`](crate::Input): that regex, whose NFA is yet to be built.
    pub unexpanded: Option<Regex>,
    /// That regex as it was written, cut short if it is long.
    pub pattern: String,
    /// No alphabet was declared: it is the symbols that happen to be used.
    pub alphabet_inferred: bool,
    /// The JSON input had `transition_matrix` and no `transition_function`.
    pub json_matrix_key: bool,
    /// The first line of a Walnut input, which names the number system of each track.
    pub walnut_tracks: Option<String>,
}

impl Document {
    /// `nfa` with these state names.
    pub fn new(nfa: Nfa, names: Names) -> Self {
        let names = names.shallow(nfa.state_count());
        Self { nfa, names, origin: Origin::default(), notes: Vec::new() }
    }

    /// The automaton; for a regex, that of [`Regex::to_nfa`].
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// The names of the states.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// The format that it was read from.
    pub fn format(&self) -> Option<Format> {
        self.origin.format
    }

    /// One-line warnings and notes from reading or making this document.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}
