//! Preparing an NFA for the forward subset construction, so that fewer subsets arise.

use crate::simulation::SimulationSearch;
use crate::subsets::explorer::Explorer;
use crate::{Limit, Limits, Nfa, Result};

/// A reduced NFA.
pub(super) struct Forward {
    pub nfa: Nfa,
    /// Whether its reverse is deterministic. Then different subsets of useful states accept
    /// different words, and the subset construction is already minimal (Brzozowski, 1962).
    pub is_minimal: bool,
}

pub(super) fn reduced(nfa: &Nfa, limits: &Limits) -> Result<Forward> {
    let nfa = nfa.quickly_reduced(limits)?;
    let is_minimal = nfa.finals.len() == 1
        && !nfa.has_epsilon()
        && nfa.reverse(&limits.unreported())?.is_deterministic();
    Ok(Forward { nfa, is_minimal })
}

impl Forward {
    /// Its subset construction, pruned by simulation where the NFA is small enough for that order
    /// to come cheap.
    pub fn explorer(&self, limits: &Limits) -> Result<Explorer> {
        let nfa = &self.nfa;
        if self.is_minimal || nfa.has_epsilon() || nfa.states > limits.tuning.simulated_states {
            return Explorer::pruned(nfa, None, limits);
        }
        let pruned = SimulationSearch::new(nfa, limits).and_then(|mut search| {
            while !search.step()? {}
            let (nfa, simulation) = search.finish()?;
            Explorer::pruned(&nfa, Some(simulation), limits)
        });
        match pruned {
            Err(error) if matches!(error.limit(), Some(Limit::Memory | Limit::Capacity)) => {
                Explorer::pruned(nfa, None, limits)
            }
            result => result,
        }
    }
}
