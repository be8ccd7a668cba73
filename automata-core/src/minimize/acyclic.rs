//! Fingerprints of an acyclic DFA, in one pass (after Revuz, 1992).
//!
//! Two states are equivalent exactly if they agree on finality and on the classes of their targets.
//! Without cycles each state can be finished after its targets, so one fingerprint for each state
//! does what would otherwise take a round for each symbol of the longest word. O(m).
//!
//! Equivalent states also have equally long longest words. A state that shares this *height* with
//! no other, as along a chain, needs no comparing at all.

use super::fingerprinter::Fingerprinter;
use crate::{Dfa, Meter, Result, StateId, bits};

struct Pass<'a> {
    dfa: &'a Dfa,
    fingerprinter: &'a Fingerprinter,
    prints: &'a mut [u64],
    /// One more than the length of the longest word; 0 for a dead state.
    heights: Vec<u32>,
}

/// Turns `prints`, which are 0, into those of each state's language, and gives the bit set of the
/// states that are alone at their height; or `None` as soon as a cycle shows.
pub(super) fn one_pass(
    dfa: &Dfa,
    fingerprinter: &Fingerprinter,
    prints: &mut [u64],
    meter: &mut Meter,
) -> Result<Option<Vec<u32>>> {
    let mut pass = Pass { dfa, fingerprinter, prints, heights: meter.filled(dfa.states, 0)? };
    if !pass.run(meter)? {
        return Ok(None);
    }
    let mut counts =
        meter.filled(pass.heights.iter().max().map_or(0, |&most| most as usize + 1), 0u8)?;
    for &height in &pass.heights {
        counts[height as usize] = counts[height as usize].saturating_add(1);
    }
    let mut alone = meter.with_capacity(bits::words_for(dfa.states))?;
    // The fingerprint 0 stands for one block, which must hold every dead state.
    let is_alone = |(&height, &print): (&u32, &u64)| (counts[height as usize] == 1) & (print != 0);
    alone.extend(pass.heights.chunks(32).zip(pass.prints.chunks(32)).map(|(heights, prints)| {
        heights.iter().zip(prints).rfold(0, |word, state| word << 1 | u32::from(is_alone(state)))
    }));
    Ok(Some(alone))
}

impl Pass<'_> {
    /// Finishes every state after its targets, and tells whether that was possible.
    fn run(&mut self, meter: &mut Meter) -> Result<bool> {
        let (dfa, rows) = (self.dfa, &self.dfa.rows);
        let mut entered = meter.filled(bits::words_for(dfa.states), 0)?;
        let mut finished = meter.filled(entered.len(), 0)?;
        // Each state on the path of a depth-first search, with the edges that have been followed.
        let mut path: Vec<(u32, u32)> = Vec::new();
        for root in (0..dfa.states as u32).rev() {
            meter.tick(rows.targets(root).len() + 4)?;
            // All higher states are finished, so where edges lead upwards nothing is searched.
            if !self.finish(root, |to| to > root) && bits::insert(&mut entered, root) {
                meter.push(&mut path, (root, 0))?;
            }
            while let Some((state, followed)) = path.pop() {
                let rest = &rows.targets(state)[followed as usize..];
                match rest.iter().position(|&to| to <= root && !bits::contains(&finished, to)) {
                    Some(index) if bits::insert(&mut entered, rest[index]) => {
                        meter.reserve(&mut path, 2)?;
                        path.extend([(state, followed + index as u32 + 1), (rest[index], 0)]);
                    }
                    // The loops of a trap are no cycle.
                    Some(_) if !dfa.is_trap(state) => return Ok(false),
                    _ => {
                        self.finish(state, |_| true);
                        bits::insert(&mut finished, state);
                        meter.tick(rows.targets(state).len() + 16)?;
                    }
                }
            }
        }
        Ok(true)
    }

    /// Gives `state` its fingerprint and height if all its targets are ready, and tells whether so.
    #[inline(always)]
    fn finish(&mut self, state: u32, is_ready: impl Fn(u32) -> bool) -> bool {
        let (mut sum, mut tallest, mut are_ready) = (0u64, 0, true);
        self.dfa.rows.each_edge(state, |column, to| {
            sum = sum.wrapping_add(self.fingerprinter.term(column, self.prints[to as usize]));
            tallest = tallest.max(self.heights[to as usize]);
            are_ready &= is_ready(to);
        });
        if are_ready {
            let is_final = self.dfa.is_final(StateId(state));
            self.prints[state as usize] = self.fingerprinter.finish(sum, is_final);
            self.heights[state as usize] = tallest + u32::from(is_final | (tallest > 0));
        }
        are_ready
    }
}
