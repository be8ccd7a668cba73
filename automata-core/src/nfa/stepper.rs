//! Moving ε-closed sets of states through an NFA, for searches that visit few of its subsets.

use super::Nfa;
use crate::{Meter, Result, StateId, bits};

/// An NFA and the scratch space for its closures. Sets are lists in no order, without repeats, and
/// every step takes time that follows the sets and not the automaton.
#[derive(Debug)]
pub(crate) struct Stepper {
    nfa: Nfa,
    seen: Vec<u32>,
}

impl Stepper {
    pub fn new(nfa: &Nfa, meter: &mut Meter) -> Result<Self> {
        Ok(Self { nfa: nfa.clone(), seen: meter.filled(bits::words_for(nfa.states), 0)? })
    }

    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// Whether one of `states` is final.
    pub fn accepts(&self, states: &[u32]) -> bool {
        states.iter().any(|&state| self.nfa.is_final(StateId(state)))
    }

    /// Sets `into` to where the empty word leads.
    pub fn start(&mut self, into: &mut Vec<u32>) {
        into.clone_from(&self.nfa.starts);
        self.nfa.close(into, &mut self.seen);
    }

    /// Sets `into` to where `symbol` leads from `states`.
    pub fn step(&mut self, states: &[u32], symbol: u32, into: &mut Vec<u32>) {
        into.clear();
        into.extend(states.iter().flat_map(|&state| self.nfa.edges.targets_on(state, symbol)));
        self.nfa.close(into, &mut self.seen);
    }

    /// Sets `into` to where any one symbol leads from `states`, and counts the edges taken.
    pub fn step_any(&mut self, states: &[u32], into: &mut Vec<u32>) -> usize {
        into.clear();
        into.extend(states.iter().flat_map(|&state| self.nfa.edges.neighbours(state)));
        let edges = into.len();
        self.nfa.close(into, &mut self.seen);
        edges
    }

    /// Sets `into` to the symbols on which one of `states` has an edge, ascending.
    pub fn symbols_from(&self, states: &[u32], into: &mut Vec<u32>) {
        let edges = &self.nfa.edges;
        into.clear();
        into.extend(states.iter().flat_map(|&state| &edges.symbols[edges.range(state)]));
        into.sort_unstable();
        into.dedup();
    }
}
