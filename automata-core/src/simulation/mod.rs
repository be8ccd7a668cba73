//! The simulation preorder, for pruning subsets (van Glabbeek and Ploeger, 2008).
//!
//! `q` simulates `p` if `q` is final when `p` is, and answers each edge of `p` with an edge on the
//! same symbol to a state that simulates its target. Then `q` accepts every word that `p` does, so
//! a subset that holds `q` does not need `p`.

mod members;
mod search;

use std::sync::Arc;

use members::Members;
pub(crate) use search::SimulationSearch;

use crate::adjacency::EdgeList;
use crate::ids::NONE;
use crate::subsets::bit_sets::stride_for;
use crate::{Meter, Nfa, Result, StateId, bits};

/// A strict simulation order in which each state comes before those that it simulates.
pub(crate) struct Simulation {
    /// For each state, the others that it simulates.
    below: Vec<Members>,
    /// The states that simulate any other.
    simulators: Vec<u32>,
    _account: Meter,
}

impl Simulation {
    /// Whether no state simulates another.
    pub fn is_empty(&self) -> bool {
        bits::count(&self.simulators) == 0
    }

    /// Drops each member that another simulates. A dropped member's row is never read, since the
    /// order is transitive.
    #[inline(always)]
    pub fn prune(&self, subset: &mut [u32]) {
        for line in (0..subset.len()).step_by(16) {
            let line = line..subset.len().min(line + 16);
            if !bits::intersects(&subset[line.clone()], &self.simulators[line.clone()]) {
                continue;
            }
            for index in line {
                let mut pending = subset[index] & self.simulators[index];
                while pending != 0 {
                    match &self.below[index * 32 + pending.trailing_zeros() as usize] {
                        Members::List(list) => {
                            list.iter().for_each(|&state| bits::remove(subset, state))
                        }
                        Members::Bits(set) => {
                            subset.iter_mut().zip(set).for_each(|(word, below)| *word &= !below)
                        }
                    }
                    pending &= (pending - 1) & subset[index];
                }
            }
        }
    }

    /// Adds to `closure` each state that one of `members` simulates.
    #[inline(always)]
    pub fn saturate(&self, members: impl Iterator<Item = u32>, closure: &mut [u32]) {
        for state in members {
            if bits::contains(&self.simulators, state) {
                match &self.below[state as usize] {
                    Members::List(list) => {
                        list.iter().for_each(|&state| _ = bits::insert(closure, state))
                    }
                    Members::Bits(set) => bits::unite(closure, set),
                }
            }
        }
    }
}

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
        let (stride, mut meter) = (stride_for(kept.len()), self.meter.assistant());
        let mut below = meter.filled(kept.len(), Members::List(Vec::new()))?;
        let mut simulators = vec![0; stride];
        for (p, &old) in (0..).zip(kept) {
            meter.tick(self.counts[old as usize])?;
            for q in
                self.simulators_of(old).map(|q| number[q as usize]).filter(|&q| q != NONE && q != p)
            {
                bits::insert(&mut simulators, q);
                match &mut below[q as usize] {
                    Members::Bits(set) => _ = bits::insert(set, p),
                    Members::List(list) if list.len() <= stride / 16 => meter.push(list, p)?,
                    Members::List(list) => {
                        meter.charge(4 * stride)?;
                        let set = bits::from_members(stride, list.iter().copied().chain([p]));
                        std::mem::replace(&mut below[q as usize], Members::Bits(set))
                            .free(&mut meter);
                    }
                }
            }
        }
        Ok(Simulation { below, simulators, _account: meter })
    }
}
