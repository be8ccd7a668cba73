//! Minimising a DFA, by the method that suits it. All methods give the same [`Partition`].

mod acyclic;
mod brzozowski;
mod congruence;
pub(crate) mod distinct_table;
mod fingerprinter;
mod fingerprints;
mod grouping;
pub(crate) mod hopcroft;
mod lasso;
pub(crate) mod moore;
mod rounds;
mod stragglers;

pub(crate) use fingerprints::equivalent_states;

use crate::ids::NONE;
use crate::{Dfa, Limits, Meter, Partition, Phase, Result, StateId, StateSet, bits, search};

/// A way to the minimal DFA. All give the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Race every route, including those that avoid building all reachable subsets.
    #[default]
    Auto,
    /// The subset construction, then the minimiser that suits its result.
    Forward,
    /// The subset construction, then the distinct table: O(n²) memory.
    Table,
    /// The subset construction, then Moore's rounds: O(mn) time at worst.
    Moore,
    /// The subset construction, then Hopcroft's algorithm: O(m log n) time.
    Hopcroft,
    /// Reverse and determinise, twice.
    Brzozowski,
}

/// A minimal DFA, with the states that each of its states merges.
#[derive(Clone, Debug)]
pub struct Minimized {
    dfa: Dfa,
    groups: Partition,
    unreachable: usize,
}

impl Minimized {
    /// The minimal DFA.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// A block of the input's states for each state of the minimal DFA. Dropped states are left out.
    pub fn groups(&self) -> &Partition {
        &self.groups
    }

    /// How many states were dropped because they cannot be reached.
    pub fn unreachable_count(&self) -> usize {
        self.unreachable
    }
}

impl Dfa {
    /// The minimal DFA: complete if this one is, and otherwise without a dead state (the empty
    /// language keeps its start). Its states are ordered by the first state that each merges.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn minimize(&self, limits: &Limits) -> Result<Dfa> {
        Ok(self.minimize_with(Algorithm::Auto, limits)?.dfa)
    }

    /// The same as [`minimize`](Self::minimize), by `algorithm`, telling which states were merged.
    ///
    /// ```
    /// use automata_core::{Algorithm, Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let subsets = Regex::parse_textbook("(a+b)*abb")?.to_nfa(&limits)?.determinize(&limits)?;
    /// let minimal = subsets.dfa().minimize_with(Algorithm::Hopcroft, &limits)?;
    /// let sizes: Vec<usize> = minimal.groups().blocks().map(Iterator::count).collect();
    /// assert_eq!(sizes, [2, 1, 1, 1]);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn minimize_with(&self, algorithm: Algorithm, limits: &Limits) -> Result<Minimized> {
        let reachable = self.reached_by_sweeps(limits)?;
        let mut meter = limits.meter(Phase::Minimization);
        meter.charge(self.heap_size())?;
        let reduced = self.restrict(&reachable, &mut meter)?;
        let mut groups = partition_by(algorithm, &reduced, &mut meter)?;
        let mut dfa = reduced.quotient(&groups, &mut meter)?;
        if !self.is_complete()
            && let Some(dead) = dfa.dead_state_if_minimal()
        {
            dfa = dfa.trim(&limits.unreported())?;
            if dfa.states < groups.block_count() {
                groups = groups.without(dead);
            }
        }
        if reduced.states < self.states {
            groups = groups.spread_over(bits::ones(reachable.words()), self.states, &mut meter)?;
        }
        Ok(Minimized { dfa, groups, unreachable: self.states - reduced.states })
    }

    fn reached_by_sweeps(&self, limits: &Limits) -> Result<StateSet> {
        let mut meter = limits.meter(Phase::Reachability);
        meter.charge(self.heap_size())?;
        let targets = |state| self.rows.targets(state);
        Ok(self.with_sink_if_met(search::reach(self.states, [self.start], targets, &mut meter)?))
    }

    /// In a minimal DFA, a dead state can lead only to itself.
    fn dead_state_if_minimal(&self) -> Option<u32> {
        (0..self.states as u32).find(|&state| self.is_trap(state))
    }

    /// Whether `state` is not final and has no edge but loops.
    #[inline]
    fn is_trap(&self, state: u32) -> bool {
        !self.is_final(StateId(state))
            && self.rows.targets(state).iter().all(|&to| to == state || to == NONE)
    }

    /// The minimal DFA of this one, all of whose states are reachable. Numbering by first member
    /// keeps a breadth-first order.
    pub(crate) fn merge_equivalent(&self, algorithm: Algorithm, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Minimization);
        meter.charge(self.heap_size())?;
        self.quotient(&partition_by(algorithm, self, &mut meter)?, &mut meter)
    }
}

/// The equivalent states of `dfa`, all of whose states are reachable.
fn partition_by(algorithm: Algorithm, dfa: &Dfa, meter: &mut Meter) -> Result<Partition> {
    let limits = meter.limits().unreported();
    meter.record_states(dfa.states);
    let partition = meter.scoped(|meter| match algorithm {
        Algorithm::Auto | Algorithm::Forward => equivalent_states(dfa, meter),
        Algorithm::Hopcroft => hopcroft::hopcroft(dfa, meter),
        Algorithm::Moore => moore::moore(dfa, meter, |_, _| Ok(())),
        Algorithm::Table => {
            meter.set_method("distinct table");
            Ok(distinct_table::DistinctTable::new(dfa, &limits)?.partition().clone())
        }
        Algorithm::Brzozowski => brzozowski::brzozowski(dfa, meter),
    })?;
    meter.charge(4 * (dfa.states + partition.block_count()))?;
    Ok(partition)
}
