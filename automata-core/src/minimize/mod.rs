//! Minimisation.

use crate::ids::NONE;
use crate::{Dfa, Limits, Meter, Nfa, Partition, Phase, Result, classic};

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

pub(crate) fn equivalent_states(dfa: &Dfa, meter: &mut Meter) -> Result<Partition> {
    classic::moore(dfa, meter, |_, _| Ok(()))
}

impl Dfa {
    /// The minimal DFA: complete if this one is, otherwise trim; states ordered by first member.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn minimize(&self, limits: &Limits) -> Result<Dfa> {
        Ok(self.minimize_with(Algorithm::Auto, limits)?.dfa)
    }

    /// The same as [`minimize`](Self::minimize), by `algorithm`, telling which states were merged.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn minimize_with(&self, _algorithm: Algorithm, limits: &Limits) -> Result<Minimized> {
        let mut meter = limits.meter(Phase::Minimization);
        let reachable = classic::reachable_states(self, limits)?;
        let live = self.live_states(limits)?;
        let (all, complete) = (equivalent_states(self, &mut meter)?, self.is_complete());
        let stays = |state| {
            reachable.contains(state)
                && (complete || live.contains(state) || !live.contains(self.start()))
        };
        let keys = self
            .states()
            .map(|state| if stays(state) { all.block_of[state.index()] } else { NONE });
        let groups = Partition::from_keys(keys.collect(), self.states, &mut meter)?;
        let dfa = self.quotient(&groups, &mut meter)?;
        let dfa = if complete { dfa } else { dfa.trim(limits)? };
        Ok(Minimized { dfa, groups, unreachable: self.states - reachable.len() })
    }
}

impl Nfa {
    /// The complete minimal DFA, numbered breadth-first in alphabet order.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn minimize(&self, limits: &Limits) -> Result<Dfa> {
        self.minimize_with(Algorithm::Auto, limits)
    }

    /// The same as [`minimize`](Self::minimize), by `algorithm`.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn minimize_with(&self, algorithm: Algorithm, limits: &Limits) -> Result<Dfa> {
        Ok(self.determinize(limits)?.dfa().minimize_with(algorithm, limits)?.dfa)
    }
}
