//! The exact check of blocks that were found by hashing: each state's edges must lead to the same
//! blocks as those of the first state of its block. O(m), on any number of threads.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::adjacency::Adjacency;
use crate::dfa::rows::Rows;
use crate::tuning::CACHED_STATES;
use crate::{Dfa, Meter, Result, StateId, machine};

/// The states whose cache misses overlap.
const GROUP: usize = 64;

struct Blocks<'a> {
    rows: &'a Rows,
    block_of: &'a [u32],
    firsts: &'a [u32],
    /// An edge into this block counts as missing.
    dead: u32,
}

/// Whether the blocks are a congruence, and those in block `dead`, if any, are dead.
pub(super) fn holds(
    dfa: &Dfa,
    block_of: &[u32],
    firsts: &[u32],
    dead: u32,
    meter: &mut Meter,
) -> Result<bool> {
    let blocks = Blocks { rows: &dfa.rows, block_of, firsts, dead };
    let is_dead = |first: u32| {
        !dfa.is_final(StateId(first))
            && dfa.rows.targets(first).iter().all(|&to| blocks.of(to) == dead)
    };
    let holds = AtomicBool::new(firsts.get(dead as usize).is_none_or(|&first| is_dead(first)));
    let piece = meter.limits().tuning.piece_length(dfa.states, dfa.rows.all_targets().len());
    meter.limits().in_parallel((0..dfa.states).step_by(piece), |start| {
        let end = dfa.states.min(start + piece);
        let mut groups = (start..end).step_by(GROUP).map(|first| first..end.min(first + GROUP));
        if !groups.all(|states| holds.load(Relaxed) && blocks.all_agree(states)) {
            holds.store(false, Relaxed);
        }
    });
    meter.tick(dfa.rows.all_targets().len())?;
    Ok(holds.into_inner())
}

impl Blocks<'_> {
    #[inline(always)]
    fn of(&self, to: u32) -> u32 {
        self.block_of.get(to as usize).copied().unwrap_or(self.dead)
    }

    /// Whether each of `states`, at most [`GROUP`], agrees with the first of its block. Each pass
    /// starts the loads that the next one needs.
    fn all_agree(&self, states: Range<usize>) -> bool {
        let (mut pairs, mut count) = ([(0, 0); GROUP], 0);
        for (state, &block) in (states.start as u32..).zip(&self.block_of[states]) {
            let first = self.firsts[block as usize];
            pairs[count] = (state, first);
            count += usize::from(state != first);
        }
        let pairs = &pairs[..count];
        if let Rows::Sparse { edges, .. } = self.rows {
            return self.rows_are_alike(edges, pairs)
                || pairs
                    .iter()
                    .all(|&(state, first)| self.moves(edges, state).eq(self.moves(edges, first)));
        }
        let rows = |&(state, first)| self.rows.targets(state).iter().zip(self.rows.targets(first));
        if self.block_of.len() > CACHED_STATES {
            pairs.iter().for_each(|&(_, first)| machine::prefetch(self.rows.targets(first), 0));
            for (&p, &q) in pairs.iter().flat_map(rows) {
                machine::prefetch(self.block_of, p as usize);
                machine::prefetch(self.block_of, q as usize);
            }
        }
        pairs.iter().flat_map(rows).fold(true, |all, (&p, &q)| all & (self.of(p) == self.of(q)))
    }

    /// The column and the target's block of each edge of `state` that counts.
    fn moves<'a>(
        &'a self,
        edges: &'a Adjacency,
        state: u32,
    ) -> impl Iterator<Item = (u32, u32)> + 'a {
        edges
            .row(state)
            .map(|(column, to)| (column, self.of(to)))
            .filter(|&(_, to)| to != self.dead)
    }

    /// Whether the rows of each pair match edge for edge, which is enough but not necessary. It
    /// goes by one edge of every pair at a time, so that no branch depends on a row's length.
    fn rows_are_alike(&self, edges: &Adjacency, pairs: &[(u32, u32)]) -> bool {
        // The next edge of each row, and how many are left.
        let (mut open, mut count, mut alike) = ([(0, 0, 0); GROUP], 0, true);
        for &(state, first) in pairs {
            let (own, other) = (edges.range(state), edges.range(first));
            alike &= own.len() == other.len();
            open[count] = (own.start, other.start, own.len());
            count += usize::from(!own.is_empty());
        }
        let (symbols, targets) = (&edges.symbols[..], &edges.targets[..]);
        while alike && count > 0 {
            for index in 0..std::mem::take(&mut count) {
                let (p, q, left) = open[index];
                alike &= (symbols[p] == symbols[q]) & (self.of(targets[p]) == self.of(targets[q]));
                open[count] = (p + 1, q + 1, left - 1);
                count += usize::from(left > 1);
            }
        }
        alike
    }
}
