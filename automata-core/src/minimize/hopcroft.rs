//! Hopcroft's algorithm (1971), for partial DFAs (Valmari and Lehtinen; Béal and Crochemore).
//!
//! A waiting block splits every block that some symbol takes only partly into it. Of two halves
//! only the lighter must wait, so each edge is followed O(log m) times. Weighing by the edges that
//! enter, not by states, spares the few states that most edges of a pattern matcher fall back to.
//!
//! One block never has to wait: a partition that no other block splits is not split by that one
//! either. In a partial DFA it is the dead state's, so missing edges cost nothing and dead states
//! need no trimming first. In a complete one it is the heaviest.

use crate::ids::NONE;
use crate::refinable::Refinable;
use crate::tuning::CACHED_STATES;
use crate::{Dfa, Meter, Partition, Result, bits, machine};

/// The most splitters that are gathered together, and the edges that are enough.
const SPLITTERS: usize = 32;
const GATHERED: usize = 1024;

/// The equivalent states, from nothing known.
pub(crate) fn hopcroft(dfa: &Dfa, meter: &mut Meter) -> Result<Partition> {
    meter.set_method("Hopcroft");
    let mut finality = meter.with_capacity(dfa.states)?;
    finality.extend(dfa.states().map(|state| u32::from(dfa.is_final(state))));
    refine(dfa, finality, 2, meter)
}

/// The coarsest congruence within `count` blocks, which part final from non-final states. Dead
/// states are in block 0.
pub(crate) fn refine(
    dfa: &Dfa,
    block_of: Vec<u32>,
    count: usize,
    meter: &mut Meter,
) -> Result<Partition> {
    let mut blocks = Refinable::new(block_of, count, meter)?;
    meter.scoped(|meter| {
        let incoming = Incoming::new(dfa, &blocks, meter)?;
        let is_partial = dfa.rows.sink() != NONE || !dfa.is_complete();
        let agenda = Agenda::new(&blocks, &incoming, is_partial, meter)?;
        stabilize(&mut blocks, &incoming, agenda, dfa.rows.width(), meter)
    })?;
    blocks.finish(meter)
}

fn stabilize(
    blocks: &mut Refinable,
    incoming: &Incoming,
    mut agenda: Agenda,
    width: usize,
    meter: &mut Meter,
) -> Result<()> {
    let mut sources: Vec<Vec<u32>> = meter.filled(width, Vec::new())?;
    let mut edges: Vec<(u32, u32)> = Vec::new();
    let (mut columns, mut ends) = (Vec::new(), Vec::new());
    let is_large = incoming.offsets.len() > CACHED_STATES;
    while !agenda.waiting.is_empty() {
        // The edges into several splitters are gathered at once, so that their cache misses
        // overlap. A splitter that is itself split meanwhile is still right to split by.
        let splitters = &agenda.waiting[agenda.waiting.len().saturating_sub(SPLITTERS)..];
        let leading = || {
            splitters.iter().flat_map(|&splitter| blocks.members(splitter).iter().take(SPLITTERS))
        };
        if is_large {
            blocks.prefetch_members(splitters);
        }
        leading().for_each(|&state| machine::prefetch(&incoming.offsets, state as usize));
        leading().for_each(|&state| machine::prefetch(incoming.of(state), 0));
        while edges.len() < GATHERED && ends.len() < SPLITTERS {
            let Some(splitter) = agenda.pop() else { break };
            for &state in blocks.members(splitter) {
                meter.tick(4 * incoming.of(state).len() + 4)?;
                meter.reserve(&mut edges, incoming.of(state).len())?;
                edges.extend(incoming.of(state).iter().inspect(|edge| blocks.prefetch(edge.1)));
            }
            ends.push(edges.len());
        }
        if is_large {
            let first = edges.iter().take(GATHERED / 4).map(|&(_, source)| source);
            first.clone().for_each(|source| machine::prefetch(&incoming.offsets, source as usize));
            blocks.prefetch_blocks(first);
        }
        let mut start = 0;
        for end in ends.drain(..) {
            for &(column, source) in &edges[std::mem::replace(&mut start, end)..end] {
                if !blocks.is_alone(source) {
                    let sources = &mut sources[column as usize];
                    if sources.is_empty() {
                        columns.push(column);
                    }
                    meter.push(sources, source)?;
                }
            }
            while let Some(column) = columns.pop() {
                sources[column as usize].drain(..).for_each(|source| blocks.mark(source));
                blocks.split(|old, moved| {
                    agenda.divide(
                        old,
                        moved.iter().map(|&state| incoming.of(state).len() as u32).sum(),
                    );
                });
            }
        }
        edges.clear();
    }
    Ok(())
}

