//! The simulation preorder, for pruning subsets (van Glabbeek and Ploeger, 2008).
//!
//! `q` simulates `p` if `q` is final when `p` is, and answers each edge of `p` with an edge on the
//! same symbol to a state that simulates its target. Then `q` accepts every word that `p` does.
//!
//! Each state starts with all others as candidates. When the candidates of a state shrink, those
//! of its predecessors are cut to the predecessors of what is left (Henzinger, Henzinger and
//! Kopke's plain scheme, on bit sets). n² bits of memory, so it is a contender, not a default.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::adjacency::EdgeList;
use crate::ids::NONE;
use crate::subsets::bit_sets::{BitSuccessors, stride_for};
use crate::{Limit, Limits, Meter, Nfa, Phase, Result, StateId, bits, machine};

/// The resumable search for the preorder of an NFA without ε-edges.
pub(crate) struct SimulationSearch {
    nfa: Nfa,
    reverse: Nfa,
    predecessors: BitSuccessors,
    /// For each state, the bit set of those that may simulate it.
    above: Vec<u32>,
    queue: VecDeque<u32>,
    is_queued: Vec<bool>,
    row: Vec<u32>,
    meter: Meter,
}

impl SimulationSearch {
    pub fn new(nfa: &Nfa, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Simulation);
        meter.record_states(nfa.states);
        let reverse = nfa.reverse(&limits.unreported())?;
        meter.charge(2 * reverse.heap_size())?;
        let Some(predecessors) =
            BitSuccessors::new(&reverse, &mut meter)?.filter(|_| !nfa.has_epsilon())
        else {
            return Err(meter.stop(Limit::Capacity, "the NFA is too large for bit sets"));
        };
        let above = meter.with_capacity(nfa.states.saturating_mul(predecessors.stride()))?;
        let row = meter.filled(predecessors.row_length(), 0)?;
        Ok(Self {
            nfa: nfa.clone(),
            reverse,
            predecessors,
            above,
            queue: VecDeque::new(),
            is_queued: vec![false; nfa.states],
            row,
            meter,
        })
    }

    /// Does a little of the work, and tells whether all is done.
    pub fn step(&mut self) -> Result<bool> {
        let stride = self.predecessors.stride();
        if self.above.len() < self.nfa.states * stride {
            self.seed()?;
            return Ok(false);
        }
        let Some(state) = self.queue.pop_front() else { return Ok(true) };
        self.is_queued[state as usize] = false;
        let Self { reverse, predecessors, above, queue, is_queued, row, .. } = self;
        let work = machine::vectorized(
            #[inline(always)]
            || {
                let candidates = &above[state as usize * stride..][..stride];
                let work = 4 * bits::count(candidates)
                    + row.len()
                    + stride * reverse.edges.range(state).len();
                predecessors.expand(candidates, row, &mut Vec::new());
                for (symbol, source) in reverse.edges.row(state) {
                    let allowed = &row[symbol as usize * stride..][..stride];
                    if bits::keep(&mut above[source as usize * stride..][..stride], allowed)
                        && !is_queued[source as usize]
                    {
                        is_queued[source as usize] = true;
                        queue.push_back(source);
                    }
                }
                work
            },
        );
        self.meter.tick(work).map(|()| false)
    }

    /// Gives the next state its candidates: the states with at least its symbols and its finality.
    fn seed(&mut self) -> Result<()> {
        let (stride, states) = (self.predecessors.stride(), self.nfa.states as u32);
        let state = (self.above.len() / stride) as u32;
        let is_final = self.nfa.is_final(StateId(state));
        let mut candidates = vec![0; stride];
        if state == 0 {
            (0..states).for_each(|state| _ = bits::insert(&mut candidates, state));
            self.predecessors.expand(&candidates, &mut self.row, &mut Vec::new());
        }
        candidates.fill(0);
        if is_final {
            bits::unite(&mut candidates, self.nfa.finals.words());
        } else {
            candidates[..states as usize / 32].fill(u32::MAX);
            (states / 32 * 32..states).for_each(|state| _ = bits::insert(&mut candidates, state));
        }
        for (symbol, _) in self.nfa.edges.row(state) {
            bits::keep(&mut candidates, &self.row[symbol as usize * stride..][..stride]);
        }
        self.above.extend(candidates);
        self.is_queued[state as usize] = true;
        self.queue.push_front(state);
        self.meter.tick(stride * (1 + self.nfa.edges.range(state).len()))
    }

    /// An NFA for the same language and its preorder, once [`Self::step`] is done. States that
    /// simulate each other are merged, edges to a state that a sibling simulates are dropped, and
    /// each state comes before those that it simulates.
    pub fn finish(mut self) -> Result<(Nfa, Arc<Simulation>)> {
        let (nfa, meter, old_stride) = (&self.nfa, &mut self.meter, self.predecessors.stride());
        let above = |state: u32| &self.above[state as usize * old_stride..][..old_stride];
        let is_below = |p: u32, q: u32| bits::contains(above(p), q);
        let leader: Vec<u32> = (0..nfa.states as u32)
            .map(|p| bits::ones(above(p)).find(|&q| is_below(q, p)).unwrap_or(p))
            .collect();
        let greatest = |states: &[u32]| -> Vec<u32> {
            let is_greatest =
                |&&p: &&u32| states.iter().all(|&q| !is_below(p, q) || is_below(q, p));
            states.iter().filter(is_greatest).map(|&state| leader[state as usize]).collect()
        };

        let starts = greatest(&nfa.starts);
        let (mut kept, mut number, mut moves) = (Vec::new(), vec![NONE; nfa.states], Vec::new());
        let mut pending = starts.clone();
        while let Some(state) = pending.pop() {
            if std::mem::replace(&mut number[state as usize], 0) == NONE {
                kept.push(state);
                for run in nfa.edges.symbols[nfa.edges.range(state)].chunk_by(|a, b| a == b) {
                    meter.tick(run.len() * run.len())?;
                    for to in greatest(nfa.edges.targets_on(state, run[0])) {
                        meter.push(&mut moves, (state, run[0], to))?;
                        pending.push(to);
                    }
                }
            }
        }
        kept.sort_by_cached_key(|&state| (bits::count(above(state)), state));
        (0..).zip(&kept).for_each(|(new, &old)| number[old as usize] = new);

        let mut edges = EdgeList::default();
        for (from, symbol, to) in moves {
            edges.push(number[from as usize], symbol, number[to as usize], meter)?;
        }
        let mut starts: Vec<u32> = starts.iter().map(|&state| number[state as usize]).collect();
        starts.sort_unstable();
        starts.dedup();
        let finals = kept
            .iter()
            .filter(|&&old| nfa.is_final(StateId(old)))
            .map(|&old| StateId(number[old as usize]))
            .collect();
        let reduced = Nfa {
            states: kept.len(),
            starts,
            finals,
            edges: edges.finish(kept.len(), meter)?,
            ..nfa.clone()
        };

        let (stride, mut own) = (stride_for(kept.len()), meter.assistant());
        let (mut below, mut simulators) = (own.filled(kept.len() * stride, 0)?, vec![0; stride]);
        for (p, &old) in (0..).zip(&kept) {
            meter.tick(old_stride + bits::count(above(old)))?;
            for q in
                bits::ones(above(old)).map(|q| number[q as usize]).filter(|&q| q != NONE && q != p)
            {
                bits::insert(&mut below[q as usize * stride..][..stride], p);
                bits::insert(&mut simulators, q);
            }
        }
        Ok((reduced, Arc::new(Simulation { below, simulators, _account: own })))
    }
}

