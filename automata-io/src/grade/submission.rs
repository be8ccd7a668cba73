//! What is found out about one submission.

use std::fmt;
use std::path::{Path, PathBuf};

/// The outcome for a submission. It displays as its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// It accepts exactly the words of the reference, and meets every requirement.
    Correct,
    /// It is wrong about some word, or fails a requirement.
    Wrong,
    /// It is no automaton or regex that can be read.
    Unreadable,
    /// A limit was reached before any fault was found.
    Undecided,
}

impl Verdict {
    pub(super) const ALL: [Self; 4] =
        [Self::Correct, Self::Wrong, Self::Unreadable, Self::Undecided];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong => "wrong",
            Self::Unreadable => "unreadable",
            Self::Undecided => "undecided",
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The verdict on one file, with the evidence.
#[derive(Clone, Debug)]
pub struct Submission {
    pub(super) file: PathBuf,
    pub(super) verdict: Verdict,
    pub(super) form: Option<Form>,
    pub(super) minimum: Option<usize>,
    pub(super) wrongly_accepted: Vec<String>,
    pub(super) wrongly_rejected: Vec<String>,
    pub(super) reason: Option<String>,
    pub(super) warnings: Vec<String>,
    /// Its place among the wrong languages of its [`Grades`](super::Grades).
    pub(super) wrong_language: Option<usize>,
}

/// What a readable submission is.
#[derive(Clone, Copy, Debug)]
pub(super) enum Form {
    Regex,
    Automaton { states: usize, is_deterministic: bool, is_complete: bool },
}

impl Submission {
    pub(super) fn new(file: PathBuf) -> Self {
        Self {
            file,
            verdict: Verdict::Undecided,
            form: None,
            minimum: None,
            wrongly_accepted: Vec::new(),
            wrongly_rejected: Vec::new(),
            reason: None,
            warnings: Vec::new(),
            wrong_language: None,
        }
    }

    /// The path that was given, or that was found under a folder that was.
    pub fn file(&self) -> &Path {
        &self.file
    }

    /// The verdict.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// Up to five of the shortest words that it accepts and the reference does not, shortest first.
    /// They are spelled as [`parse_word`](crate::Document::parse_word) reads them. One of over 64 KiB
    /// gives way to a warning.
    pub fn wrongly_accepted(&self) -> &[String] {
        &self.wrongly_accepted
    }

    /// The same for the words that only the reference accepts.
    pub fn wrongly_rejected(&self) -> &[String] {
        &self.wrongly_rejected
    }

    /// Its states, unless it is a regex or was not read.
    pub fn state_count(&self) -> Option<usize> {
        match self.form? {
            Form::Automaton { states, .. } => Some(states),
            Form::Regex => None,
        }
    }

    /// The states of the minimal DFA of the reference: without a dead state if this is a DFA that
    /// lacks transitions, and otherwise complete. `None` if that DFA is beyond the limits.
    pub fn minimum(&self) -> Option<usize> {
        self.minimum
    }

    /// Whether it is a deterministic automaton, unless it was not read. A regex is not.
    pub fn is_deterministic(&self) -> Option<bool> {
        Some(matches!(self.form?, Form::Automaton { is_deterministic: true, .. }))
    }

    /// Whether each state has a transition on each of its symbols and the reference's, unless it was
    /// not read. A regex has no states, and is not.
    pub fn is_complete(&self) -> Option<bool> {
        Some(matches!(self.form?, Form::Automaton { is_complete: true, .. }))
    }

    /// A number from 1 that exactly the submissions with the same wrong language share, the
    /// commonest first. There is none if the language is right, or its minimal DFA is large.
    pub fn wrong_language(&self) -> Option<usize> {
        self.wrong_language.map(|index| index + 1)
    }

    /// One line on what no word shows: the fault in the file, the limit, or a failed requirement.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// One-line warnings, from reading it or about its evidence.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
