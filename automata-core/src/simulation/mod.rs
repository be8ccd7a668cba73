//! The simulation preorder, for pruning subsets (van Glabbeek and Ploeger, 2008).
//!
//! `q` simulates `p` if `q` is final when `p` is, and answers each edge of `p` with an edge on the
//! same symbol to a state that simulates its target. Then `q` accepts every word that `p` does, so
//! a subset that holds `q` does not need `p`.

mod members;
mod order;
mod search;

use std::sync::Arc;

use members::Members;
pub(crate) use order::Simulation;
pub(crate) use search::SimulationSearch;

use crate::adjacency::EdgeList;
use crate::ids::NONE;
use crate::{Nfa, Result, StateId};

impl SimulationSearch {
    fn simulators_of(&self, state: u32) -> impl Iterator<Item = u32> + '_ {
        self.above[state as usize].iter().flat_map(Members::iter)
    }

    pub fn is_below(&self, p: u32, q: u32) -> bool {
        self.above[p as usize].as_ref().is_some_and(|above| above.contains(q))
    }

    /// Those of `states`, which ascend, that no other strictly simulates.
    fn greatest<'a>(&'a self, states: &'a [u32]) -> impl Iterator<Item = u32> + 'a {
        states.iter().copied().filter(|&p| {
            if self.counts[p as usize] < states.len() {
                self.simulators_of(p)
                    .all(|q| self.is_below(q, p) || states.binary_search(&q).is_err())
            } else {
                states.iter().all(|&q| !self.is_below(p, q) || self.is_below(q, p))
            }
        })
    }

    /// An NFA for the same language and its order, once [`Self::step`] is done. States that
    /// simulate each other are merged, and an edge goes if a sibling's target simulates its own.
    pub fn finish(self) -> Result<(Nfa, Arc<Simulation>)> {
        let (nfa, mut meter) = (&self.nfa, self.meter.assistant());
        let leader = |p| self.simulators_of(p).find(|&q| self.is_below(q, p)).unwrap_or(p);
        let mut leaders = meter.with_capacity(nfa.states)?;
        for state in 0..nfa.states as u32 {
            meter.tick(self.counts[state as usize])?;
            leaders.push(leader(state));
        }

        let starts: Vec<u32> =
            self.greatest(&nfa.starts).map(|state| leaders[state as usize]).collect();
        let (mut kept, mut number, mut moves) = (Vec::new(), vec![NONE; nfa.states], Vec::new());
        let mut pending = starts.clone();
        while let Some(state) = pending.pop() {
            if std::mem::replace(&mut number[state as usize], 0) == NONE {
                kept.push(state);
                for run in nfa.edges.symbols[nfa.edges.range(state)].chunk_by(|a, b| a == b) {
                    for to in self.greatest(nfa.edges.targets_on(state, run[0])) {
                        meter.tick(run.len())?;
                        meter.push(&mut moves, (state, run[0], leaders[to as usize]))?;
                        pending.push(leaders[to as usize]);
                    }
                }
            }
        }
        // A state has more simulators than any that strictly simulates it.
        kept.sort_unstable_by_key(|&state| (self.counts[state as usize], state));
        (0..).zip(&kept).for_each(|(new, &old)| number[old as usize] = new);
        let kept = self.clustered(&kept, &number);
        for (new, &old) in (0..).zip(&kept) {
            number[old as usize] = new;
        }

        let mut edges = EdgeList::default();
        for &(from, symbol, to) in &moves {
            edges.push(number[from as usize], symbol, number[to as usize], &mut meter)?;
        }
        let mut starts: Vec<u32> = starts.iter().map(|&state| number[state as usize]).collect();
        starts.sort_unstable();
        starts.dedup();
        let finals = kept
            .iter()
            .filter(|&&old| nfa.is_final(StateId(old)))
            .map(|&old| StateId(number[old as usize]));
        let edges = edges.finish(kept.len(), &mut meter)?;
        let reduced =
            Nfa { states: kept.len(), starts, finals: finals.collect(), edges, ..nfa.clone() };
        Ok((reduced, Arc::new(self.order(&kept, &number)?)))
    }

    /// The relation on the states `kept`, renumbered by `number` and turned round.
    fn order(&self, kept: &[u32], number: &[u32]) -> Result<Simulation> {
        let pairs = (0..).zip(kept).flat_map(|(p, &old)| {
            let simulators = self.simulators_of(old).map(|q| number[q as usize]);
            simulators.filter(move |&q| q != NONE && q != p).map(move |q| (q, p))
        });
        Simulation::new(kept.len(), pairs, self.meter.assistant())
    }

    /// `kept`, which has each state before those that it simulates, in an order in which each state
    /// is directly followed by many of those: that of a depth-first walk, in the forest where a
    /// state's parent is its weakest simulator.
    fn clustered(&self, kept: &[u32], number: &[u32]) -> Vec<u32> {
        let parent = |(own, &old): (u32, &u32)| {
            self.simulators_of(old).map(|q| number[q as usize]).filter(|&q| q < own).max()
        };
        let parents: Vec<Option<u32>> = (0..).zip(kept).map(parent).collect();
        let mut sizes = vec![1; kept.len()];
        for (own, parent) in parents.iter().enumerate().rev() {
            if let &Some(parent) = parent {
                sizes[parent as usize] += sizes[own];
            }
        }
        // The next free place within each subtree, and for the roots.
        let (mut next, mut next_root, mut order) = (vec![0; kept.len()], 0, kept.to_vec());
        for (own, parent) in parents.iter().enumerate() {
            let free = parent.map_or(&mut next_root, |parent| &mut next[parent as usize]);
            let place = std::mem::replace(free, *free + sizes[own]);
            (order[place], next[own]) = (kept[own], place + 1);
        }
        order
    }
}
