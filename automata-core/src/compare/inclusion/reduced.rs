//! The search on the reduced automata, with the simulation that prunes it.
//!
//! It takes small sets first. Meanwhile the simulation between the two automata is computed: it
//! ends the search at once where one is much like the other.

use std::sync::Arc;

use super::improvement::Improvement;
use super::search::{Counterexample, Order, Search};
use crate::compare::views::Operand;
use crate::compare::witness::Goal;
use crate::simulation::SimulationSearch;
use crate::{Limit, Limits, Nfa, Result};

/// The states that the simulation revisits in one turn.
const SIMULATION_STEPS: usize = 128;

pub(super) struct Reduced<'a> {
    left_states: usize,
    operands: [Operand<'a>; 2],
    goal: Goal,
    forward: Forward<'a>,
    /// Until it is finished, and if it fits.
    simulation: Option<SimulationSearch>,
    limits: Limits,
}

enum Forward<'a> {
    Searching(Box<Search<'a>>),
    /// It has found a word that is shortest, but perhaps not first.
    Improving(Box<Improvement<'a>>),
}

impl<'a> Reduced<'a> {
    pub fn new([left, right]: &[Operand<'a>; 2], goal: Goal, limits: &Limits) -> Result<Self> {
        let reduced = |side: &Operand<'_>| {
            side.to_nfa(limits)?.simplified(limits)?.with_alphabet(side.alphabet, limits)
        };
        let nfas = [reduced(left)?, reduced(right)?];
        let operands =
            [left.with_nfa(nfas[0].clone(), limits)?, right.with_nfa(nfas[1].clone(), limits)?];
        let [left, right] = &operands;
        Ok(Self {
            forward: Forward::Searching(Search::new(left, right, Order::Length, limits)?.into()),
            simulation: begin_simulation(&nfas, limits)?,
            limits: limits.clone(),
            left_states: nfas[0].states,
            operands,
            goal,
        })
    }

    /// The reduced automata.
    pub fn operands(&self) -> &[Operand<'a>; 2] {
        &self.operands
    }

    /// Gives the simulation its turn. Once it is finished, it prunes the forward search, and
    /// `other`, which is a search on the reduced automata too.
    pub fn step_simulation(&mut self, other: Option<&mut Search<'a>>) -> Result<()> {
        let Some(mut simulation) = self.simulation.take() else { return Ok(()) };
        for _ in 0..SIMULATION_STEPS {
            if simulation.step()? {
                let finished = Arc::new(simulation);
                let own = match &mut self.forward {
                    Forward::Searching(search) => Some(&mut **search),
                    Forward::Improving(_) => None,
                };
                for search in own.into_iter().chain(other) {
                    search.prune_by(Arc::clone(&finished), self.left_states);
                }
                return Ok(());
            }
        }
        self.simulation = Some(simulation);
        Ok(())
    }

    pub fn step(&mut self, horizon: usize) -> Result<Option<Counterexample>> {
        match &mut self.forward {
            Forward::Searching(search) => match search.step(horizon)? {
                Some(Some(word)) if self.goal == Goal::Witness => {
                    self.forward = Forward::Improving(Improvement::new(word).into());
                    Ok(None)
                }
                outcome => Ok(outcome),
            },
            Forward::Improving(improvement) => {
                Ok(improvement.step(&self.operands, &self.limits)?.map(Some))
            }
        }
    }

    #[cfg(test)]
    pub fn is_simulating(&self) -> bool {
        self.simulation.is_some()
    }
}

/// The search for the simulation between the two, unless it would crowd out the other searches.
/// It sees only edges on symbols, so where ε-edges remain it would relate states wrongly.
pub(super) fn begin_simulation(
    [left, right]: &[Nfa; 2],
    limits: &Limits,
) -> Result<Option<SimulationSearch>> {
    let states = left.states + right.states;
    let crowds_out = states.saturating_mul(states) / 8 > limits.memory_limit() / 4;
    if crowds_out || left.has_epsilon() || right.has_epsilon() {
        return Ok(None);
    }
    unless_too_large(
        left.union(right, limits).and_then(|both| SimulationSearch::new(&both, limits)),
    )
}

/// `None` in place of an error that only says that some help is too large to be had.
pub(super) fn unless_too_large<T>(result: Result<T>) -> Result<Option<T>> {
    let is_size = |limit| matches!(limit, Limit::Capacity | Limit::Memory | Limit::States);
    match result {
        Err(error) if error.limit().is_some_and(is_size) => Ok(None),
        result => result.map(Some),
    }
}
