//! Moore's rounds on fingerprints, for DFAs whose states short words tell apart.
//!
//! After round k a state's fingerprint is a hash of the words of up to k symbols that it accepts.
//! A round is one streaming pass with no table, on any number of threads, and a sample shows when
//! rounds stop paying.

use super::fingerprinter::Fingerprinter;
use crate::dfa::rows::Rows;
use crate::interner::Interner;
use crate::tuning::CACHED_STATES;
use crate::{Dfa, Meter, Result, machine};

/// About this many blocks are watched in each round.
const SAMPLE: usize = 512;
/// A round is slow if it adds less than a fifth to the blocks, and less than one for 64 states:
/// Hopcroft's algorithm costs about that many rounds on a random NFA's subsets. So many are run.
const SLOW_ROUNDS: usize = 4;

/// The last fingerprints. `old` is room for them, which `meter` has been charged for.
pub(super) fn run(
    dfa: &Dfa,
    fingerprinter: &Fingerprinter,
    mut old: Vec<u64>,
    meter: &mut Meter,
) -> Result<Vec<u64>> {
    old.clear();
    old.extend(dfa.states().map(|state| u64::from(dfa.is_final(state))));
    let mut new = meter.filled(dfa.states, 0)?;
    let piece = meter.limits().tuning.piece_length(dfa.states, dfa.rows.all_targets().len());
    let mut picked = meter.filled(dfa.states.div_ceil(piece), Vec::new())?;
    let (mut estimate, mut last_gain, mut slow_rounds, mut creeping) = (2, 0, 0, 0);
    // Hopcroft's algorithm costs more once its arrays leave the cache.
    let patience = if dfa.states <= CACHED_STATES { 2 } else { 6 };
    for _ in 0..4 * dfa.states.ilog2() + SLOW_ROUNDS as u32 {
        let scale = (estimate / SAMPLE).next_power_of_two();
        // While blocks are few they are huge, and a part of the states shows them well enough.
        let step = (dfa.states / (64 * SAMPLE * scale)).max(1) | 1;
        let pieces = new.chunks_mut(piece).zip(&mut picked).enumerate();
        meter.limits().in_parallel(pieces, |(index, (prints, picked))| {
            round(&dfa.rows, &old, fingerprinter, (index * piece) as u32, prints);
            pick(&old[index * piece..], prints, step, scale, picked);
        });
        meter.tick(dfa.states + dfa.rows.all_targets().len())?;
        let (before, after) = meter.scoped(|meter| count_blocks(&picked, meter))?;
        std::mem::swap(&mut old, &mut new);
        estimate = (after * scale).min(dfa.states);
        let gain = (after - before) * scale;
        slow_rounds += usize::from(5 * after < 6 * before && 64 * gain < dfa.states);
        // Far from the end, blocks that neither multiply nor settle are those of long chains.
        let is_creeping =
            64 * estimate < dfa.states && 5 * after < 8 * before && 3 * gain > 2 * last_gain;
        (creeping, last_gain) = (if is_creeping { creeping + 1 } else { 0 }, gain);
        if after == before || slow_rounds > SLOW_ROUNDS || creeping == patience {
            break;
        }
    }
    meter.free(new);
    Ok(old)
}

/// The next fingerprints of the states from `first`.
fn round(rows: &Rows, old: &[u64], fingerprinter: &Fingerprinter, first: u32, new: &mut [u64]) {
    /// How many edges ahead a fingerprint is prefetched.
    const AHEAD: usize = 64;
    let term =
        |to: u32, weight: u64| old.get(to as usize).map_or(0, |print| print.wrapping_mul(weight));
    let finish = |state: u32, sum: u64| fingerprinter.finish(sum, old[state as usize] & 1 != 0);
    let (targets, weights) = (rows.all_targets(), &fingerprinter.weights[..]);
    let prefetch = |edge: usize| {
        targets.get(edge + AHEAD).into_iter().for_each(|&to| machine::prefetch(old, to as usize))
    };
    match rows {
        Rows::Dense { width: 2, cells } => {
            for ((state, print), &[a, b]) in
                (first..).zip(new).zip(cells[2 * first as usize..].as_chunks().0)
            {
                prefetch(2 * state as usize);
                prefetch(2 * state as usize + 1);
                *print = finish(state, term(a, weights[0]).wrapping_add(term(b, weights[1])));
            }
        }
        Rows::Dense { width, .. } => {
            for (state, print) in (first..).zip(new) {
                if old.len() > CACHED_STATES {
                    (state as usize * width..(state as usize + 1) * width).for_each(prefetch);
                }
                let terms =
                    rows.targets(state).iter().zip(weights).map(|(&to, &weight)| term(to, weight));
                *print = finish(state, terms.fold(0, u64::wrapping_add));
            }
        }
        Rows::Sparse { edges, .. } => {
            for (state, print) in (first..).zip(new) {
                edges.range(state).for_each(prefetch);
                let terms = edges.row(state).map(|(column, to)| term(to, weights[column as usize]));
                *print = finish(state, terms.fold(0, u64::wrapping_add));
            }
        }
    }
}

/// Picks one block in `scale` by its old fingerprint, and lists the old and new fingerprints of its
/// states, looking at every `step`th. A pair that was met lately is left out.
fn pick(old: &[u64], new: &[u64], step: usize, scale: usize, picked: &mut Vec<[u64; 2]>) {
    const RECENT: usize = 512;
    let mut recent = [u64::MAX; RECENT];
    picked.clear();
    let mut index = 0;
    while let (Some(&old), Some(&new)) = (old.get(index), new.get(index)) {
        if (old >> 1) as usize & (scale - 1) == 0
            && std::mem::replace(&mut recent[(new >> 32) as usize % RECENT], new) != new
        {
            picked.push([old, new]);
        }
        index += step;
    }
}

/// How many blocks were picked, and how many they have become.
fn count_blocks(picked: &[Vec<[u64; 2]>], meter: &mut Meter) -> Result<(usize, usize)> {
    meter.charge(picked.iter().map(|pairs| size_of_val(&pairs[..])).sum())?;
    let (mut before, mut after) = (Interner::new(2), Interner::new(2));
    let halves = |print: u64| [print as u32, (print >> 32) as u32];
    for &[old, new] in picked.iter().flatten() {
        let known = after.len();
        if after.intern(&halves(new), meter)? as usize == known {
            before.intern(&halves(old), meter)?;
        }
    }
    Ok((before.len(), after.len()))
}
