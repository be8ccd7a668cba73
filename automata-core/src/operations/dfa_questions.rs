//! What is asked of a DFA's language, by the algorithms that serve NFAs too.

use crate::{Count, Dfa, Limits, Nfa, Question, Regex, Result, Samples, Witness, Words};

/// Questions about the language. Each fails only if a limit is reached, unless it says otherwise.
impl Dfa {
    /// `None` if the two accept the same words, or else a shortest word that only one accepts.
    /// Symbols are matched by label. To compare with a regex or an NFA, ask a [`Question`].
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let old = Regex::parse("a*b*")?.minimize(&limits)?;
    /// let new = Regex::parse("[ab]*")?.minimize(&limits)?;
    /// assert_eq!(old.compare(&new, &limits)?.unwrap().to_string(), "ba");
    /// assert_eq!(old.check_subset(&new, &limits)?, None);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    #[doc(alias = "equiv", alias = "equivalent")]
    pub fn compare(&self, other: &Self, limits: &Limits) -> Result<Option<Witness>> {
        Question::equiv(self, other).witness(limits)
    }

    /// `None` if `other` accepts every word that this one does, or else a shortest word that it
    /// misses.
    #[doc(alias = "inclusion", alias = "is_subset")]
    pub fn check_subset(&self, other: &Self, limits: &Limits) -> Result<Option<Witness>> {
        Question::subset(self, other).witness(limits)
    }

    /// Whether every word over the alphabet is accepted.
    pub fn is_universal(&self, limits: &Limits) -> Result<bool> {
        Question::universal(self).holds(limits)
    }

    /// Whether no word is accepted.
    pub fn is_empty(&self, limits: &Limits) -> Result<bool> {
        Ok(!self.live_states(limits)?.contains(self.start()))
    }

    /// Whether finitely many words are accepted.
    pub fn is_finite(&self, limits: &Limits) -> Result<bool> {
        self.as_trim_nfa(limits, Nfa::is_finite)
    }

    /// The accepted words, shortest first. See [`Nfa::words`].
    pub fn words(&self, limits: &Limits) -> Result<Words> {
        self.as_trim_nfa(limits, Nfa::words)
    }

    /// The accepted words of `length` symbols.
    pub fn words_of_length(&self, length: usize, limits: &Limits) -> Result<Words> {
        self.as_trim_nfa(limits, |nfa, limits| nfa.words_of_length(length, limits))
    }

    /// The exact number of accepted words, or `None` if there are infinitely many.
    pub fn count_words(&self, limits: &Limits) -> Result<Option<Count>> {
        self.as_trim_nfa(limits, Nfa::count_words)
    }

    /// The exact number of accepted words of `length` symbols.
    pub fn count_words_of_length(&self, length: usize, limits: &Limits) -> Result<Count> {
        self.as_trim_nfa(limits, |nfa, limits| nfa.count_words_of_length(length, limits))
    }

    /// Endless uniform draws from the accepted words of `length` symbols. See
    /// [`Nfa::sample_words`].
    pub fn sample_words(&self, length: usize, seed: u64, limits: &Limits) -> Result<Samples> {
        self.as_trim_nfa(limits, |nfa, limits| nfa.sample_words(length, seed, limits))
    }

    /// A short regular expression for the same language.
    ///
    /// # Errors
    /// Those of [`Nfa::to_regex`].
    pub fn to_regex(&self, limits: &Limits) -> Result<Regex> {
        self.as_trim_nfa(limits, Nfa::to_regex)
    }

    /// Trimming first spares listing the edges to the dead state, which are often nearly all.
    fn as_trim_nfa<T>(
        &self,
        limits: &Limits,
        ask: impl FnOnce(&Nfa, &Limits) -> Result<T>,
    ) -> Result<T> {
        let limits = &limits.started();
        ask(&self.trim(limits)?.to_nfa(limits)?, limits)
    }
}
