//! The full subset construction of Rabin and Scott, by doubling.
//!
//! A subset's number is its bit mask. For every `P < 1 << i`, row `P | 1 << i` is row `P` OR the
//! targets of state `i`. So each state doubles the table in one streaming pass, at the speed of
//! filling memory. The set of final subsets doubles the same way, by words.

use crate::{Dfa, Limit, Limits, Nfa, Phase, Result, StateId, StateSet, bits, machine};

/// The most NFA states whose subsets 32 bits can number, with one number kept for "none".
const MAX_NFA_STATES: usize = 31;
/// Doubling stops at this many cells, which stay in the first-level cache while every later block
/// is made from them. The rest of the table is then written without being read.
const BLOCK_CELLS: usize = 2048;

/// The DFA of all 2ⁿ subsets of the states of `nfa`. Bit `i` of a state's number tells whether
/// the subset holds NFA state `i`. The start and every target are closed under ε-edges.
///
/// # Errors
/// If the table would not fit in `limits`; nothing is allocated then.
#[doc(alias = "subsetcons")]
pub fn powerset(nfa: &Nfa, limits: &Limits) -> Result<Dfa> {
    let mut meter = limits.meter(Phase::Determinization);
    meter.set_method("full powerset");
    if nfa.states > MAX_NFA_STATES {
        let reason = format!(
            "the 2^{} subsets are too many to build; only the reachable ones can be",
            nfa.states
        );
        return Err(meter.stop(Limit::Capacity, reason));
    }
    let (states, width) = (1usize << nfa.states, nfa.alphabet.len());
    let mut cells = meter.with_capacity(states.saturating_mul(width))?;
    let mut finals = meter.with_capacity(bits::words_for(states))?;
    meter.admit_states(states)?;

    let mask = |set: &StateSet| set.words().first().copied().unwrap_or(0);
    let closed_targets = |state| {
        nfa.alphabet
            .symbols()
            .map(move |symbol| mask(&nfa.epsilon_closure(nfa.targets(state, symbol))))
    };
    let rows: Vec<Vec<u32>> = nfa.states().map(|state| closed_targets(state).collect()).collect();

    let low = (0..nfa.states).take_while(|&state| width << state < BLOCK_CELLS).count();
    let mut block = vec![0; width];
    for row in &rows[..low] {
        let upper: Vec<u32> =
            block.iter().zip(row.iter().cycle()).map(|(cell, target)| cell | target).collect();
        block.extend(upper);
    }
    // Each high state's row, repeated to the length of a block; `unions[i]` is the OR of the block
    // and those from `i` up that the current block number holds.
    meter.charge(8 * block.len() * (nfa.states - low + 1))?;
    let tiles: Vec<Vec<u32>> = rows[low..].iter().map(|row| row.repeat(1 << low)).collect();
    let mut unions = vec![block; tiles.len() + 1];
    let mut holder = vec![tiles.len(); tiles.len() + 1];
    cells.extend_from_slice(&unions[0]);
    for number in 1..states >> low {
        meter.tick(unions[0].len() + 1)?;
        let state = number.trailing_zeros() as usize;
        let (lower, upper) = unions.split_at_mut(state + 1);
        let base = &upper[holder[state + 1] - state - 1];
        machine::vectorized(
            #[inline(always)]
            || {
                let union = base.iter().zip(&tiles[state]).map(|(cell, target)| cell | target);
                lower[state].clear();
                lower[state].extend(union.clone().take(if state == 0 { 0 } else { usize::MAX }));
                cells.extend(union);
            },
        );
        holder[..=state].fill(state);
    }

    let final_mask = mask(&nfa.finals);
    finals.push(
        (0..states.min(32) as u32)
            .filter(|subset| subset & final_mask != 0)
            .map(|subset| 1 << subset)
            .sum(),
    );
    for state in 5..nfa.states as u32 {
        if nfa.is_final(StateId(state)) {
            finals.resize(2 * finals.len(), u32::MAX);
        } else {
            finals.extend_from_within(..);
        }
    }
    let start = mask(&nfa.epsilon_closure(nfa.starts()));
    Ok(Dfa::from_table(nfa.alphabet.clone(), states, start, StateSet::from_words(finals), cells))
}
