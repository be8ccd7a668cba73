//! Moore's rounds on fingerprints, for DFAs whose states short words tell apart.
//!
//! After round k a state's fingerprint is a hash of the words of up to k symbols that it accepts:
//! a function of its finality and its targets' fingerprints, and 0 for a dead state. A round is one
//! streaming pass with no table, on any number of threads, and a sample shows when rounds stop paying.
//!
//! Equivalent states always have equal fingerprints. The converse is never assumed: the blocks
//! are checked edge by edge, and if they are not yet a congruence, Hopcroft's algorithm finishes
//! from them. The rounds are O(log n), so the whole stays O(m log n).

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::hopcroft;
use crate::dfa::rows::Rows;
use crate::ids::NONE;
use crate::interner::{Interner, mix};
use crate::{Dfa, Meter, Partition, Result, StateId, machine};

/// About this many blocks are watched in each round.
const SAMPLE: usize = 512;
/// Rounds that add less than a fifth to the blocks are slow, and only this many are run.
const SLOW_ROUNDS: usize = 4;
/// The fingerprints of this many states stay in a cache without prefetching.
const CACHED_STATES: usize = 1 << 18;

pub(super) fn fingerprints(dfa: &Dfa, meter: &mut Meter) -> Result<Partition> {
    meter.set_method("fingerprints");
    let prints = run_rounds(dfa, meter)?;
    let (mut block_of, firsts) = group(&prints, meter)?;
    let dead = firsts
        .iter()
        .position(|&first| prints[first as usize] == 0)
        .map_or(NONE, |block| block as u32);
    meter.free(prints);
    if is_congruence(dfa, &block_of, &firsts, dead, meter)? {
        return Ok(Partition::numbered(block_of, firsts));
    }
    meter.set_method("fingerprints, then Hopcroft");
    block_of.iter_mut().for_each(|block| *block = if *block == dead { 0 } else { *block + 1 });
    let count = firsts.len() + 1;
    meter.free(firsts);
    hopcroft::refine(dfa, block_of, count, meter)
}

/// The states that one thread takes at a time.
fn piece_length(dfa: &Dfa, meter: &Meter) -> usize {
    let (grain, edges) = (meter.limits().tuning.grain, dfa.rows.all_targets().len());
    if edges < 4 * grain { dfa.states } else { (grain / edges.div_ceil(dfa.states).max(1)).max(1) }
}

/// The last fingerprints.
fn run_rounds(dfa: &Dfa, meter: &mut Meter) -> Result<Vec<u64>> {
    let mut old = meter.with_capacity(dfa.states)?;
    old.extend(dfa.states().map(|state| u64::from(dfa.is_final(state))));
    let mut new = meter.filled(dfa.states, 0)?;
    let mut weights = meter.with_capacity(dfa.rows.width())?;
    weights.extend((1..=dfa.rows.width() as u64).map(|column| mix(mix(column)) | 1));
    let (piece, mask) = (piece_length(dfa, meter), meter.limits().tuning.fingerprint_mask);
    let mut rows = dfa.rows.clone();
    let (mut estimate, mut slow_rounds) = (2, 0);
    for _ in 0..4 * dfa.states.ilog2() + SLOW_ROUNDS as u32 {
        meter.limits().in_parallel(new.chunks_mut(piece).enumerate(), |(index, prints)| {
            round(&rows, &old, &weights, mask, (index * piece) as u32, prints);
        });
        meter.tick(dfa.states + dfa.rows.all_targets().len())?;
        let (before, after, scale) = sample(&old, &new, estimate, meter)?;
        std::mem::swap(&mut old, &mut new);
        estimate = (after * scale).min(dfa.states);
        slow_rounds += usize::from(5 * after < 6 * before);
        if after == before || slow_rounds > SLOW_ROUNDS {
            break;
        }
        if let Rows::Dense { width: 1, cells } = &mut rows {
            *cells = meter.scoped(|meter| doubled(cells, meter))?.into();
        }
    }
    meter.free(new);
    Ok(old)
}

/// The jumps that go twice as far. Over one symbol, a fingerprint and that of the state where its
/// words end cover twice the length, so log n rounds cover all (Karp, Miller and Rosenberg, 1972).
fn doubled(jumps: &[u32], meter: &mut Meter) -> Result<Vec<u32>> {
    meter.charge(size_of_val(jumps))?;
    let mut doubled = meter.with_capacity(jumps.len())?;
    doubled.extend(jumps.iter().map(|&to| jumps.get(to as usize).copied().unwrap_or(NONE)));
    Ok(doubled)
}

