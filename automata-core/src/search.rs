//! Finding the states that edges lead to, without recursion. O(states + edges).

use crate::ids::NONE;
use crate::{Meter, Result, bits};

/// Takes this many states off the stack at once, so that their cache misses overlap.
const WIDTH: usize = 256;
/// Each sweep reads a bit for every state, so this many cost a word for each.
const SWEEPS: usize = 32;

/// The bit set of the states below `states` that `neighbours` leads to from `roots`.
/// A neighbour may be `NONE`.
///
/// It sweeps over the states in ascending order, which reads the edges as they lie in memory. One
/// sweep is enough where states are numbered as they were found, and a few where paths are short.
/// What is left after those is searched depth-first.
pub(crate) fn reach<'a, I: IntoIterator<Item = &'a u32>>(
    states: usize,
    roots: impl IntoIterator<Item = u32>,
    neighbours: impl Fn(u32) -> I,
    meter: &mut Meter,
) -> Result<Vec<u32>> {
    let mut seen = meter.filled(bits::words_for(states), 0u32)?;
    let mut done = meter.filled(seen.len(), 0u32)?;
    roots.into_iter().for_each(|root| _ = bits::insert(&mut seen, root));
    let mut uncounted = 0;
    for _ in 0..SWEEPS {
        for index in 0..seen.len() {
            let mut work = 1;
            let mut follow = |bit: u32, seen: &mut [u32]| {
                for &to in neighbours(32 * index as u32 + bit) {
                    if let Some(word) = seen.get_mut(to as usize / 32).filter(|_| to != NONE) {
                        *word |= 1 << (to % 32);
                    }
                    work += 1;
                }
            };
            // After a full word the next is likely to fill too. A branch that says so lets the
            // processor run ahead, where it would wait for each state to be marked.
            if done[index] == 0 && done[index.saturating_sub(1)] == u32::MAX {
                let mut bit = 0;
                while bit < 32 && seen[index] >> bit & 1 != 0 {
                    follow(bit, &mut seen);
                    bit += 1;
                }
                done[index] = ((1u64 << bit) - 1) as u32;
            }
            while let mut waiting @ 1.. = seen[index] & !done[index] {
                done[index] |= waiting;
                while waiting != 0 {
                    follow(waiting.trailing_zeros(), &mut seen);
                    waiting &= waiting - 1;
                }
            }
            meter.tick(work)?;
            uncounted += work;
            // Where states have many edges, all are seen long before all edges are.
            if uncounted > states {
                uncounted = 0;
                if bits::count(&seen) == states {
                    meter.free(done);
                    return Ok(seen);
                }
            }
        }
        if seen == done {
            meter.free(done);
            return Ok(seen);
        }
    }
    done.iter_mut().zip(&seen).for_each(|(done, seen)| *done ^= seen);
    bits::ones(&done).for_each(|waiting| bits::remove(&mut seen, waiting));
    let seen = descend(states, seen, bits::ones(&done), neighbours, meter);
    meter.free(done);
    seen
}

/// The same as [`reach`], by depth-first search alone, which suits a few states among very many.
pub(crate) fn depth_first<'a, I: IntoIterator<Item = &'a u32>>(
    states: usize,
    roots: impl IntoIterator<Item = u32>,
    neighbours: impl Fn(u32) -> I,
    meter: &mut Meter,
) -> Result<Vec<u32>> {
    descend(states, meter.filled(bits::words_for(states), 0)?, roots, neighbours, meter)
}

/// Adds to `seen` what `roots` lead to, not passing through the states that are in it already.
fn descend<'a, I: IntoIterator<Item = &'a u32>>(
    states: usize,
    mut seen: Vec<u32>,
    roots: impl IntoIterator<Item = u32>,
    neighbours: impl Fn(u32) -> I,
    meter: &mut Meter,
) -> Result<Vec<u32>> {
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{Limits, Phase};

    proptest! {
        #![proptest_config(automata_seeds::config(100))]

        /// Where edges lead down the sweeps run out, and where they lead up whole words fill.
        #[test]
        fn sweeps_find_what_a_plain_search_does(
            steps in prop::collection::vec([-40..0i32, -40..40i32], 1..3000),
            is_upward: bool,
        ) {
            let states = steps.len();
            let target = |to: i32| if (0..states as i32).contains(&to) { to as u32 } else { NONE };
            let row = |(state, [down, any]): (i32, [i32; 2])| {
                [if is_upward { 1 + i32::from(down == -1) } else { down }, any].map(|step| target(state + step))
            };
            let rows: Vec<_> = (0..).zip(steps).map(row).collect();
            let root = if is_upward { 0 } else { states as u32 - 1 };
            let (mut expected, mut stack) = (vec![0; bits::words_for(states)], vec![root]);
            while let Some(state) = stack.pop() {
                if state != NONE && bits::insert(&mut expected, state) {
                    stack.extend(rows[state as usize]);
                }
            }
            let meter = &mut Limits::new().meter(Phase::Reachability);
            let neighbours = |state: u32| &rows[state as usize];
            prop_assert_eq!(&reach(states, [root], neighbours, meter).unwrap(), &expected);
            prop_assert_eq!(&depth_first(states, [root], neighbours, meter).unwrap(), &expected);
        }
    }
}