/// A strict simulation order in which each state comes before those that it simulates.
pub(crate) struct Simulation {
    /// For each state, the bit set of the others that it simulates.
    below: Vec<u32>,
    /// The states that simulate any other.
    simulators: Vec<u32>,
    _account: Meter,
}

impl Simulation {
    /// Drops each member that another simulates. A dropped member's row is never read, since the
    /// order is transitive.
    #[inline(always)]
    pub fn prune(&self, subset: &mut [u32]) {
        let stride = subset.len();
        for index in 0..stride {
            let mut pending = subset[index] & self.simulators[index];
            while pending != 0 {
                let state = index * 32 + pending.trailing_zeros() as usize;
                let from = index & !15;
                let below = &self.below[state * stride..][from..stride];
                subset[from..].iter_mut().zip(below).for_each(|(word, below)| *word &= !below);
                pending &= (pending - 1) & subset[index];
            }
        }
    }

    /// Adds to `closure` each state that a member of `subset` simulates.
    #[inline(always)]
    pub fn saturate(&self, subset: &[u32], closure: &mut [u32]) {
        let stride = subset.len();
        for state in bits::ones(subset).filter(|&state| bits::contains(&self.simulators, state)) {
            let from = state as usize / 32 & !15;
            bits::unite(&mut closure[from..], &self.below[state as usize * stride..][from..stride]);
        }
    }

    pub fn pairs(&self) -> usize {
        bits::count(&self.below)
    }
}
