//! Smaller NFAs for the same language, without determinising.
//!
//! Useless states go. Then states with the same future (forward-bisimilar) and states with the
//! same past (backward-bisimilar) are merged, in turns, since each merge can allow the other.

mod bisimulation;

use crate::{Limits, Meter, Nfa, Phase, Result, bits};

/// The steps that a reduction may spend for each state and edge, when it is only a preparation.
const PREPARATION_EFFORT: usize = 40;

impl Nfa {
    /// An NFA for the same language with no more states or edges: useless states are dropped and
    /// bisimilar ones merged. It never determinises. The empty language keeps one start state.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let nfa = Regex::parse_textbook("(a+b)*abb")?.to_nfa(&limits)?;
    /// assert_eq!(nfa.reduce(&limits)?.state_count(), 4);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn reduce(&self, limits: &Limits) -> Result<Self> {
        let mut reduced =
            self.without_cheap_epsilon(limits)?.merged(usize::MAX, usize::MAX, limits)?;
        if reduced.edge_count() > self.edge_count() {
            // Removing ε-edges cost more edges than the merges won back.
            reduced = self.merged(usize::MAX, usize::MAX, limits)?;
        }
        if reduced.states == 0 && self.states > 0 {
            (reduced.states, reduced.starts) = (1, vec![0]);
        }
        Ok(reduced)
    }

    /// The merges of [`Self::reduce`] that take time proportional to the size of the NFA.
    pub(crate) fn quickly_reduced(&self, limits: &Limits) -> Result<Self> {
        self.merged(3, PREPARATION_EFFORT * (self.size() + 1000), limits)
    }

    pub(crate) fn size(&self) -> usize {
        self.states + self.edge_count()
    }

    /// An NFA for the same language without ε-edges, unless that would blow up. States that only
    /// ε-edges entered are left with no edges.
    pub(crate) fn without_cheap_epsilon(&self, limits: &Limits) -> Result<Self> {
        if !self.has_epsilon() {
            return Ok(self.clone());
        }
        let mut entered = vec![0; bits::words_for(self.states)];
        for &state in self.edges.targets.iter().chain(&self.starts) {
            bits::insert(&mut entered, state);
        }
        let direct = self.without_epsilon(
            |state| bits::contains(&entered, state),
            8 * self.size() + (1 << 18),
            limits,
        )?;
        Ok(direct.unwrap_or_else(|| self.clone()))
    }

    fn merged(&self, turns: usize, effort: usize, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Reduction);
        meter.charge(self.heap_size())?;
        let mut nfa = self.trimmed(&mut meter)?;
        for turn in 0..turns {
            let before = nfa.states;
            nfa = nfa.merge_bisimilar(turn % 2 == 1, effort, &mut meter)?;
            if turn > 0 && nfa.states == before {
                break;
            }
        }
        Ok(nfa)
    }

    fn merge_bisimilar(&self, backward: bool, effort: usize, meter: &mut Meter) -> Result<Self> {
        meter.scoped(|meter| {
            let reverse = self.reverse(meter.limits())?;
            meter.charge(reverse.heap_size())?;
            let (ahead, behind) = if backward { (&reverse, self) } else { (self, &reverse) };
            match bisimulation::bisimilar_states(ahead, behind, effort, meter)? {
                Some(blocks) => self.quotient(&blocks, meter),
                None => Ok(self.clone()),
            }
        })
    }
}
