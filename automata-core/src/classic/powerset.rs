//! The full subset construction of Rabin and Scott, by doubling.
//!
//! A subset's number is its bit mask. For every `P < 1 << i`, row `P | 1 << i` is row `P` OR the
//! targets of state `i`. So each state doubles the table in one streaming pass, at the speed of
//! filling memory. The set of final subsets doubles the same way, by words.

use crate::{Dfa, Limit, Limits, Meter, Nfa, Phase, Result, StateId, StateSet, bits, machine};

/// The most NFA states whose subsets 32 bits can number, with one number kept for "none".
const MAX_NFA_STATES: usize = 31;
/// Doubling stops at this many cells, which stay in the first-level cache while every later block
/// is made from them. The rest of the table is then written without being read.
const BLOCK_CELLS: usize = 2048;
/// The cells that one thread takes at a time: a huge page, whose fault costs more than filling it.
const PIECE_CELLS: usize = 1 << 19;
/// The pieces between two looks at the limits.
const PIECES_PER_STEP: usize = 256;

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
    let mut cells = meter.zeroed(states.saturating_mul(width))?;
    let mut finals = meter.with_capacity(bits::words_for(states))?;
    meter.admit_states(states)?;

    let mask = |set: &StateSet| set.words().first().copied().unwrap_or(0);
    let closed_targets = |state| {
        nfa.alphabet
            .symbols()
            .map(move |symbol| mask(&nfa.epsilon_closure(nfa.targets(state, symbol))))
    };
    let rows: Vec<Vec<u32>> = nfa.states().map(|state| closed_targets(state).collect()).collect();

    if width > 0 {
        fill(&mut cells, &rows, width, &mut meter)?;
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

/// Writes the row of every subset to `cells`, from the `rows` of the single states.
fn fill(cells: &mut [u32], rows: &[Vec<u32>], width: usize, meter: &mut Meter) -> Result<()> {
    let low = (0..rows.len()).take_while(|&state| width << state < BLOCK_CELLS).count();
    let mut first_block = vec![0; width];
    for row in &rows[..low] {
        let upper: Vec<u32> = first_block
            .iter()
            .zip(row.iter().cycle())
            .map(|(cell, target)| cell | target)
            .collect();
        first_block.extend(upper);
    }
    // Each high state's row, repeated to fill several vectors. A block's number says which it adds.
    let repeats = 1 << low.saturating_sub(3);
    let tiles: Vec<Vec<u32>> = rows[low..].iter().map(|row| row.repeat(repeats)).collect();
    let blocks = PIECE_CELLS.div_ceil(first_block.len());
    let fill_piece = |(index, piece): (usize, &mut [u32])| {
        let mut union = vec![0; width * repeats];
        machine::vectorized(
            #[inline(always)]
            || {
                for (number, block) in (index * blocks..).zip(piece.chunks_mut(first_block.len())) {
                    union.fill(0);
                    for state in bits::ones(&[number as u32]) {
                        bits::unite(&mut union, &tiles[state as usize]);
                    }
                    for (part, base) in
                        block.chunks_mut(union.len()).zip(first_block.chunks(union.len()))
                    {
                        for ((cell, base), added) in part.iter_mut().zip(base).zip(&union) {
                            *cell = base | added;
                        }
                    }
                }
            },
        );
    };
    let piece = blocks * first_block.len();
    for (step, cells) in cells.chunks_mut(piece.saturating_mul(PIECES_PER_STEP)).enumerate() {
        meter.tick(cells.len())?;
        let pieces = (step * PIECES_PER_STEP..).zip(cells.chunks_mut(piece));
        meter.limits().in_parallel(pieces, fill_piece);
    }
    Ok(())
}
