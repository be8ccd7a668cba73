//! Finishing a partition in which only a few blocks still have to be split.
//!
//! Each round moves the states that disagree with the first of their block to new blocks, as in
//! Moore's algorithm. Only states with an edge to one that moved can disagree next. They are found
//! by reading all edges against a bit set, which stays in the cache: a round costs about a
//! thirtieth of what Hopcroft's algorithm pays to turn the edges round.

use super::congruence::{self, Blocks};
use crate::interner::Interner;
use crate::{Dfa, Meter, Result, bits};

/// Rounds that move no fewer states than an earlier one. Chains have many, and suit Hopcroft.
const PATIENCE: usize = 5;
const MOST_ROUNDS: usize = 48;

/// Splits the blocks, and tells whether they are now a congruence. Either way no two equivalent
/// states are parted. New blocks come last in `firsts`. The dead states are in block `dead`.
pub(super) fn settle(
    dfa: &Dfa,
    block_of: &mut [u32],
    firsts: &mut Vec<u32>,
    dead: u32,
    meter: &mut Meter,
) -> Result<bool> {
    let (mut suspects, mut fewest, mut slow_rounds) = (None, usize::MAX, 0);
    let most = dfa.states / meter.limits().tuning.straggler_ratio;
    for _ in 0..MOST_ROUNDS {
        let blocks = Blocks { rows: &dfa.rows, block_of, firsts, dead };
        let Some(moving) = congruence::dissenters(dfa, &blocks, suspects.as_deref(), most, meter)?
        else {
            return Ok(false);
        };
        slow_rounds += usize::from(moving.len() >= fewest);
        if moving.is_empty() || slow_rounds > PATIENCE {
            return Ok(moving.is_empty());
        }
        fewest = fewest.min(moving.len());
        let groups = meter.scoped(|meter| group_alike(&blocks, &moving, meter))?;
        let count = firsts.len() as u32;
        for (&state, group) in moving.iter().zip(groups) {
            block_of[state as usize] = count + group;
            if (count + group) as usize == firsts.len() {
                meter.push(firsts, state)?;
            }
        }
        suspects = Some(meter.scoped(|meter| sources_of(dfa, &moving, meter))?);
    }
    Ok(false)
}

/// A number for each of `states`: the same if they and their targets are in the same blocks.
fn group_alike(blocks: &Blocks, states: &[u32], meter: &mut Meter) -> Result<Vec<u32>> {
    let (mut signatures, mut signature) = (Interner::new(0), Vec::new());
    let mut groups = meter.with_capacity(states.len())?;
    for &state in states {
        signature.clear();
        signature.push(blocks.of(state));
        blocks.rows.each_edge(state, |column, to| {
            if blocks.of(to) != blocks.dead {
                signature.extend([column, blocks.of(to)]);
            }
        });
        meter.tick(8 * signature.len())?;
        groups.push(signatures.intern(&signature, meter)?);
    }
    Ok(groups)
}

/// The bit set of the states with an edge to one of `states`.
fn sources_of(dfa: &Dfa, states: &[u32], meter: &mut Meter) -> Result<Vec<u32>> {
    let (words, edges) = (bits::words_for(dfa.states), dfa.rows.all_targets().len());
    let (mut targets, mut sources) = (meter.filled(words + 1, 0)?, meter.filled(words, 0u32)?);
    for &state in states {
        bits::insert(&mut targets, state);
    }
    // A missing edge is looked up in the last word, which is empty.
    let word = |to: u32| targets[words.min(to as usize / 32)] >> (to % 32);
    let piece = meter.limits().tuning.piece_length(words, edges);
    meter.limits().in_parallel(sources.chunks_mut(piece).enumerate(), |(index, sources)| {
        let first = 32 * index * piece;
        for state in first..dfa.states.min(first + 32 * sources.len()) {
            let any = dfa.rows.targets(state as u32).iter().fold(0, |any, &to| any | word(to));
            sources[(state - first) / 32] |= (any & 1) << (state % 32);
        }
    });
    meter.tick(edges)?;
    Ok(sources)
}
