//! The lab recipe: merge the states whose rows of the transition table are the same, and repeat.
//!
//! Two states are merged only if both or neither are final and each symbol takes them to one
//! state, so merged states are always equivalent. The converse fails: states that differ only by
//! leading to each other are never merged. O(edges) a round, and fewer than n rounds.

use std::collections::HashMap;

use crate::ids::NONE;
use crate::{Dfa, Limits, Partition, Phase, Result};

/// The merged states after each round of merging identical rows; none if no two rows are the same.
///
/// The last round may stop short of [`equivalent_states`](super::equivalent_states). A missing
/// edge is the same only as a missing edge.
///
/// ```
/// use automata_core::{Limits, Regex, classic};
///
/// let limits = Limits::new();
/// let subsets = Regex::parse_textbook("(a+b)*abb")?.to_nfa(&limits)?.determinize(&limits)?;
/// let rounds = classic::identical_row_rounds(subsets.dfa(), &limits)?;
/// assert_eq!((subsets.dfa().state_count(), rounds[0].block_count()), (5, 4));
/// # Ok::<(), automata_core::Error>(())
/// ```
///
/// # Errors
/// If a limit is reached.
pub fn identical_row_rounds(dfa: &Dfa, limits: &Limits) -> Result<Vec<Partition>> {
    let mut meter = limits.meter(Phase::Minimization);
    meter.set_method("identical rows");
    meter.charge(dfa.heap_size() + 128 * dfa.states + 16 * dfa.rows.all_targets().len())?;
    let mut rounds: Vec<Partition> = Vec::new();
    loop {
        let merged = |state: u32| rounds.last().map_or(state, |last| last.block_of[state as usize]);
        let mut numbers = HashMap::new();
        let mut keys = meter.with_capacity(dfa.states)?;
        for state in dfa.states() {
            meter.tick(dfa.rows.targets(state.0).len() + 32)?;
            let mut row = vec![u32::from(dfa.is_final(state))];
            // An edge to the sink of sparse rows may be stored or implied, so none is listed.
            let sink = Some(dfa.rows.sink()).filter(|&sink| sink != NONE).map(merged);
            dfa.rows.each_edge(state.0, |column, to| {
                if Some(merged(to)) != sink {
                    row.extend([column, merged(to)]);
                }
            });
            let fresh = numbers.len() as u32;
            keys.push(*numbers.entry(row).or_insert(fresh));
        }
        if numbers.len() == rounds.last().map_or(dfa.states, Partition::block_count) {
            return Ok(rounds);
        }
        rounds.push(Partition::from_keys(keys, numbers.len(), &mut meter)?);
    }
}
