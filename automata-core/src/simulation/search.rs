//! Computing the simulation preorder by refinement (Henzinger, Henzinger and Kopke's plain scheme).
//!
//! Each state starts with every state as a candidate to simulate it, or every final state. When
//! the candidates of a state shrink, those of each predecessor are cut to the predecessors of what
//! is left. The state with the fewest candidates goes first: it is the cheapest and cuts the most,
//! so where few pairs are related, few large sets are ever built. At worst it takes n² bits.

use std::collections::VecDeque;

use super::members::Members;
use crate::bit_successors::BitSuccessors;
use crate::{Limits, Meter, Nfa, Phase, Result, StateId, bits, machine};

/// A state that waits in no queue.
const IDLE: u8 = u8::MAX;

/// The resumable search for the preorder of an NFA without ε-edges.
pub(crate) struct SimulationSearch {
    pub(super) nfa: Nfa,
    reverse: Nfa,
    predecessors: BitSuccessors,
    /// The states that may simulate each state; `None` while that is all of `seeds`.
    pub(super) above: Vec<Option<Members>>,
    pub(super) counts: Vec<usize>,
    /// All states, and the final states.
    seeds: [Vec<u32>; 2],
    /// By the logarithm of the count. An entry is stale unless `queue_of` agrees with it.
    queues: Vec<VecDeque<u32>>,
    queue_of: Vec<u8>,
    /// The predecessors of the current candidates on each symbol; all zero between steps.
    row: Vec<u32>,
    current: Vec<u32>,
    scratch: Vec<u32>,
    pub(super) meter: Meter,
}

impl SimulationSearch {
    pub fn new(nfa: &Nfa, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Simulation);
        let reverse = nfa.reverse(limits)?;
        meter.charge(2 * reverse.heap_size() + 64 * nfa.states)?;
        let predecessors = BitSuccessors::required(&reverse, &mut meter)?;
        let stride = predecessors.stride();
        let seeds = [
            bits::from_members(stride, 0..nfa.states as u32),
            bits::from_members(stride, bits::ones(nfa.finals.words())),
        ];
        let seed_counts = [nfa.states, nfa.finals.len()];
        let mut search = Self {
            nfa: nfa.clone(),
            reverse,
            above: vec![None; nfa.states],
            counts: nfa
                .states()
                .map(|state| seed_counts[usize::from(nfa.is_final(state))])
                .collect(),
            seeds,
            queues: vec![VecDeque::new(); 32],
            queue_of: vec![IDLE; nfa.states],
            row: meter.filled(predecessors.row_length(), 0)?,
            current: Vec::new(),
            scratch: vec![0; stride],
            predecessors,
            meter,
        };
        (0..nfa.states as u32).for_each(|state| search.enqueue(state));
        Ok(search)
    }

    fn enqueue(&mut self, state: u32) {
        let queue = self.counts[state as usize].ilog2() as u8;
        if std::mem::replace(&mut self.queue_of[state as usize], queue) != queue {
            self.queues[usize::from(queue)].push_back(state);
        }
    }

    /// Passes on the candidates of one state, and tells whether all is done.
    pub fn step(&mut self) -> Result<bool> {
        let mut queues = self.queues.iter_mut().zip(0u8..);
        let Some((state, queue)) =
            queues.find_map(|(queue, index)| Some((queue.pop_front()?, index)))
        else {
            return Ok(true);
        };
        if self.queue_of[state as usize] == queue {
            self.queue_of[state as usize] = IDLE;
            machine::vectorized(
                #[inline(always)]
                || self.pass_on(state),
            )?;
        }
        Ok(false)
    }

    #[inline(always)]
    fn pass_on(&mut self, state: u32) -> Result<()> {
        let index = state as usize;
        if self.above[index].is_none() {
            let seed = &self.seeds[usize::from(self.nfa.is_final(StateId(state)))];
            self.above[index] = Some(Members::of(seed, self.counts[index], &mut self.meter)?);
        }
        self.current.clear();
        self.current.extend(self.above[index].iter().flat_map(Members::iter));
        for &candidate in &self.current {
            self.predecessors.set_bits(candidate, &mut self.row);
        }
        for edge in self.reverse.edges.range(state) {
            self.cut(self.reverse.edges.targets[edge], self.reverse.edges.symbols[edge])?;
        }
        if 64 * self.current.len() < self.row.len() {
            for &candidate in &self.current {
                self.predecessors.clear_words(candidate, &mut self.row);
            }
        } else {
            self.row.fill(0);
        }
        self.meter.tick(16 * self.current.len() + 64 * self.reverse.edges.range(state).len())
    }

    /// Keeps only those candidates of `state` that `row` has on `symbol`.
    #[inline(always)]
    fn cut(&mut self, state: u32, symbol: u32) -> Result<()> {
        let (index, stride) = (state as usize, self.scratch.len());
        let allowed = &self.row[symbol as usize * stride..][..stride];
        let count = match &mut self.above[index] {
            Some(Members::List(list)) => {
                list.retain(|&candidate| bits::contains(allowed, candidate));
                list.len()
            }
            Some(Members::Bits(set)) => {
                if !bits::keep(set, allowed) {
                    return Ok(());
                }
                let count = bits::count(set);
                if Members::suits_list(count, stride) {
                    let list = Members::of(set, count, &mut self.meter)?;
                    self.above[index]
                        .replace(list)
                        .into_iter()
                        .for_each(|old| old.free(&mut self.meter));
                }
                count
            }
            None => {
                self.scratch
                    .copy_from_slice(&self.seeds[usize::from(self.nfa.is_final(StateId(state)))]);
                bits::keep(&mut self.scratch, allowed);
                let count = bits::count(&self.scratch);
                self.above[index] = Some(Members::of(&self.scratch, count, &mut self.meter)?);
                count
            }
        };
        if std::mem::replace(&mut self.counts[index], count) != count {
            self.enqueue(state);
        }
        Ok(())
    }
}
