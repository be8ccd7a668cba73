//! Hopcroft's algorithm (1971), for partial DFAs (Valmari and Lehtinen; Béal and Crochemore).
//!
//! A waiting block splits every block that some symbol takes only partly into it. Of two halves
//! only the smaller must wait, so each edge is followed O(log n) times: O(m log n) in all.
//! The block of the dead state never waits: a partition that no other block splits is not split
//! by that one either. So missing edges cost nothing, and dead states need no trimming first.

use crate::refinable::Refinable;
use crate::{Dfa, Meter, Partition, Result};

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
        let mut waiting: Vec<u32> = meter.with_capacity(dfa.states.max(count))?;
        waiting.extend(1..count as u32);
        let mut sources: Vec<Vec<u32>> = meter.filled(dfa.rows.width(), Vec::new())?;
        let mut columns = Vec::new();
        while let Some(splitter) = waiting.pop() {
            for &state in blocks.members(splitter) {
                let edges = incoming.of(state);
                meter.tick(4 * edges.len() + 4)?;
                for &(column, source) in edges {
                    let sources = &mut sources[column as usize];
                    if sources.is_empty() {
                        columns.push(column);
                    }
                    meter.push(sources, source)?;
                }
            }
            while let Some(column) = columns.pop() {
                let sources = &mut sources[column as usize];
                sources.iter().for_each(|&source| blocks.mark(source));
                sources.clear();
                waiting.extend(blocks.split());
            }
        }
        Ok::<(), crate::Error>(())
    })?;
    blocks.finish(meter)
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
