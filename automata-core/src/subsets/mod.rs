//! The subset construction, for the reachable subsets only.

use std::collections::HashMap;

use crate::dfa::rows::Rows;
use crate::{Dfa, Limits, Nfa, Phase, Result, StateId, StateSet, bits};

/// A DFA of reachable subsets, with the subset that each of its states stands for.
#[derive(Clone, Debug)]
pub struct Determinized {
    dfa: Dfa,
    subsets: Vec<Vec<u32>>,
}

impl Determinized {
    /// The DFA.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The NFA states that `state` stands for, ascending.
    pub fn subset(&self, state: StateId) -> impl Iterator<Item = StateId> + Clone + '_ {
        self.subsets.get(state.index()).into_iter().flatten().copied().map(StateId)
    }

    /// The same, renumbered so that the subsets ascend as bit masks, as in the full powerset.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn in_mask_order(self, limits: &Limits) -> Result<Self> {
        let mut order: Vec<u32> = (0..self.dfa.states as u32).collect();
        order.sort_by(|&a, &b| {
            self.subsets[a as usize].iter().rev().cmp(self.subsets[b as usize].iter().rev())
        });
        let mut rank = order.clone();
        (0..).zip(&order).for_each(|(new, &old)| rank[old as usize] = new);
        let dfa = self.dfa.select(
            &order,
            |state| rank[state as usize],
            u32::MAX,
            &mut limits.meter(Phase::Building),
        )?;
        Ok(Self {
            dfa,
            subsets: order.iter().map(|&old| self.subsets[old as usize].clone()).collect(),
        })
    }
}

impl Nfa {
    /// The complete DFA of the reachable ε-closed subsets, numbered breadth-first in alphabet order.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn determinize(&self, limits: &Limits) -> Result<Determinized> {
        let mut meter = limits.meter(Phase::Determinization);
        let mut seen = vec![0; bits::words_for(self.states)];
        let mut closed = |mut set: Vec<u32>| {
            self.close(&mut set, &mut seen);
            set.sort_unstable();
            set
        };
        let mut subsets = vec![closed(self.starts.clone())];
        let mut numbers = HashMap::from([(subsets[0].clone(), 0)]);
        let (mut cells, mut next) = (Vec::new(), 0);
        while next < subsets.len() {
            for symbol in 0..self.alphabet.len() as u32 {
                let set = closed(
                    subsets[next]
                        .iter()
                        .flat_map(|&state| self.edges.targets_on(state, symbol))
                        .copied()
                        .collect(),
                );
                meter.tick(set.len() + 50)?;
                if !numbers.contains_key(&set) {
                    meter.charge(8 * set.len() + 160)?;
                    meter.states(subsets.len() + 1)?;
                    numbers.insert(set.clone(), subsets.len() as u32);
                    subsets.push(set.clone());
                }
                meter.push(&mut cells, numbers[&set])?;
            }
            next += 1;
        }
        let is_final = |set: &[u32]| set.iter().any(|&state| self.is_final(StateId(state)));
        let finals: StateSet = (0..)
            .zip(&subsets)
            .filter(|(_, set)| is_final(set))
            .map(|(state, _)| StateId(state))
            .collect();
        let rows = Rows::Dense { width: self.alphabet.len(), cells: cells.into() };
        Ok(Determinized {
            dfa: Dfa {
                alphabet: self.alphabet.clone(),
                states: next,
                start: 0,
                finals,
                rows,
                columns: None,
            },
            subsets,
        })
    }
}
