//! Operations on languages. Each gives the complete, breadth-first minimal DFA of its result.

use automata_core::{Algorithm, Alphabet, Label, Limits, Nfa};

use super::NamedDfa;
use crate::{Document, Result};

/// Operations on languages. Each gives the complete minimal DFA, numbered breadth-first; two
/// documents are aligned by label, over the union of their alphabets. Each fails only as the
/// method of [`Nfa`] with its name does.
impl Document {
    /// The words that this or `other` accepts.
    pub fn union(&self, other: &Self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal_with(other, Nfa::union, limits)
    }

    /// The words that both this and `other` accept.
    pub fn intersect(&self, other: &Self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal_with(other, Nfa::intersect, limits)
    }

    /// The words that this accepts and `other` does not.
    pub fn difference(&self, other: &Self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal_with(other, Nfa::difference, limits)
    }

    /// The words that exactly one of this and `other` accepts.
    pub fn symmetric_difference(&self, other: &Self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal_with(other, Nfa::symmetric_difference, limits)
    }

    /// The interleavings of a word of this with a word of `other`.
    pub fn shuffle(&self, other: &Self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal_with(other, Nfa::shuffle, limits)
    }

    /// What is left of the words of this when a word of `prefixes` is taken off their front.
    pub fn left_quotient(&self, prefixes: &Self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal_with(prefixes, Nfa::left_quotient, limits)
    }

    /// What is left of the words of this when a word of `suffixes` is taken off their end.
    pub fn right_quotient(&self, suffixes: &Self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal_with(suffixes, Nfa::right_quotient, limits)
    }

    /// A word of this, followed by a word of `other`.
    pub fn concat(&self, other: &Self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal_with(other, Nfa::concat, limits)
    }

    /// Any number of words of this, one after another.
    pub fn star(&self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal(Nfa::star, limits)
    }

    /// The words of this, backwards.
    pub fn reverse(&self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal(Nfa::reverse, limits)
    }

    /// The prefixes of the words of this.
    pub fn prefix_closure(&self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal(Nfa::prefix_closure, limits)
    }

    /// The suffixes of the words of this.
    pub fn suffix_closure(&self, limits: &Limits) -> Result<NamedDfa> {
        self.minimal(Nfa::suffix_closure, limits)
    }

    /// The words of this, with the first label of each pair replaced by the second.
    pub fn rename(
        &self,
        pairs: impl IntoIterator<Item = (impl Into<Label>, impl Into<Label>)>,
        limits: &Limits,
    ) -> Result<NamedDfa> {
        self.minimal(|nfa, limits| nfa.rename(pairs, limits), limits)
    }

    /// The words of this, with `labels` deleted from them.
    pub fn erase(
        &self,
        labels: impl IntoIterator<Item = impl Into<Label>>,
        limits: &Limits,
    ) -> Result<NamedDfa> {
        self.minimal(|nfa, limits| nfa.erase(labels, limits), limits)
    }

    /// The words over `alphabet` that this rejects.
    pub fn complement_over(&self, alphabet: &Alphabet, limits: &Limits) -> Result<NamedDfa> {
        let mut result =
            self.minimal(|nfa, limits| nfa.complement_over(alphabet, limits), limits)?;
        result.origin.alphabet_inferred = false;
        Ok(result)
    }

    /// The words over this document's own alphabet that it rejects. For every other text, take
    /// [`complement_over`](Self::complement_over) with [`Alphabet::all_chars`].
    pub fn complement(&self, limits: &Limits) -> Result<NamedDfa> {
        let result = self.minimal(Nfa::complement, limits)?;
        let remark = self.origin.alphabet_inferred.then(|| inferred(self.nfa.alphabet()));
        Ok(NamedDfa { remark, ..result })
    }

    fn minimal(
        &self,
        operation: impl FnOnce(&Nfa, &Limits) -> automata_core::Result<Nfa>,
        limits: &Limits,
    ) -> Result<NamedDfa> {
        let limits = &limits.started();
        let result = operation(&self.nfa, limits)?;
        NamedDfa::minimal(&result, Algorithm::Auto, self.derived_origin(), limits)
    }

    fn minimal_with(
        &self,
        other: &Self,
        operation: fn(&Nfa, &Nfa, &Limits) -> automata_core::Result<Nfa>,
        limits: &Limits,
    ) -> Result<NamedDfa> {
        let mut minimal = self.minimal(|nfa, limits| operation(nfa, &other.nfa, limits), limits)?;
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
         --alphabet gives it more symbols, and --all-chars all"
    )
}
