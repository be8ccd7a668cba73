//! Depth-first search without recursion.

use crate::ids::NONE;
use crate::{Meter, Result, bits};

/// Takes this many states off the stack at once, so that their cache misses overlap.
const WIDTH: usize = 256;

/// The bit set of the states below `states` that `neighbours` leads to from `roots`.
/// A neighbour may be `NONE`. O(states + edges).
pub(crate) fn reach<'a, I: IntoIterator<Item = &'a u32>>(
    states: usize,
    roots: impl IntoIterator<Item = u32>,
    neighbours: impl Fn(u32) -> I,
    meter: &mut Meter,
) -> Result<Vec<u32>> {
    let mut seen = meter.filled(bits::words_for(states), 0)?;
    let mut stack = meter.with_capacity(states)?;
    stack.extend(roots.into_iter().filter(|&root| bits::insert(&mut seen, root)));
    let mut found: Vec<u32> = Vec::new();
    while !stack.is_empty() {
        found.clear();
        for state in stack.drain(stack.len().saturating_sub(WIDTH)..) {
            neighbours(state).into_iter().for_each(|&to| found.push(to));
        }
        // Without a branch on whether a state is new, which could not be predicted.
        let mut fresh = 0;
        for index in 0..found.len() {
            let to = found[index];
            found[fresh] = to;
            fresh += usize::from(to != NONE && bits::insert(&mut seen, to));
        }
        found[..fresh].iter().for_each(|&state| stack.push(state));
        meter.tick(found.len() + 1)?;
    }
    meter.free(stack);
    Ok(seen)
}
