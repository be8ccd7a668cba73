//! What was read, with a regex left as it is.

use std::io::Read;
use std::path::Path;

use automata_core::{Algorithm, Language, Limits, Regex};

use crate::document::Origin;
use crate::{Document, Format, NamedDfa, ReadOptions, Result};

/// A regex or an automaton, as it was read. A [`Document`] holds the NFA of a regex, with every
/// repetition written out; this holds the regex, for the calls that need no NFA.
///
/// ```
/// use automata_core::Limits;
/// use automata_io::{Input, ReadOptions};
///
/// let limits = Limits::new();
/// let input = Input::from_regex_text("a{2,2000000000}", &ReadOptions::default(), &limits)?;
/// assert!(input.regex().expect("it is one").accepts("aaa", &limits)?);
/// # Ok::<(), automata_io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Input {
    /// If its origin holds a regex, its automaton is yet to be built.
    document: Document,
}

impl Input {
    /// Reads the bytes of a file.
    ///
    /// # Errors
    /// Those of [`Document::read`].
    pub fn read(bytes: &[u8], options: &ReadOptions, limits: &Limits) -> Result<Self> {
        Document::read(bytes, &unexpanded(options), limits).map(Self::from)
    }

    /// Reads `input` to its end.
    ///
    /// # Errors
    /// Those of [`Document::read_from`].
    pub fn read_from(input: impl Read, options: &ReadOptions, limits: &Limits) -> Result<Self> {
        Document::read_from(input, &unexpanded(options), limits).map(Self::from)
    }

    /// Reads the file at `path`.
    ///
    /// # Errors
    /// Those of [`Document::open`].
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions, limits: &Limits) -> Result<Self> {
        Document::open(path, &unexpanded(options), limits).map(Self::from)
    }

    /// Reads a pattern.
    ///
    /// # Errors
    /// Those of [`Document::from_regex_text`].
    pub fn from_regex_text(pattern: &str, options: &ReadOptions, limits: &Limits) -> Result<Self> {
        Document::from_regex_text(pattern, &unexpanded(options), limits).map(Self::from)
    }

    /// The regex, if that is what was read.
    pub fn regex(&self) -> Option<&Regex> {
        self.document.origin.unexpanded.as_ref()
    }

    /// The automaton, unless a regex was read.
    pub fn document(&self) -> Option<&Document> {
        self.regex().is_none().then_some(&self.document)
    }

    /// The format that it was read from.
    pub fn format(&self) -> Option<Format> {
        self.document.format()
    }

    /// One-line warnings and notes from reading it.
    pub fn notes(&self) -> &[String] {
        self.document.notes()
    }

    /// The document that the same reading gives, with the NFA of a regex.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn into_document(self, limits: &Limits) -> Result<Document> {
        let mut document = self.document;
        if let Some(regex) = document.origin.unexpanded.take() {
            document.nfa = regex.to_nfa(limits)?;
        }
        Ok(document)
    }

    /// What [`Document::minimize_with`] gives. For a regex, [`Algorithm::Auto`] gets there faster.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn minimize_with(&self, algorithm: Algorithm, limits: &Limits) -> Result<NamedDfa> {
        match self.regex() {
            None => self.document.minimize_with(algorithm, limits),
            Some(regex) if algorithm == Algorithm::Auto => {
                let origin =
                    Origin { unexpanded: None, is_regex: false, ..self.document.origin.clone() };
                NamedDfa::of_minimal(&regex.minimize(limits)?, false, origin, limits)
            }
            Some(_) => self.clone().into_document(limits)?.minimize_with(algorithm, limits),
        }
    }
}

impl From<Document> for Input {
    fn from(document: Document) -> Self {
        Self { document }
    }
}

/// For a [`Question`](automata_core::Question), in which a regex takes part as it is.
impl<'a> From<&'a Input> for Language<'a> {
    fn from(input: &'a Input) -> Self {
        input.regex().map_or_else(|| input.document.nfa().into(), Self::from)
    }
}

fn unexpanded(options: &ReadOptions) -> ReadOptions {
    ReadOptions { keeps_regex: true, ..options.clone() }
}
