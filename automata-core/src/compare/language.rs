//! What a question is asked about.

use crate::{Dfa, Limits, Nfa, Regex, Result};

/// A borrowed [`Regex`], [`Nfa`] or [`Dfa`], as a [`Question`](crate::Question) takes them.
///
/// A reference to any of the three converts by itself, so this type is named only to mix them in
/// one list.
///
/// ```
/// use automata_core::{Language, Limits, Question, Regex};
///
/// let limits = Limits::new();
/// let digits = Regex::parse("[0-9]+")?;
/// let round = Regex::parse(".*00")?.minimize(&limits)?;
/// assert!(Question::overlap([Language::from(&digits), Language::from(&round)]).holds(&limits)?);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Language<'a>(pub(super) Form<'a>);

#[derive(Clone, Copy, Debug)]
pub(super) enum Form<'a> {
    Regex(&'a Regex),
    Nfa(&'a Nfa),
    Dfa(&'a Dfa),
}

impl Language<'_> {
    pub(super) fn to_nfa(self, limits: &Limits) -> Result<Nfa> {
        match self.0 {
            Form::Regex(regex) => regex.to_nfa(limits),
            Form::Nfa(nfa) => Ok(nfa.clone()),
            Form::Dfa(dfa) => dfa.to_nfa(limits),
        }
    }
}

impl<'a> From<&'a Regex> for Language<'a> {
    fn from(regex: &'a Regex) -> Self {
        Self(Form::Regex(regex))
    }
}

impl<'a> From<&'a Nfa> for Language<'a> {
    fn from(nfa: &'a Nfa) -> Self {
        Self(Form::Nfa(nfa))
    }
}

impl<'a> From<&'a Dfa> for Language<'a> {
    fn from(dfa: &'a Dfa) -> Self {
        Self(Form::Dfa(dfa))
    }
}
