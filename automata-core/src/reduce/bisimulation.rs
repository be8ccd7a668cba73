//! The coarsest bisimulation of an NFA, by signature refinement (Blom and Orzan, 2003), revisiting
//! only the states whose successors changed block (as in Jacobs and Wißmann's Boa, 2023).
//!
//! A state's signature is its set of pairs of a symbol and a target's block; ε counts as a symbol.
//! A state is signed O(degree × log n) times, so a few states of huge degree can make it slow.

use crate::ids::NONE;
use crate::interner::Interner;
use crate::refinable::Refinable;
use crate::{Meter, Nfa, Partition, Result, bits};

/// The blocks of states that can match each other's every move, or `None` if finding them takes
/// more than `effort` steps. `reverse` is the reverse of `nfa`.
pub(super) fn bisimilar_states(
    nfa: &Nfa,
    reverse: &Nfa,
    mut effort: usize,
    meter: &mut Meter,
) -> Result<Option<Partition>> {
    let mut finality = meter.with_capacity(nfa.states)?;
    finality.extend(nfa.states().map(|state| 1 + u32::from(nfa.is_final(state))));
    let mut blocks = Refinable::new(finality, 3, meter)?;
    meter.charge(16 * nfa.states + 8 * nfa.edge_count())?;
    let mut dirty: Vec<u32> = (0..nfa.states as u32).collect();
    let mut is_dirty = vec![0; bits::words_for(nfa.states)];
    let (mut moves, mut signature, mut signed) = (Vec::new(), Vec::new(), Vec::new());

    while !dirty.is_empty() {
        let mut signatures = Interner::new(0);
        for state in dirty.drain(..) {
            is_dirty[state as usize / 32] = 0;
            if blocks.is_alone(state) {
                continue;
            }
            moves.clear();
            moves.extend(
                nfa.edges
                    .row(state)
                    .map(|(symbol, to)| u64::from(symbol) << 32 | u64::from(blocks.block_of(to))),
            );
            moves.extend(
                nfa.epsilons
                    .neighbours(state)
                    .iter()
                    .map(|&to| u64::from(NONE) << 32 | u64::from(blocks.block_of(to))),
            );
            meter.tick(4 * moves.len() + 16)?;
            let Some(left) = effort.checked_sub(moves.len() + 1) else { return Ok(None) };
            effort = left;
            moves.sort_unstable();
            moves.dedup();
            signature.clear();
            signature.extend(moves.iter().flat_map(|&key| [key as u32, (key >> 32) as u32]));
            signed.push((signatures.intern(&signature, meter)?, state));
        }
        signatures.free(meter);

        // A dirty state has an edge into a new block and a clean one has none, so they differ.
        let first_new = blocks.block_count() as u32;
        signed.sort_unstable();
        for alike in signed.chunk_by(|a, b| a.0 == b.0) {
            alike.iter().for_each(|&(_, state)| blocks.mark(state));
            blocks.split(|_, _| {});
        }
        signed.clear();
        for &moved in
            (first_new..blocks.block_count() as u32).flat_map(|block| blocks.members(block))
        {
            let sources =
                reverse.edges.neighbours(moved).iter().chain(reverse.epsilons.neighbours(moved));
            dirty.extend(sources.filter(|&&source| bits::insert(&mut is_dirty, source)));
        }
    }
    blocks.finish(meter).map(Some)
}
