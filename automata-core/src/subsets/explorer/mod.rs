//! The reachable subset construction of Rabin and Scott, breadth-first and resumable.
//!
//! Subsets below `expanded` have their edges; the rest of the table is the queue. Batches of the
//! queue are expanded side by side and numbered in order, so the threads change no number.
//!
//! How subsets are stored and expanded is chosen as they grow: see [`review`].

mod direct;
mod review;

use std::sync::Arc;

use super::Subsets;
use super::batch::Batch;
use super::pruning::Pruning;
use crate::adjacency::EdgeList;
use crate::bit_successors::BitSuccessors;
use crate::dfa::rows::Rows;
use crate::ids::NONE;
use crate::interner::{Interner, hash};
use crate::simulation::Simulation;
use crate::state_set::Encoding;
use crate::{Dfa, Limits, Meter, Nfa, Phase, Result, StateId, StateSet, bits};

/// The batches that each thread gets in a step; several, so that threads finish together.
const BATCHES_PER_THREAD: usize = 8;

enum Form {
    /// The edges that do not lead to the empty subset.
    Lists { edges: EdgeList, may_change: bool },
    /// Successors are made as rows of bit sets, and every symbol has a target.
    Rows { successors: BitSuccessors, cells: Vec<u32> },
}

pub(crate) struct Explorer {
    nfa: Nfa,
    pruning: Pruning,
    form: Form,
    table: Interner,
    /// Empty, or in place of the table's slots each subset's number plus one: see [`direct`].
    numbers: Vec<u32>,
    encoding: Encoding,
    expanded: usize,
    /// The most subsets that have waited for each one expanded.
    peak_backlog: f64,
    /// Steps of about a nanosecond: in all, and lately for each subset.
    work: usize,
    work_per_subset: usize,
    /// The next review is due at this many expanded subsets, or at this much work.
    next_review: (usize, usize),
    batches: Vec<Batch>,
    meter: Meter,
}

/// The number of the empty subset, or `NONE`, while subsets are lists.
fn empty_list(table: &Interner) -> u32 {
    table.find(&[], hash(&[])).unwrap_or(NONE)
}

