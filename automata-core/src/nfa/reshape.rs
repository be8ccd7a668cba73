//! NFAs with the same language and another shape: without ε-edges, useless states or repeats.

use super::Nfa;
use crate::adjacency::{Adjacency, EdgeList};
use crate::ids::NONE;
use crate::{Limits, Meter, Partition, Phase, Result, StateId, bits, search};

impl Nfa {
    /// The NFA with the same states and language and no ε-edges: each state gets the edges of its
    /// ε-closure, and is final if a state of that is.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let thompson = Regex::parse("a*b")?.to_nfa(&limits)?;
    /// let direct = thompson.remove_epsilon(&limits)?;
    /// assert!(thompson.has_epsilon() && !direct.has_epsilon());
    /// assert!(direct.accepts("aab"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached. The edges can grow quadratically.
    pub fn remove_epsilon(&self, limits: &Limits) -> Result<Self> {
        let unbounded = self.without_epsilon(|_| true, usize::MAX, limits)?;
        Ok(unbounded.unwrap_or_else(|| self.clone()))
    }

    /// Like [`Self::remove_epsilon`], but only the `wanted` states get edges, and `None` if that
    /// takes more than `effort` steps.
    pub(crate) fn without_epsilon(
        &self,
        wanted: impl Fn(u32) -> bool,
        mut effort: usize,
        limits: &Limits,
    ) -> Result<Option<Self>> {
        if !self.has_epsilon() {
            return Ok(Some(self.clone()));
        }
        let mut meter = limits.meter(Phase::EpsilonClosure);
        meter.charge(self.heap_size() + 8 * self.states)?;
        let mut seen = vec![0; bits::words_for(self.states)];
        let (mut edges, mut finals, mut closure) =
            (EdgeList::default(), self.finals.clone(), Vec::new());
        for from in (0..self.states as u32).filter(|&state| wanted(state)) {
            closure.clear();
            closure.push(from);
            self.close(&mut closure, &mut seen);
            for &state in &closure {
                let work = 1 + self.edges.range(state).len() + self.epsilons.range(state).len();
                meter.tick(work)?;
                let Some(left) = effort.checked_sub(work) else { return Ok(None) };
                effort = left;
                self.edges
                    .row(state)
                    .try_for_each(|(symbol, to)| edges.push(from, symbol, to, &mut meter))?;
                if self.is_final(StateId(state)) {
                    finals.insert(StateId(from));
                }
            }
        }
        let edges = edges.finish(self.states, &mut meter)?;
        Ok(Some(Self { edges, finals, epsilons: Adjacency::default(), ..self.clone() }))
    }

    /// The bit set of the states that a start state leads to.
    pub(crate) fn reachable_states(&self, meter: &mut Meter) -> Result<Vec<u32>> {
        let neighbours =
            |state| self.edges.neighbours(state).iter().chain(self.epsilons.neighbours(state));
        search::reach(self.states, self.starts.iter().copied(), neighbours, meter)
    }

    /// The NFA of the states that lie on a path from a start state to a final one.
    pub(crate) fn trimmed(&self, meter: &mut Meter) -> Result<Self> {
        let forward = self.reachable_states(meter)?;
        let backward = self.reverse(meter.limits())?.reachable_states(meter)?;
        let mut keys = meter.filled(self.states, NONE)?;
        bits::ones(&forward)
            .filter(|&state| bits::contains(&backward, state))
            .for_each(|state| keys[state as usize] = state);
        self.quotient(&Partition::from_keys(keys, self.states, meter)?, meter)
    }

    /// The NFA with a state for each block, which has the edges and marks of all its members.
    pub(crate) fn quotient(&self, partition: &Partition, meter: &mut Meter) -> Result<Self> {
        let states = partition.block_count();
        if states == self.states {
            return Ok(self.clone());
        }
        let mut merge = |old: &Adjacency, keep_loops: bool| {
            let mut edges = EdgeList::default();
            for (from, symbol, to) in old.iter() {
                let (from, to) =
                    (partition.block_of[from as usize], partition.block_of[to as usize]);
                if from != NONE && to != NONE && (keep_loops || from != to) {
                    edges.push(from, symbol, to, meter)?;
                }
            }
            edges.finish(states, meter)
        };
        let mut starts: Vec<u32> =
            self.starts().filter_map(|state| Some(partition.block_of(state)?.0)).collect();
        starts.sort_unstable();
        starts.dedup();
        Ok(Self {
            alphabet: self.alphabet.clone(),
            states,
            starts,
            finals: self.finals.iter().filter_map(|state| partition.block_of(state)).collect(),
            edges: merge(&self.edges, true)?,
            epsilons: merge(&self.epsilons, false)?,
        })
    }
}
