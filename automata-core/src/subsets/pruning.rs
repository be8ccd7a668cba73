//! Dropping from a subset the states that add nothing to its language, so that fewer subsets arise.

use std::sync::Arc;

use crate::simulation::Simulation;
use crate::{Nfa, StateId, bits};

#[derive(Clone)]
pub(crate) enum Pruning {
    /// Every subset stays as it is.
    None,
    /// This state accepts every word, so a subset that holds it needs no other.
    Universal(u32),
    /// A state goes if another member simulates it. Only for bit sets.
    Simulation(Arc<Simulation>),
}

impl Pruning {
    /// What can be had for `nfa` in linear time.
    pub fn cheap(nfa: &Nfa) -> Self {
        let loops =
            |state: &StateId| nfa.edges.row(state.0).filter(|&(_, to)| to == state.0).count();
        nfa.finals
            .iter()
            .find(|state| loops(state) == nfa.alphabet.len())
            .map_or(Self::None, |state| Self::Universal(state.0))
    }

    pub fn needs_bit_sets(&self) -> bool {
        matches!(self, Self::Simulation(_))
    }

    #[inline(always)]
    pub fn of_list<'a>(&'a self, subset: &'a [u32]) -> &'a [u32] {
        match self {
            Self::Universal(state) if subset.binary_search(state).is_ok() => {
                std::slice::from_ref(state)
            }
            _ => subset,
        }
    }

    #[inline(always)]
    pub fn apply(&self, subset: &mut [u32]) {
        match self {
            Self::Universal(state) if bits::contains(subset, *state) => {
                subset.fill(0);
                bits::insert(subset, *state);
            }
            Self::Simulation(simulation) => simulation.prune(subset),
            _ => {}
        }
    }
}