impl Explorer {
    pub fn new(nfa: &Nfa, pruning: Pruning, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Determinization);
        meter.set_method("subsets as lists");
        meter.charge(nfa.heap_size())?;
        let start: Vec<u32> = bits::ones(nfa.epsilon_closure(nfa.starts()).words()).collect();
        let mut table = Interner::new(0);
        table.intern(pruning.of_list(&start), &mut meter)?;
        meter.admit_states(1)?;
        let next_review = if pruning.needs_bit_sets() { 0 } else { limits.tuning.first_review };
        Ok(Self {
            nfa: nfa.clone(),
            pruning,
            form: Form::Lists { edges: EdgeList::default(), may_change: true },
            table,
            numbers: Vec::new(),
            encoding: Encoding::List,
            expanded: 0,
            peak_backlog: f64::MIN_POSITIVE,
            work: 0,
            work_per_subset: 1,
            next_review: (next_review, 4 * (nfa.size() + 1000)),
            batches: Vec::new(),
            meter,
        })
    }

    /// For a DFA of the language alone: subsets lose the states that add nothing to theirs, as far
    /// as `simulation`, which is of `nfa`, or a quick look tells.
    pub fn pruned(nfa: &Nfa, simulation: Option<Arc<Simulation>>, limits: &Limits) -> Result<Self> {
        let Some(simulation) = simulation.filter(|simulation| !simulation.is_empty()) else {
            return Self::new(nfa, Pruning::cheap(nfa), limits);
        };
        let tuning = &limits.tuning;
        let most = match nfa.states {
            states if states <= tuning.saturated_states => usize::MAX,
            states if states <= tuning.simulated_states => {
                tuning.saturation_growth * nfa.edge_count()
            }
            _ => 0,
        };
        // A pruned subset construction needs no more edges, so these must leave it most of the room.
        let most = most.min(limits.spare_memory().map_or(usize::MAX, |bytes| bytes / 128));
        let mut meter = limits.unreported().meter(Phase::Determinization);
        let saturated = simulation.saturated(nfa, most, &mut meter)?;
        drop(meter);
        match saturated {
            Some(nfa) => Self::new(&nfa, Pruning::None, limits),
            None => Self::new(nfa, Pruning::Simulation(simulation), limits),
        }
    }

    /// The subsets that wait for each one expanded, as a part of the most that ever did. It stays
    /// near 1 while subsets multiply, and reaches 0 at the end.
    pub fn backlog(&self) -> f64 {
        if self.expanded == 0 { 1.0 } else { self.waiting_for_each() / self.peak_backlog }
    }

    fn waiting_for_each(&self) -> f64 {
        (self.table.len() - self.expanded) as f64 / self.expanded as f64
    }

    fn is_done(&self) -> bool {
        self.expanded == self.table.len()
    }

    /// The subsets that have their edges, and all that have been found.
    pub fn progress(&self) -> (usize, usize) {
        (self.expanded, self.table.len())
    }

    /// The steps taken so far, of about a nanosecond each.
    pub fn work(&self) -> usize {
        self.work
    }

    /// Explores all the rest.
    pub fn run(mut self) -> Result<(Dfa, Subsets)> {
        while !self.step()? {}
        self.finish()
    }

    /// Expands the next part of the queue, at most about a millisecond's worth, and tells whether
    /// that was the last.
    pub fn step(&mut self) -> Result<bool> {
        if self.expanded >= self.next_review.0 || self.work >= self.next_review.1 {
            self.review()?;
        }
        let waiting =
            self.table.len().min(self.next_review.0.max(self.expanded + 1)) - self.expanded;
        if self.numbers.is_empty() {
            self.step_in_batches(waiting)?;
        } else {
            let grain = self.meter.limits().tuning.grain;
            self.step_directly(waiting.min(grain.div_ceil(4 * self.nfa.alphabet.len() + 4)))?;
        }
        self.peak_backlog = self.peak_backlog.max(self.waiting_for_each());
        Ok(self.is_done())
    }

    /// Expands and numbers some of the next `waiting` subsets.
    fn step_in_batches(&mut self, waiting: usize) -> Result<()> {
        let limits = self.meter.limits();
        let grain = limits.tuning.grain;
        let is_large = self.work > 32 * grain && waiting * self.work_per_subset > 2 * grain;
        let threads = if is_large { limits.free_threads() } else { 1 };
        // Alone, small batches keep what was looked up in the cache until it is inserted.
        let (size, most) =
            if threads > 1 { (grain, threads * BATCHES_PER_THREAD) } else { (grain / 8, 1) };
        let size = (size / self.work_per_subset).max(1);
        let count = waiting.div_ceil(size).min(most);
        while self.batches.len() < count {
            self.batches.push(Batch::new(self.meter.assistant()));
        }
        for (index, batch) in self.batches[..count].iter_mut().enumerate() {
            batch.subsets = (self.expanded + index * size) as u32
                ..(self.expanded + waiting.min((index + 1) * size)) as u32;
        }

        let (nfa, pruning, table) = (&self.nfa, &self.pruning, &self.table);
        limits.in_parallel(self.batches[..count].iter_mut(), |batch| {
            let estimate = batch.subsets.len() * self.work_per_subset;
            batch.outcome = match &self.form {
                Form::Lists { .. } => batch.expand_lists(nfa, pruning, table, 16 * grain),
                Form::Rows { successors, .. } if self.encoding == Encoding::Packed => batch
                    .expand_packed(successors, nfa.alphabet.len(), pruning, table)
                    .map(|()| estimate),
                Form::Rows { successors, .. } => batch
                    .expand_bit_sets(successors, nfa.alphabet.len(), pruning, table)
                    .map(|()| estimate),
            };
        });
        for index in 0..count {
            // A batch of unexpectedly costly lists stops short, and those after it must wait.
            if self.batches[index].subsets.start as usize == self.expanded {
                self.record(index)?;
            }
        }
        Ok(())
    }

    /// Numbers the successors of a batch and stores its edges.
    fn record(&mut self, index: usize) -> Result<()> {
        let (batch, meter) = (&mut self.batches[index], &mut self.meter);
        let work = batch.outcome.clone().map_err(|error| meter.adopt(error))?;
        batch.found.number(&mut self.table, meter)?;
        match &mut self.form {
            Form::Lists { edges, .. } => {
                let empty = empty_list(&self.table);
                for (&(from, symbol), &to) in
                    batch.labels.iter().zip(&batch.found.targets).filter(|(_, to)| **to != empty)
                {
                    edges.push(from, symbol, to, meter)?;
                }
                self.work_per_subset = work.div_ceil(batch.subsets.len());
            }
            Form::Rows { cells, .. } => {
                meter.reserve(cells, batch.found.targets.len())?;
                cells.extend_from_slice(&batch.found.targets);
            }
        }
        self.expanded += batch.subsets.len();
        self.work += work;
        meter.tick(work)
    }

    /// The complete DFA, once [`Self::step`] is done.
    pub fn finish(mut self) -> Result<(Dfa, Subsets)> {
        let (states, width, meter) = (self.table.len(), self.nfa.alphabet.len(), &mut self.meter);
        let empty = if self.encoding == Encoding::List { empty_list(&self.table) } else { NONE };
        self.table.seal(meter);
        meter.free(self.numbers);
        let mut finals = meter.filled(bits::words_for(states), 0u32)?;
        for id in 0..states {
            let subset = self.table.get(id as u32);
            meter.tick(subset.len() + 1)?;
            let is_final = match self.encoding {
                Encoding::Bits => bits::intersects(subset, self.nfa.finals.words()),
                listed => listed.members(subset).any(|state| self.nfa.is_final(StateId(state))),
            };
            finals[id / 32] |= u32::from(is_final) << (id % 32);
        }
        let rows = match self.form {
            Form::Lists { edges, .. } => {
                Rows::from_edges(states, width, edges.finish(states, meter)?, empty, meter)?
            }
            Form::Rows { cells, .. } => Rows::Dense { width, cells: cells.into() },
        };
        let dfa = Dfa {
            alphabet: self.nfa.alphabet.clone(),
            states,
            start: 0,
            finals: StateSet::from_words(finals),
            rows,
            columns: None,
        };
        Ok((dfa, Subsets { table: self.table, encoding: self.encoding }))
    }
}