/// The blocks that wait, and the weight of every block.
struct Agenda {
    waiting: Vec<u32>,
    is_waiting: Vec<u32>,
    weights: Vec<u32>,
    /// The block whose edges are not all known, if any.
    unknown: u32,
}

impl Agenda {
    fn new(
        blocks: &Refinable,
        incoming: &Incoming,
        is_partial: bool,
        meter: &mut Meter,
    ) -> Result<Self> {
        let (states, count) = (incoming.offsets.len() - 2, blocks.block_count());
        let most = states.max(count) + 2;
        let mut weights = meter.with_capacity(most)?;
        weights.resize(count, 0);
        for state in 0..states as u32 {
            weights[blocks.block_of(state) as usize] += incoming.of(state).len() as u32;
        }
        let heaviest = (0..count as u32).max_by_key(|&block| weights[block as usize]);
        let spared = heaviest.filter(|_| !is_partial).unwrap_or(0);
        let mut agenda = Self {
            waiting: meter.with_capacity(most)?,
            is_waiting: meter.filled(bits::words_for(most), 0)?,
            weights,
            unknown: if is_partial { 0 } else { NONE },
        };
        (0..count as u32).filter(|&block| block != spared).for_each(|block| agenda.push(block));
        Ok(agenda)
    }

    /// A block that no edge enters splits nothing.
    #[inline(always)]
    fn push(&mut self, block: u32) {
        if self.weights[block as usize] > 0 {
            bits::insert(&mut self.is_waiting, block);
            self.waiting.push(block);
        }
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<u32> {
        self.waiting.pop().inspect(|&block| bits::remove(&mut self.is_waiting, block))
    }

    /// Records that a new block of this `weight` has left `old`.
    #[inline(always)]
    fn divide(&mut self, old: u32, weight: u32) {
        let new = self.weights.len() as u32;
        self.weights.push(weight);
        self.weights[old as usize] -= weight;
        let is_old_free = old != self.unknown && !bits::contains(&self.is_waiting, old);
        self.push(if is_old_free && self.weights[old as usize] < weight { old } else { new });
    }
}

/// The column and source of the edges into each state, except from states already on their own.
struct Incoming {
    offsets: Vec<u32>,
    edges: Vec<(u32, u32)>,
}

impl Incoming {
    fn new(dfa: &Dfa, blocks: &Refinable, meter: &mut Meter) -> Result<Self> {
        if u32::try_from(dfa.rows.all_targets().len()).is_err() {
            return Err(meter.stop(crate::Limit::Capacity, "edges are numbered in 32 bits"));
        }
        let mut sources = meter.with_capacity(dfa.states)?;
        sources.extend((0..dfa.states as u32).filter(|&state| !blocks.is_alone(state)));
        let mut offsets = meter.filled(dfa.states + 2, 0u32)?;
        for &source in &sources {
            meter.tick(dfa.rows.targets(source).len() + 1)?;
            dfa.rows.each_edge(source, |_, to| offsets[to as usize + 2] += 1);
        }
        (2..offsets.len()).for_each(|index| offsets[index] += offsets[index - 1]);
        let mut edges = meter.filled(offsets[dfa.states + 1] as usize, (0, 0))?;
        for &source in &sources {
            meter.tick(dfa.rows.targets(source).len() + 1)?;
            dfa.rows.each_edge(source, |column, to| {
                let next = &mut offsets[to as usize + 1];
                edges[*next as usize] = (column, source);
                *next += 1;
            });
        }
        meter.free(sources);
        Ok(Self { offsets, edges })
    }

    #[inline(always)]
    fn of(&self, state: u32) -> &[(u32, u32)] {
        &self.edges
            [self.offsets[state as usize] as usize..self.offsets[state as usize + 1] as usize]
    }
}
