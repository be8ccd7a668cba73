//! The algorithms of `automata-core` applied to documents: results keep names and come with notes.

mod dead_state;
mod determinize;
mod languages;
mod named_dfa;
mod naming;
mod word;

use automata_core::{Algorithm, Limits, Nfa, Phase};

pub use named_dfa::NamedDfa;

use crate::document::Origin;
use crate::{Document, Names, Result};

impl Document {
    /// The minimal DFA.
    ///
    /// If this is a DFA, each state is named after the states that it merges, and the result is
    /// complete only if this is. An NFA or a regex gives the complete minimal DFA, numbered
    /// breadth-first in alphabet order.
    ///
    /// ```
    /// use automata_core::Limits;
    /// use automata_io::{Document, ReadOptions};
    ///
    /// let limits = Limits::new();
    /// let text = "p q r\na\np\nq r\np a q\nq a r\nr a q\n";
    /// let document = Document::read(text.as_bytes(), &ReadOptions::default(), &limits)?;
    /// let minimal = document.minimize(&limits)?;
    /// let name = |state| minimal.names().get(state).to_string();
    /// assert_eq!(minimal.dfa().states().map(name).collect::<Vec<_>>(), ["p", "[q,r]"]);
    /// # Ok::<(), automata_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn minimize(&self, limits: &Limits) -> Result<NamedDfa> {
        self.minimize_with(Algorithm::Auto, limits)
    }

    /// The same as [`minimize`](Self::minimize), by `algorithm`.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn minimize_with(&self, algorithm: Algorithm, limits: &Limits) -> Result<NamedDfa> {
        // Whether a Thompson NFA happens to be deterministic must not change a regex's result.
        let given = if self.origin.is_regex { None } else { self.nfa.as_dfa() };
        let Some(given) = given else {
            return NamedDfa::minimal(&self.nfa, algorithm, self.derived_origin(), limits);
        };
        // The document stays in memory, and a table shares only a part of its arrays.
        let mut held = limits.meter(Phase::Building);
        held.charge(self.nfa.heap_size().saturating_sub(given.heap_size()))?;
        let minimized = given.minimize_with(algorithm, limits)?;
        let (dfa, unreachable) = (minimized.dfa().clone(), minimized.unreachable_count());
        let names = naming::merged(minimized, &self.names);
        Ok(NamedDfa {
            is_minimal: true,
            unreachable,
            ..NamedDfa::new(dfa, names, self.derived_origin())
        })
    }

    /// An automaton for the same language with the same states and no ε-edges.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn remove_epsilon(&self, limits: &Limits) -> Result<Self> {
        Ok(self.derive(self.nfa.remove_epsilon(limits)?, self.names.clone()))
    }

    /// An NFA for the same language that is no larger, found without determinising. Its states
    /// are known by their numbers.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn reduce(&self, limits: &Limits) -> Result<Self> {
        let mut reduced = self.derive(self.nfa.reduce(limits)?, Names::default());
        if reduced.nfa.finals().is_empty() {
            reduced.notes.push(named_dfa::EMPTY_LANGUAGE.into());
        }
        Ok(reduced)
    }

    /// A result made from this document. The notes on reading stay with the input.
    fn derive(&self, nfa: Nfa, names: Names) -> Self {
        Self { origin: self.derived_origin(), ..Self::new(nfa, names) }
    }

    fn derived_origin(&self) -> Origin {
        Origin { is_regex: false, ..self.origin.clone() }
    }
}
