//! The automaton that a goal ends with.

use automata_core::{Dfa, Limits, Nfa, Result};

use super::cast::Cast;

/// An automaton that the page has shown, with its names there and the number of that step. A DFA
/// stays compact unless a word is to be run on it.
pub(super) enum Outcome<'a> {
    Nfa(Nfa, Cast<'a>, usize),
    Dfa(Dfa, Cast<'a>, usize),
}

impl<'a> Outcome<'a> {
    pub fn into_nfa(self, limits: &Limits) -> Result<(Nfa, Cast<'a>, usize)> {
        match self {
            Self::Nfa(nfa, cast, step) => Ok((nfa, cast, step)),
            Self::Dfa(dfa, cast, step) => Ok((dfa.to_nfa(limits)?, cast, step)),
        }
    }
}
