//! Operations on languages. Each gives the complete, breadth-first minimal DFA of its result.

use automata_core::{Algorithm, Alphabet, Limits, Nfa};

use super::NamedDfa;
use crate::{Document, Result};

/// Operations on languages. Each gives the complete minimal DFA, numbered breadth-first; two
/// documents are aligned by label, over the union of their alphabets. Each fails only if a limit
/// is reached.
impl Document {
    /// The words that this or `other` accepts.
    pub fn union(&self, other: &Self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal_with(other, &self.nfa.union(&other.nfa, limits)?, limits)
    }

    /// The words that both this and `other` accept.
    pub fn intersect(&self, other: &Self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal_with(other, &self.nfa.intersect(&other.nfa, limits)?, limits)
    }

    /// The words that this accepts and `other` does not.
    pub fn difference(&self, other: &Self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal_with(other, &self.nfa.difference(&other.nfa, limits)?, limits)
    }

    /// A word of this, followed by a word of `other`.
    pub fn concat(&self, other: &Self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal_with(other, &self.nfa.concat(&other.nfa, limits)?, limits)
    }

    /// Any number of words of this, one after another.
    pub fn star(&self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal(&self.nfa.star(limits)?, limits)
    }

    /// The words of this, backwards.
    pub fn reverse(&self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal(&self.nfa.reverse(limits)?, limits)
    }

    /// The words over this alphabet that this rejects.
    pub fn complement(&self, limits: &Limits) -> Result<NamedDfa> {
        let result = self.minimal(&self.nfa.complement(limits)?, limits)?;
        let remark = self.origin.alphabet_inferred.then(|| inferred(self.nfa.alphabet()));
        Ok(NamedDfa { remark, ..result })
    }

    fn minimal(&self, result: &Nfa, limits: &Limits) -> Result<NamedDfa> {
        NamedDfa::minimal(result, Algorithm::Auto, self.derived_origin(), limits)
    }

    fn minimal_with(&self, other: &Self, result: &Nfa, limits: &Limits) -> Result<NamedDfa> {
        let mut minimal = self.minimal(result, limits)?;
        minimal.origin.alphabet_inferred |= other.origin.alphabet_inferred;
        Ok(minimal)
    }
}

fn inferred(alphabet: &Alphabet) -> String {
    const MOST_CHARACTERS: usize = 60;
    let labels = alphabet.labels().iter().take(MOST_CHARACTERS).map(ToString::to_string);
    let listed = labels.collect::<Vec<_>>().join(", ");
    let shown = if listed.chars().count() <= MOST_CHARACTERS {
        format!(" {{{listed}}}")
    } else {
        String::new()
    };
    format!(
        "the complement is over the alphabet{shown} that was inferred from the input; \
         --alphabet gives it more symbols"
    )
}
