//! From an NFA to its minimal DFA, without building the subsets that can be avoided.
//!
//! Symbols that behave alike are merged first. Most NFAs then have few subsets, and a short probe
//! builds them. The rest are reduced, and go to the chosen route or to the [`race`].

mod contender;
mod guess_and_check;
mod hypothesis;
mod on_the_fly;
mod race;
mod route;
mod subsumption;
#[cfg(test)]
mod tests;

use route::{Method, Route};

use crate::subsets::classes::Classes;
use crate::subsets::explorer::Explorer;
use crate::subsets::pruning::Pruning;
use crate::{Algorithm, Dfa, Limit, Limits, Meter, Nfa, Phase, Result};

impl Nfa {
    /// The complete minimal DFA, numbered breadth-first in alphabet order. So equal languages over
    /// one alphabet give equal DFAs.
    ///
    /// Where the subset construction blows up, routes that avoid it are raced against it.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let nfa = Regex::parse("[ab]*a[ab]{3}")?.to_nfa(&limits)?;
    /// let dfa = nfa.minimize(&limits)?;
    /// assert_eq!(dfa.state_count(), 16);
    /// assert!(dfa.accepts("babbb"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If no route gets there within `limits`. The result can have 2ⁿ states.
    pub fn minimize(&self, limits: &Limits) -> Result<Dfa> {
        self.minimize_with(Algorithm::Auto, limits)
    }

    /// The same as [`minimize`](Self::minimize), by `algorithm`.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn minimize_with(&self, algorithm: Algorithm, limits: &Limits) -> Result<Dfa> {
        let limits = &limits.started();
        if algorithm != Algorithm::Brzozowski
            && let Some(dfa) = self.as_dfa()
        {
            return dfa
                .minimize_with(algorithm, limits)?
                .dfa()
                .completed_minimal(limits)?
                .breadth_first(limits);
        }
        let (classes, nfa) = Classes::of(self, limits)?;
        let mut meter = if algorithm == Algorithm::Auto {
            limits.meter(Phase::Race)
        } else {
            limits.unreported().meter(Phase::Determinization)
        };
        meter.charge(if nfa.alphabet == self.alphabet { 0 } else { self.heap_size() })?;
        let dfa = match algorithm {
            Algorithm::Brzozowski => {
                Route::new(Method::Subsets, &nfa.reverse(limits)?, true, None).follow(limits)?
            }
            _ => forward_or_race(&nfa, algorithm, &mut meter, limits)?,
        };
        meter.set_default_method("forward");
        classes.restore(dfa, limits)
    }

    /// Whether the reverse is deterministic. Then different subsets of useful states accept
    /// different words, and the subset construction is already minimal (Brzozowski, 1962).
    fn is_reverse_deterministic(&self, limits: &Limits) -> Result<bool> {
        Ok(self.finals.len() == 1
            && !self.has_epsilon()
            && self.reverse(&limits.unreported())?.is_deterministic())
    }
}

impl Dfa {
    /// The complete form of a minimal DFA. The one state of the empty language is its own dead state.
    fn completed_minimal(&self, limits: &Limits) -> Result<Self> {
        let complete = self.complete(limits)?;
        if self.finals.is_empty() { complete.minimize(&limits.unreported()) } else { Ok(complete) }
    }
}

fn forward_or_race(
    nfa: &Nfa,
    algorithm: Algorithm,
    meter: &mut Meter,
    limits: &Limits,
) -> Result<Dfa> {
    let direct = nfa.without_cheap_epsilon(limits)?;
    if let Some(dfa) = probe(&direct, limits)? {
        return dfa.merge_equivalent(algorithm, limits);
    }
    let nfa = direct.quickly_reduced(limits)?;
    let is_free_choice = matches!(algorithm, Algorithm::Auto | Algorithm::Forward);
    let is_minimal = is_free_choice && nfa.is_reverse_deterministic(limits)?;
    if algorithm == Algorithm::Auto && !is_minimal {
        return race::race(&nfa, meter);
    }
    let (dfa, _) = Explorer::new(&nfa, Pruning::cheap(&nfa), limits)?.run()?;
    if is_minimal { Ok(dfa) } else { dfa.merge_equivalent(algorithm, limits) }
}

/// The DFA of subsets, if building it costs less than reducing the NFA would.
fn probe(nfa: &Nfa, limits: &Limits) -> Result<Option<Dfa>> {
    let mut explorer = Explorer::new(nfa, Pruning::cheap(nfa), limits)?;
    match explorer.finishes_within(limits.tuning.probe_effort * (nfa.size() + 1000)) {
        Ok(true) => Ok(Some(explorer.finish()?.0)),
        Err(error) if matches!(error.limit(), Some(Limit::Time | Limit::Cancelled)) => Err(error),
        Ok(false) | Err(_) => Ok(None),
    }
}
