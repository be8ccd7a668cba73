//! The words that show answers.

use std::fmt;

use crate::{Alphabet, Limits, Result, Word};

/// One of the two automata of a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The first one given, or the one whose method was called.
    First,
    /// The second one given, or the argument of the method.
    Second,
}

/// `first` or `second`.
impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::First { "first" } else { "second" })
    }
}

/// A word that shows the answer to a [`Question`](crate::Question). It displays as the word.
///
/// A counterexample is the first in alphabet order among the shortest. Where any character of a
/// class would do, the word has the first visible one, and for a formula its first assignment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    word: Word,
    accepted_by: Side,
}

impl Witness {
    /// The word.
    pub fn word(&self) -> &Word {
        &self.word
    }

    /// The automaton that accepts it. For an overlap or a universality this is always `First`.
    pub fn accepted_by(&self) -> Side {
        self.accepted_by
    }

    pub(super) fn new(
        (symbols, accepted_by): Difference,
        alphabet: &Alphabet,
        limits: &Limits,
    ) -> Result<Self> {
        let word = if alphabet.has_formulas() {
            Word::of_names(&alphabet.assignments(&symbols, limits)?)
        } else {
            Word::example(&symbols, alphabet)
        };
        Ok(Self { word, accepted_by })
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.word.fmt(f)
    }
}

/// A word, and the only side that accepts it.
pub(super) type Difference = (Vec<u32>, Side);

/// What the caller wants to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// Only whether there is a word. Any will do, and it need not be the same on every run.
    Verdict,
    Witness,
}
