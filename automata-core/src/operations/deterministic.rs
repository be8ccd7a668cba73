//! Minimal DFAs in the form of NFAs, for the algorithms that gain from one.

use crate::{Algorithm, Limit, Limits, Nfa, Result};

/// The subsets that any NFA is allowed, besides a few for each of its states.
const FEW_SUBSETS: usize = 1 << 12;
/// The most that the subsets times the NFA's states may come to, which bounds time and memory.
const MOST_MEMBERS: usize = 1 << 29;

impl Nfa {
    /// The minimal DFA without its dead state.
    pub(crate) fn trim_dfa(&self, limits: &Limits) -> Result<Self> {
        self.minimize(limits)?.trim(limits)?.to_nfa(limits)
    }

    /// The same, or `None` if the subset construction would make this automaton much larger.
    /// Only subsets are counted, so the outcome depends on neither time nor threads.
    pub(crate) fn small_dfa(&self, limits: &Limits) -> Result<Option<Self>> {
        if let Some(dfa) = self.as_dfa() {
            return dfa.minimize(limits)?.trim(limits)?.to_nfa(limits).map(Some);
        }
        let most = (FEW_SUBSETS + 4 * self.states).min(MOST_MEMBERS / (self.states + 1));
        match self.minimize_with(Algorithm::Forward, &limits.capped(most)) {
            Ok(dfa) => dfa.trim(limits)?.to_nfa(limits).map(Some),
            Err(error) if error.limit() == Some(Limit::States) => Ok(None),
            Err(error) => Err(error),
        }
    }
}
