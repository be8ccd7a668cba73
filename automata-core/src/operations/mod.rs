//! The regular operations. Two automata are aligned by label, over the union of their alphabets.

pub(crate) mod boolean;
mod deterministic;
mod dfa_questions;
mod product;
mod quotients;
mod rename;
mod symbols;

use crate::{Alphabet, Limits, Meter, Nfa, NfaBuilder, Phase, Result, StateId, Symbol};

impl Nfa {
    /// An NFA for the words that either accepts.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn union(&self, other: &Self, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Building);
        let (first, second) = self.aligned_with(other, &mut meter)?;
        let mut builder = NfaBuilder::new(meter.limits());
        for nfa in [&first, &second] {
            let copy = nfa.copy_into(&mut builder)?;
            nfa.starts().try_for_each(|state| builder.add_start(copy(state)))?;
            nfa.finals.iter().try_for_each(|state| builder.add_final(copy(state)))?;
        }
        builder.build(first.alphabet)
    }

    /// An NFA for the words that both accept: the reachable part of their product.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let has_digit = Regex::parse(r".*\d.*")?.to_nfa(&limits)?;
    /// let short_word = Regex::parse(r"\w{1,8}")?.to_nfa(&limits)?;
    /// let both = has_digit.intersect(&short_word, &limits)?;
    /// assert!(both.accepts("r2d2") && !both.accepts("robot"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn intersect(&self, other: &Self, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Product);
        let (first, second) = self.factors_with(other, &mut meter)?;
        product::intersection(&first, &second, &mut meter)
    }

    /// An NFA for the words that this one accepts and `other` does not. It determinises `other`.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn difference(&self, other: &Self, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Product);
        let (first, second) = self.factors_with(other, &mut meter)?;
        product::difference(&first, &second, &mut meter)
    }

    /// The minimal DFA, as an NFA, of the words that exactly one of the two accepts.
    ///
    /// # Errors
    /// If a limit is reached.
    #[doc(alias = "xor")]
    pub fn symmetric_difference(&self, other: &Self, limits: &Limits) -> Result<Self> {
        let limits = &limits.started();
        let dfa = self.minimize(limits)?.symmetric_difference(&other.minimize(limits)?, limits)?;
        dfa.trim(limits)?.to_nfa(limits)
    }

    /// An NFA for all the ways to interleave a word of this one with a word of `other`.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let nfa = |pattern| Regex::parse(pattern)?.to_nfa(&limits);
    /// let both = nfa("ab")?.shuffle(&nfa("12")?, &limits)?;
    /// assert!(both.accepts("a12b") && !both.accepts("a21b"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    #[doc(alias = "interleave")]
    pub fn shuffle(&self, other: &Self, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Product);
        let (first, second) = self.factors_with(other, &mut meter)?;
        product::shuffle(&first, &second, &mut meter)
    }

    /// An NFA for a word of this one followed by a word of `other`.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn concat(&self, other: &Self, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Building);
        let (first, second) = self.aligned_with(other, &mut meter)?;
        let mut builder = NfaBuilder::new(meter.limits());
        let before = first.copy_into(&mut builder)?;
        let joint = builder.add_state()?;
        first.starts().try_for_each(|state| builder.add_start(before(state)))?;
        first.finals.iter().try_for_each(|state| builder.add_epsilon(before(state), joint))?;
        let after = second.copy_into(&mut builder)?;
        second.starts().try_for_each(|state| builder.add_epsilon(joint, after(state)))?;
        second.finals.iter().try_for_each(|state| builder.add_final(after(state)))?;
        builder.build(first.alphabet)
    }

    /// An NFA for any number of words of this one in a row, none included.
    ///
    /// # Errors
    /// If a limit is reached.
    #[doc(alias = "kleene")]
    pub fn star(&self, limits: &Limits) -> Result<Self> {
        let mut builder = NfaBuilder::new(limits);
        let hub = builder.add_state()?;
        builder.add_start(hub)?;
        builder.add_final(hub)?;
        let copy = self.copy_into(&mut builder)?;
        self.starts().try_for_each(|state| builder.add_epsilon(hub, copy(state)))?;
        self.finals.iter().try_for_each(|state| builder.add_epsilon(copy(state), hub))?;
        builder.build(self.alphabet.clone())
    }

    /// The complete minimal DFA, as an NFA, of the words **over this automaton's own alphabet**
    /// that it rejects. A regex's alphabet is only the characters that it mentions, so the
    /// complement of `[a-z]+` rejects `42` too: for every other text, take
    /// [`complement_over`](Self::complement_over).
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn complement(&self, limits: &Limits) -> Result<Self> {
        let limits = &limits.started();
        let mut dfa = self.minimize(limits)?;
        dfa.finals = dfa.states().filter(|&state| !dfa.is_final(state)).collect();
        dfa.to_nfa(limits)
    }

    /// The complete minimal DFA, as an NFA, of the words over `alphabet` that this one rejects.
    ///
    /// ```
    /// use automata_core::{Alphabet, Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let letters = Regex::parse("[a-z]+")?.to_nfa(&limits)?;
    /// assert!(!letters.complement(&limits)?.accepts("42"));
    /// assert!(letters.complement_over(&Alphabet::all_chars(), &limits)?.accepts("42"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn complement_over(&self, alphabet: &Alphabet, limits: &Limits) -> Result<Self> {
        let limits = &limits.started();
        self.minimize(limits)?.complement_over(alphabet, limits)?.to_nfa(limits)
    }

    /// Both automata over the union of their alphabets, charged to `meter`.
    pub(crate) fn aligned_with(&self, other: &Self, meter: &mut Meter) -> Result<(Self, Self)> {
        let alphabet = Alphabet::joint(&[&self.alphabet, &other.alphabet], meter.limits())?;
        let mut align = |nfa: &Self| {
            let aligned = nfa.with_alphabet(&alphabet, meter.limits())?;
            meter.charge(aligned.heap_size()).map(|()| aligned)
        };
        Ok((align(self)?, align(other)?))
    }

    /// The same language, with the ε-edges and needless states removed that can be cheaply.
    pub(crate) fn simplified(&self, limits: &Limits) -> Result<Self> {
        self.without_cheap_epsilon(limits)?.quickly_reduced(limits)
    }

    /// Both automata, ready for a product, which would multiply every needless state.
    fn factors_with(&self, other: &Self, meter: &mut Meter) -> Result<(Self, Self)> {
        let [first, second] = [self, other].map(|nfa| {
            if nfa.is_deterministic() { Ok(nfa.clone()) } else { nfa.simplified(meter.limits()) }
        });
        first?.aligned_with(&second?, meter)
    }

    /// Adds the states and edges, but not the marks, and returns what maps a state to its copy.
    fn copy_into(&self, builder: &mut NfaBuilder) -> Result<impl Fn(StateId) -> StateId + use<>> {
        let offset = builder.state_count() as u32;
        builder.add_states(self.states)?;
        let copy = move |state: u32| StateId(offset + state);
        for (from, symbol, to) in self.edges.iter() {
            builder.add_edge(copy(from), Symbol(symbol), copy(to))?;
        }
        for (from, _, to) in self.epsilons.iter() {
            builder.add_epsilon(copy(from), copy(to))?;
        }
        Ok(move |state: StateId| copy(state.0))
    }
}
