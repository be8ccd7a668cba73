//! Fingerprints of an acyclic DFA, in one pass (after Revuz, 1992).
//!
//! Two states are equivalent exactly if they agree on finality and on the classes of their targets.
//! Without cycles each state can be finished after its targets, so one fingerprint for each state
//! does what would otherwise take a round for each symbol of the longest word. O(m).

use super::printer::Printer;
use crate::ids::NONE;
use crate::{Dfa, Meter, Result, StateId, bits};

/// Turns `prints`, which are 0, into those of each state's language. Gives `false` as soon as a
/// cycle shows. The loops of a state that has no other edge and is not final are no cycle.
pub(super) fn one_pass(
    dfa: &Dfa,
    printer: &Printer,
    prints: &mut [u64],
    meter: &mut Meter,
) -> Result<bool> {
    let rows = &dfa.rows;
    let is_trap = |state: u32| {
        !dfa.is_final(StateId(state))
            && rows.targets(state).iter().all(|&to| to == state || to == NONE)
    };
    let mut entered = meter.filled(bits::words_for(dfa.states), 0)?;
    let mut finished = meter.filled(entered.len(), 0)?;
    // Each state on the path of a depth-first search, with the edges that have been followed.
    let mut path: Vec<(u32, u32)> = Vec::new();
    for root in (0..dfa.states as u32).rev() {
        // All higher states are finished, so where edges lead upwards nothing is searched.
        let (mut sum, mut is_ready) = (0u64, true);
        rows.each_edge(root, |column, to| {
            sum = sum.wrapping_add(printer.term(column, prints[to as usize]));
            is_ready &= to > root;
        });
        meter.tick(rows.targets(root).len() + 4)?;
        if is_ready {
            prints[root as usize] = printer.finish(sum, dfa.is_final(StateId(root)));
            continue;
        }
        if bits::insert(&mut entered, root) {
            meter.push(&mut path, (root, 0))?;
        }
        while let Some((state, followed)) = path.pop() {
            let rest = &rows.targets(state)[followed as usize..];
            match rest.iter().position(|&to| to <= root && !bits::contains(&finished, to)) {
                Some(index) if bits::insert(&mut entered, rest[index]) => {
                    meter.reserve(&mut path, 2)?;
                    path.extend([(state, followed + index as u32 + 1), (rest[index], 0)]);
                }
                Some(_) if !is_trap(state) => return Ok(false),
                _ => {
                    let mut sum = 0u64;
                    rows.each_edge(state, |column, to| {
                        sum = sum.wrapping_add(printer.term(column, prints[to as usize]));
                    });
                    prints[state as usize] = printer.finish(sum, dfa.is_final(StateId(state)));
                    bits::insert(&mut finished, state);
                    meter.tick(rows.targets(state).len() + 16)?;
                }
            }
        }
    }
    Ok(true)
}
