//! The same automaton, seen as an NFA or as a DFA.

use super::{Dfa, Rows};
use crate::adjacency::{Adjacency, EdgeList};
use crate::ids::NONE;
use crate::{Limits, Nfa, Phase, Result};

impl Nfa {
    /// This automaton as a [`Dfa`] with the same state numbers, if it
    /// [is deterministic](Self::is_deterministic). The two share their edges.
    pub fn as_dfa(&self) -> Option<Dfa> {
        if !self.is_deterministic() {
            return None;
        }
        let (width, edges) = (self.alphabet.len(), self.edges.clone());
        let rows = if self.states.checked_mul(width) == Some(edges.len()) {
            Rows::Dense { width, cells: edges.targets }
        } else {
            Rows::Sparse { width, edges, sink: NONE }
        };
        Some(Dfa {
            alphabet: self.alphabet.clone(),
            states: self.states,
            start: self.starts[0],
            finals: self.finals.clone(),
            rows,
            columns: None,
        })
    }
}

impl Dfa {
    /// This automaton as an [`Nfa`] with the same state numbers.
    ///
    /// # Errors
    /// If a limit is reached: an NFA lists every edge, which can take far more room.
    pub fn to_nfa(&self, limits: &Limits) -> Result<Nfa> {
        let edges = if let Rows::Sparse { edges, sink: NONE, .. } = &self.rows {
            edges.clone()
        } else {
            let mut meter = limits.meter(Phase::Building);
            meter.charge(self.heap_size())?;
            let mut edges = EdgeList::default();
            for from in self.states() {
                meter.tick(self.alphabet.len() + 1)?;
                self.edges(from)
                    .try_for_each(|(symbol, to)| edges.push(from.0, symbol.0, to.0, &mut meter))?;
            }
            edges.finish(self.states, &mut meter)?
        };
        Ok(Nfa {
            alphabet: self.alphabet.clone(),
            states: self.states,
            starts: vec![self.start],
            finals: self.finals.clone(),
            edges,
            epsilons: Adjacency::default(),
        })
    }
}