/// The next fingerprints of the states from `first`. Bit 0 is always the state's finality.
fn round(rows: &Rows, old: &[u64], weights: &[u64], mask: u64, first: u32, new: &mut [u64]) {
    /// How many edges ahead a fingerprint is prefetched.
    const AHEAD: usize = 64;
    let term =
        |to: u32, weight: u64| old.get(to as usize).map_or(0, |print| print.wrapping_mul(weight));
    let finish = |state: u32, sum: u64| mix(mix(sum)) & mask & !1 | old[state as usize] & 1;
    let targets = rows.all_targets();
    let prefetch = |edge: usize| {
        targets.get(edge + AHEAD).into_iter().for_each(|&to| machine::prefetch(old, to as usize))
    };
    match rows {
        Rows::Dense { width: 1, cells } => {
            for (state, print) in (first..).zip(new) {
                prefetch(state as usize);
                *print = finish(
                    state,
                    mix(old[state as usize]).wrapping_add(term(cells[state as usize], weights[0])),
                );
            }
        }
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

/// Picks whole blocks by their old fingerprints. Returns how many they were, how many they have
/// become, and the inverse of the share that was picked.
fn sample(
    old: &[u64],
    new: &[u64],
    estimate: usize,
    meter: &mut Meter,
) -> Result<(usize, usize, usize)> {
    let scale = (estimate / SAMPLE).next_power_of_two();
    // While blocks are few they are huge, and a part of the states shows them well enough.
    let step = (old.len() / (64 * SAMPLE * scale)).max(1) | 1;
    let (mut before, mut after) = (Interner::new(2), Interner::new(2));
    let halves = |print: u64| [print as u32, (print >> 32) as u32];
    for (&old, &new) in old
        .iter()
        .zip(new)
        .step_by(step)
        .filter(|(old, _)| (**old >> 1) as usize & (scale - 1) == 0)
    {
        let known = after.len();
        if after.intern(&halves(new), meter)? as usize == known {
            before.intern(&halves(old), meter)?;
        }
    }
    let counts = (before.len(), after.len(), scale);
    before.free(meter);
    after.free(meter);
    Ok(counts)
}

/// The block of each state and the first state of each block, by fingerprint.
fn group(prints: &[u64], meter: &mut Meter) -> Result<(Vec<u32>, Vec<u32>)> {
    const AHEAD: usize = 32;
    // An open-addressing table of states; the fingerprints are their own hashes.
    let mut slots = meter.filled(prints.len() / 2 * 3 + 2, NONE)?;
    let length = slots.len();
    let home = |print: u64| ((u128::from(mix(print)) * length as u128) >> 64) as usize;
    let mut block_of: Vec<u32> = meter.with_capacity(prints.len())?;
    let mut firsts = meter.with_capacity(prints.len())?;
    for (state, &print) in prints.iter().enumerate() {
        if let Some(&[near, .., far]) = prints.get(state + AHEAD / 2..state + AHEAD) {
            machine::prefetch(&slots, home(far));
            let likely = slots[home(near)].min(state as u32) as usize;
            machine::prefetch(prints, likely);
            machine::prefetch(&block_of, likely);
        }
        let mut index = home(print);
        while prints.get(slots[index] as usize).is_some_and(|&other| other != print) {
            index = if index + 1 == length { 0 } else { index + 1 };
        }
        let block = block_of.get(slots[index] as usize).copied().unwrap_or_else(|| {
            slots[index] = state as u32;
            firsts.push(state as u32);
            firsts.len() as u32 - 1
        });
        block_of.push(block);
        meter.tick(8)?;
    }
    meter.free(slots);
    Ok((block_of, firsts))
}

/// Whether each state's edges lead to the same blocks as those of the first state of its block,
/// an edge into the block `dead` counting as missing.
fn is_congruence(
    dfa: &Dfa,
    block_of: &[u32],
    firsts: &[u32],
    dead: u32,
    meter: &mut Meter,
) -> Result<bool> {
    let block = |to: u32| block_of.get(to as usize).copied().unwrap_or(dead);
    let agree = |p: u32, q: u32| match &dfa.rows {
        Rows::Dense { .. } => dfa
            .rows
            .targets(p)
            .iter()
            .zip(dfa.rows.targets(q))
            .fold(true, |all, (&p, &q)| all & (block(p) == block(q))),
        Rows::Sparse { edges, .. } => {
            let moves = |state| {
                edges
                    .row(state)
                    .map(|(column, to)| (column, block(to)))
                    .filter(|&(_, to)| to != dead)
            };
            moves(p).eq(moves(q))
        }
    };
    let is_dead = |first: u32| {
        !dfa.is_final(StateId(first)) && dfa.rows.targets(first).iter().all(|&to| block(to) == dead)
    };
    const GROUP: usize = 64;
    let holds = AtomicBool::new(firsts.get(dead as usize).is_none_or(|&first| is_dead(first)));
    let piece = piece_length(dfa, meter);
    meter.limits().in_parallel(block_of.chunks(piece).enumerate(), |(index, blocks)| {
        for (index, blocks) in (index * piece..).step_by(GROUP).zip(blocks.chunks(GROUP)) {
            // Each pass starts the loads that the next one needs.
            let pairs =
                (index as u32..).zip(blocks).map(|(state, &block)| (state, firsts[block as usize]));
            let pairs = pairs.filter(|(state, first)| state != first);
            if dfa.states > CACHED_STATES {
                blocks.iter().for_each(|&block| machine::prefetch(firsts, block as usize));
                pairs.clone().for_each(|(_, first)| machine::prefetch(dfa.rows.targets(first), 0));
                for (state, first) in pairs.clone() {
                    let targets = dfa.rows.targets(state).iter().chain(dfa.rows.targets(first));
                    targets.for_each(|&to| machine::prefetch(block_of, to as usize));
                }
            }
            if !holds.load(Relaxed) || !{ pairs }.all(|(state, first)| agree(state, first)) {
                return holds.store(false, Relaxed);
            }
        }
    });
    meter.tick(dfa.rows.all_targets().len())?;
    Ok(holds.into_inner())
}
