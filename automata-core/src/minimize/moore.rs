//! Moore's partition refinement (1956), as taught.
//!
//! Round 0 splits final from non-final states. Each later round splits the states of a block
//! that some symbol takes to different blocks. After round k, two states share a block exactly
//! if no word of up to k symbols tells them apart. O(edges) a round, and at most n rounds.

use std::collections::HashMap;

use crate::{Dfa, Limits, Meter, Partition, Phase, Result, StateId};

/// The blocks after round 0, 1, … of Moore's algorithm. The last are the equivalent states: the
/// round that would change nothing is left out. A missing edge counts as an edge to a dead state.
///
/// # Errors
/// If a limit is reached.
pub fn moore_rounds(dfa: &Dfa, limits: &Limits) -> Result<Vec<Partition>> {
    let mut meter = limits.meter(Phase::Minimization);
    let mut rounds = Vec::new();
    let last = moore(dfa, &mut meter, |round, meter| {
        rounds.push(round);
        meter.charge(8 * dfa.states)
    })?;
    rounds.push(last);
    while matches!(&rounds[..], [.., before, last] if before == last) {
        rounds.pop();
    }
    Ok(rounds)
}

/// The last round; `earlier` gets those before it.
pub(super) fn moore(
    dfa: &Dfa,
    meter: &mut Meter,
    mut earlier: impl FnMut(Partition, &mut Meter) -> Result<()>,
) -> Result<Partition> {
    meter.set_method("Moore");
    meter.charge(128 * dfa.states + 8 * dfa.rows.all_targets().len())?;
    // Block 0 is always that of a dead state, so edges into it are left out like missing ones.
    let mut blocks: Vec<u32> = dfa.states().map(|state| u32::from(dfa.is_final(state))).collect();
    let mut count = 1 + usize::from(!dfa.finals.is_empty());
    loop {
        let mut numbers = HashMap::from([(vec![0], 0)]);
        let mut refined = Vec::with_capacity(dfa.states);
        for StateId(state) in dfa.states() {
            meter.tick(dfa.rows.targets(state).len() + 32)?;
            let mut signature = vec![blocks[state as usize]];
            dfa.rows.each_edge(state, |column, to| match blocks[to as usize] {
                0 => {}
                block => signature.extend([column, block]),
            });
            let fresh = numbers.len() as u32;
            refined.push(*numbers.entry(signature).or_insert(fresh));
        }
        let round = Partition::from_keys(std::mem::replace(&mut blocks, refined), count, meter)?;
        if numbers.len() == count {
            return Ok(round);
        }
        meter.release(4 * round.firsts.capacity());
        earlier(round, meter)?;
        count = numbers.len();
    }
}
