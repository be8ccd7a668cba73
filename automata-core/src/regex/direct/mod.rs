//! From a small expression straight to a DFA, with no NFA between (McNaughton and Yamada, 1960).
//!
//! Each occurrence of a set is a position, and one more marks the end. A state is the set of
//! positions that may come next, and a symbol leads to all that follow those of them that it
//! matches. The sets are a few machine words, so an everyday pattern takes microseconds, less than
//! setting up the general engine does. Larger expressions and larger DFAs are left to that.

mod hopcroft;
mod positions;

use rustc_hash::FxHashMap;

use positions::{END, Positions};

use super::tree::{Node, Tree};
use crate::ids::NONE;
use crate::{Algorithm, Dfa, Limits, Meter, Phase, Result, StateId, StateSet, bits};

/// The most positions, and the most states, that have a bit each.
const MAX_BITS: usize = 256;
/// The cells of the table at which the general engine takes over.
const MAX_CELLS: usize = 1 << 13;

/// A complete DFA whose start is state 0, numbered breadth-first.
struct Table {
    width: usize,
    cells: Vec<u32>,
    is_final: Vec<bool>,
    /// The state of the empty set, or `NONE`.
    dead: u32,
}

/// The minimal DFA of `tree`, which has no assertions; `None` if it or its subsets are not small.
pub(super) fn minimal_dfa(tree: &Tree, limits: &Limits) -> Result<Option<Dfa>> {
    if tree.nodes.len() > 4 * MAX_BITS {
        return Ok(None);
    }
    match tree.expanded_size() + 1 {
        count @ ..=64 => with_words::<2>(tree, count, limits),
        count @ ..=128 => with_words::<4>(tree, count, limits),
        count @ ..=MAX_BITS => with_words::<8>(tree, count, limits),
        _ => Ok(None),
    }
}

/// The same, for at most `count` positions, which fit in `W` words.
fn with_words<const W: usize>(tree: &Tree, count: usize, limits: &Limits) -> Result<Option<Dfa>> {
    let mut meter = limits.meter(Phase::Determinization);
    let positions = Positions::<W>::new(tree, count);
    let Some((alphabet, matching)) = positions.symbols(tree, &mut meter)? else { return Ok(None) };
    let Some(mut table) = subsets(&positions, &matching, &mut meter)? else { return Ok(None) };
    drop(meter);

    // Without `∅`, every position leads to the end, so only the empty set is dead.
    let is_small = table.is_final.len() <= MAX_BITS && !tree.nodes.contains(&Node::Nothing);
    if is_small {
        table = hopcroft::minimize(table, &mut limits.meter(Phase::Minimization))?;
    }
    let states = table.is_final.len();
    let finals = (0..).zip(table.is_final).filter(|&(_, is_final)| is_final);
    let finals: StateSet = finals.map(|(state, _)| StateId(state)).collect();
    let dfa = Dfa::from_table(alphabet, states, 0, finals, table.cells);
    if is_small { Ok(Some(dfa)) } else { dfa.merge_equivalent(Algorithm::Auto, limits).map(Some) }
}

/// The reachable sets of positions, where `matching` has the positions of each symbol.
fn subsets<const W: usize>(
    positions: &Positions<W>,
    matching: &[[u32; W]],
    meter: &mut Meter,
) -> Result<Option<Table>> {
    let (width, expected) = (matching.len(), positions.follow.len() + 1);
    let mut numbers = FxHashMap::with_capacity_and_hasher(expected, Default::default());
    let mut states = meter.with_capacity(expected + width)?;
    let mut cells = meter.with_capacity(MAX_CELLS.min(expected * width))?;
    // Most cells match no position or one, and their targets are kept at hand. No symbol matches
    // the end, so its place stands for none.
    let mut after_only = [NONE; MAX_BITS];
    numbers.insert(positions.first, 0);
    states.push(positions.first);
    let mut next = 0;
    while let Some(&state) = states.get(next) {
        if states.len() * width > MAX_CELLS {
            return Ok(None);
        }
        meter.reserve(&mut states, width)?;
        meter.reserve(&mut cells, width)?;
        cells.extend(matching.iter().map(|matching| {
            let matched: [u32; W] = std::array::from_fn(|word| state[word] & matching[word]);
            let only = if matched == [0; W] { Some(END) } else { only_member(&matched) };
            if let Some(known) = only.map(|p| after_only[p as usize]).filter(|&to| to != NONE) {
                return known;
            }
            let mut target = [0; W];
            for position in bits::ones(&matched) {
                bits::unite(&mut target, &positions.follow[position as usize]);
            }
            let number = *numbers.entry(target).or_insert_with(|| {
                states.push(target);
                states.len() as u32 - 1
            });
            if let Some(position) = only {
                after_only[position as usize] = number;
            }
            number
        }));
        next += 1;
    }
    // Another route may still keep to a state limit that these subsets pass.
    if meter.admit_states(states.len()).is_err() {
        return Ok(None);
    }
    let is_final = states.iter().map(|state| bits::contains(state, END)).collect();
    Ok(Some(Table { width, cells, is_final, dead: after_only[END as usize] }))
}

#[inline(always)]
fn only_member(set: &[u32]) -> Option<u32> {
    let mut members = bits::ones(set);
    members.next().filter(|_| members.next().is_none())
}
