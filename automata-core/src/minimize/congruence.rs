//! The exact check of blocks that were found by hashing: each state's edges must lead to the same
//! blocks as those of the first state of its block. O(m), on any number of threads.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::adjacency::Adjacency;
use crate::dfa::rows::Rows;
use crate::tuning::CACHED_STATES;
use crate::{Dfa, Meter, Result, StateId, bits, machine};

/// The states whose cache misses overlap.
const GROUP: usize = 64;

pub(super) struct Blocks<'a> {
    pub rows: &'a Rows,
    pub block_of: &'a [u32],
    pub firsts: &'a [u32],
    /// An edge into this block counts as missing. It may be `NONE`.
    pub dead: u32,
}

/// The states that disagree with the first of their block, ascending: none if the blocks are a
/// congruence. Only pairs with a member in the bit set `suspects` are looked at, if that is given.
/// `None` if there are more than `most`, or if the first of block `dead` is not dead.
pub(super) fn dissenters(
    dfa: &Dfa,
    blocks: &Blocks,
    suspects: Option<&[u32]>,
    most: usize,
    meter: &mut Meter,
) -> Result<Option<Vec<u32>>> {
    let is_dead = |first: u32| {
        !dfa.is_final(StateId(first))
            && dfa.rows.targets(first).iter().all(|&to| blocks.of(to) == blocks.dead)
    };
    if blocks.firsts.get(blocks.dead as usize).is_some_and(|&first| !is_dead(first)) {
        return Ok(None);
    }
    // By block, which spares a look at the first of most.
    let suspect_blocks = suspects.map(|suspects| {
        let firsts =
            (0..).zip(blocks.firsts).filter(|&(_, &first)| bits::contains(suspects, first));
        bits::from_members(bits::words_for(blocks.firsts.len()), firsts.map(|(block, _)| block))
    });
    let suspects = suspects.zip(suspect_blocks.as_deref());
    let piece = meter.limits().tuning.piece_length(dfa.states, dfa.rows.all_targets().len());
    let (mut pieces, count) = (vec![Vec::new(); dfa.states.div_ceil(piece)], AtomicUsize::new(0));
    meter.limits().in_parallel(pieces.iter_mut().enumerate(), |(index, found)| {
        let end = dfa.states.min((index + 1) * piece);
        for first in (index * piece..end).step_by(GROUP) {
            if count.load(Relaxed) + found.len() > most {
                break;
            }
            blocks.check(first..end.min(first + GROUP), suspects, found);
        }
        count.fetch_add(found.len(), Relaxed);
    });
    meter.tick(dfa.rows.all_targets().len())?;
    Ok((count.into_inner() <= most).then(|| pieces.concat()))
}

impl Blocks<'_> {
    #[inline(always)]
    pub fn of(&self, to: u32) -> u32 {
        self.block_of.get(to as usize).copied().unwrap_or(self.dead)
    }

    /// Adds the dissenters among `states`, at most [`GROUP`], to `found`.
    fn check(
        &self,
        states: Range<usize>,
        suspects: Option<(&[u32], &[u32])>,
        found: &mut Vec<u32>,
    ) {
        let (mut pairs, mut count) = ([(0, 0); GROUP], 0);
        for (state, &block) in (states.start as u32..).zip(&self.block_of[states]) {
            let is_suspect =
                |(states, blocks)| bits::contains(states, state) | bits::contains(blocks, block);
            if suspects.is_none_or(is_suspect) {
                let first = self.firsts[block as usize];
                pairs[count] = (state, first);
                count += usize::from(state != first);
            }
        }
        if !self.all_agree(&pairs[..count]) {
            let differing = pairs[..count].iter().filter(|&&pair| !self.all_agree(&[pair]));
            found.extend(differing.map(|&(state, _)| state));
        }
    }

    /// Whether the two states of each pair agree. Each pass starts the loads that the next needs.
    fn all_agree(&self, pairs: &[(u32, u32)]) -> bool {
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
