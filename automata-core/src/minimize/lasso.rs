//! Minimising a DFA over one symbol, which is a *lasso*: a tail that leads into a cycle.
//!
//! The cycle shrinks to the shortest period of its final states. Then it is rolled back along the
//! tail for as long as the two agree. O(n log n) comparisons of bytes at worst, and no hashing.

use crate::ids::NONE;
use crate::{Dfa, Meter, Partition, Result, StateId};

/// The equivalent states, or `None` unless `dfa` is a lasso through all its states.
pub(super) fn equivalent_states(dfa: &Dfa, meter: &mut Meter) -> Result<Option<Partition>> {
    if dfa.rows.width() != 1 {
        return Ok(None);
    }
    let mut distances = meter.filled(dfa.states, NONE)?;
    let (mut are_final, mut state) = (meter.with_capacity(dfa.states)?, dfa.start);
    while let Some(distance @ &mut NONE) = distances.get_mut(state as usize) {
        meter.tick(4)?;
        *distance = are_final.len() as u32;
        are_final.push(dfa.is_final(StateId(state)));
        state = dfa.rows.get(state, 0);
    }
    if state == NONE || are_final.len() < dfa.states {
        return Ok(None);
    }
    let entry = distances[state as usize] as usize;
    let period = shortest_period(&are_final[entry..]);
    let last_difference = (0..entry).rfind(|&at| are_final[at] != are_final[at + period]);
    let (tail, period) = (last_difference.map_or(0, |at| at as u32 + 1), period as u32);
    for distance in distances.iter_mut().filter(|distance| **distance >= tail + period) {
        *distance = tail + (*distance - tail) % period;
    }
    Partition::from_keys(distances, (tail + period) as usize, meter).map(Some)
}

/// The length of the shortest word that `cycle` is a power of. It divides the length of every
/// such word, so prime factors can be taken out one by one.
fn shortest_period(cycle: &[bool]) -> usize {
    let (mut period, mut unfactored, mut prime) = (cycle.len(), cycle.len(), 2);
    while unfactored > 1 {
        if !unfactored.is_multiple_of(prime) {
            prime = if prime > unfactored / prime { unfactored } else { prime + 1 };
            continue;
        }
        unfactored /= prime;
        let shorter = period / prime;
        if cycle[..period - shorter] == cycle[shorter..period] {
            period = shorter;
        }
    }
    period
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::minimize::hopcroft::hopcroft;
    use crate::{Alphabet, Limits, Phase};

    #[test]
    fn a_lasso_has_the_blocks_that_hopcroft_finds() {
        let (mut random, limits) = (automata_seeds::rng(0), Limits::new());
        for _ in 0..automata_seeds::cases(300) {
            // A periodic word with a flaw or none, on states in any order.
            let (period, tail) = (random.usize(1..7), random.usize(..12));
            let states = tail + period * random.usize(1..13);
            let (pattern, flaw) = (random.u32(..), random.usize(..2 * states));
            let mut order = Vec::from_iter(0..states as u32);
            random.shuffle(&mut order);
            let mut cells = vec![0; states];
            for (at, &state) in order.iter().enumerate() {
                cells[state as usize] = *order.get(at + 1).unwrap_or(&order[tail]);
            }
            let finals =
                (0..states).filter(|&at| (pattern >> (at % period) & 1 != 0) != (at == flaw));
            let finals = finals.map(|at| StateId(order[at])).collect();
            let alphabet = Alphabet::numbered(1, &limits).unwrap();
            let dfa = Dfa::from_table(alphabet, states, order[0], finals, cells);
            let meter = &mut limits.meter(Phase::Minimization);
            assert_eq!(equivalent_states(&dfa, meter).unwrap(), hopcroft(&dfa, meter).ok());
        }
    }
}
