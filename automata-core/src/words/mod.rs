//! The words of a language: whether there are any or finitely many, listing, counting and
//! sampling them, and the DFA of a list of them.

mod count;
mod dictionary;
mod lengths;
mod letters;
mod list;
mod sample;
mod word;

pub use count::Count;
use lengths::Lengths;
pub use list::Words;
pub use sample::Samples;
pub use word::Word;

use crate::{Limits, Meter, Nfa, Phase, Result, StateId, bits};

impl Nfa {
    /// Whether no word is accepted, however many states there are. It takes linear time.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn is_empty(&self, limits: &Limits) -> Result<bool> {
        let reached = self.reachable_states(&mut limits.meter(Phase::Reachability))?;
        Ok(!bits::ones(&reached).any(|state| self.is_final(StateId(state))))
    }

    /// Whether finitely many words are accepted. It takes linear time.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn is_finite(&self, limits: &Limits) -> Result<bool> {
        let meter = &mut limits.meter(Phase::Reachability);
        let (nfa, reverse) = self.trimmed_both_ways(meter)?;
        Ok(Lengths::new(&nfa, &reverse, meter)?.are_bounded())
    }

    /// The accepted words, shortest first and then in alphabet order, with each class standing for
    /// its characters. Each word takes polynomial time, however large the DFA would be.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let nfa = Regex::parse("[ab]*b")?.to_nfa(&limits)?;
    /// let words = nfa.words(&limits)?.take(4).map(|word| Ok(word?.to_string()));
    /// assert_eq!(words.collect::<automata_core::Result<Vec<_>>>()?, ["b", "ab", "bb", "aab"]);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached, here or while listing.
    pub fn words(&self, limits: &Limits) -> Result<Words> {
        Words::new(self, 0..=usize::MAX, limits)
    }

    /// The same as [`words`](Self::words), but only those of `length` symbols.
    ///
    /// # Errors
    /// If a limit is reached, here or while listing.
    pub fn words_of_length(&self, length: usize, limits: &Limits) -> Result<Words> {
        Words::new(self, length..=length, limits)
    }

    /// The exact number of accepted words, or `None` if there are infinitely many.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let count = Regex::parse("[a-z]{0,20}")?.to_nfa(&limits)?.count_words(&limits)?;
    /// assert_eq!(count.unwrap().to_string(), "20725274851017785518433805271");
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached. A finite count needs the DFA of the language or of its reverse.
    pub fn count_words(&self, limits: &Limits) -> Result<Option<Count>> {
        let limits = &limits.started();
        self.is_finite(limits)?.then(|| count::all(self, limits)).transpose()
    }

    /// The exact number of accepted words of `length` symbols.
    ///
    /// # Errors
    /// If a limit is reached. It needs the DFA of the language or of its reverse.
    pub fn count_words_of_length(&self, length: usize, limits: &Limits) -> Result<Count> {
        count::of_length(self, length, limits)
    }

    /// Endless independent draws from the accepted words of `length` symbols, each equally likely;
    /// nothing if there are none. They depend only on the language, the order of the alphabet and
    /// `seed`, on every machine and in every release. They are not fit for secrets.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let nfa = Regex::parse("[a-z]+@[a-z]+")?.to_nfa(&limits)?;
    /// for word in nfa.sample_words(10, 7, &limits)?.take(5) {
    ///     assert!(nfa.accepts(word?.as_str()));
    /// }
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached, here or while drawing. It needs the minimal DFA.
    #[doc(alias = "random")]
    pub fn sample_words(&self, length: usize, seed: u64, limits: &Limits) -> Result<Samples> {
        Samples::new(self, length, seed, limits)
    }

    /// This automaton without its useless states, and the reverse of that, charged to `meter`.
    fn trimmed_both_ways(&self, meter: &mut Meter) -> Result<(Self, Self)> {
        let nfa = meter.scoped(|meter| self.trimmed(meter))?;
        let reverse = nfa.reverse(meter.limits())?;
        meter.charge(nfa.heap_size() + reverse.heap_size())?;
        Ok((nfa, reverse))
    }
}
