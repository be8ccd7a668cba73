//! The subsets of an NFA of few states, numbered through an array with a place for every subset.
//!
//! Once a fair part of all subsets has been found, that array is no larger than a hash table, and
//! it needs no hashing, comparing or growing.

use super::{Explorer, Form};
use crate::bit_successors::BitSuccessors;
use crate::{Result, machine};

/// The most states for which the array is used: it then takes 1 GiB.
const MOST_STATES: usize = 28;
/// The successors whose cache misses overlap.
const GROUP: usize = 512;

impl Explorer {
    /// Changes to the array if the subsets found, which are single words, would fill enough of it.
    pub(super) fn consider_direct(&mut self) -> Result<()> {
        let limits = self.meter.limits();
        let places = 1usize << self.nfa.states.min(MOST_STATES);
        let is_worthwhile = self.nfa.states <= MOST_STATES
            && self.table.len() >= places / limits.tuning.direct_sparsity
            && (places < 1 << 18 || places < limits.memory_limit() / 32);
        if is_worthwhile && matches!(self.form, Form::Rows { .. }) && self.numbers.is_empty() {
            self.table.seal(&mut self.meter);
            self.batches.clear();
            self.numbers = self.meter.zeroed(places)?;
            for id in 0..self.table.len() as u32 {
                self.numbers[self.table.get(id)[0] as usize] = id + 1;
            }
        }
        Ok(())
    }

    /// Expands and numbers `count` subsets.
    pub(super) fn step_directly(&mut self, count: usize) -> Result<()> {
        let Form::Rows { successors, cells } = &mut self.form else { return Ok(()) };
        let (width, meter) = (self.nfa.alphabet.len(), &mut self.meter);
        let (end, per_group) = (self.expanded + count, GROUP.div_ceil(width.max(1)));
        let (mut places, mut fresh) = (Vec::new(), vec![0; per_group * width]);
        let mut rows = vec![0; per_group * width + successors.row_length()];
        for first in (self.expanded..end).step_by(per_group) {
            let subsets = self.table.words_of(first..end.min(first + per_group));
            let length = subsets.len() * width;
            expand_all(successors, subsets, width, &mut rows, &mut places);
            let rows = &mut rows[..length];
            for subset in rows.iter_mut() {
                self.pruning.apply(std::slice::from_mut(subset));
                machine::prefetch(&self.numbers, *subset as usize);
            }
            // Without a branch on whether a subset is new, which could not be predicted.
            let (known, mut new) = (self.table.len(), 0);
            meter.admit_states(known)?;
            for cell in rows.iter_mut() {
                let number = &mut self.numbers[*cell as usize];
                fresh[new] = *cell;
                new += usize::from(*number == 0);
                *number = if *number == 0 { (known + new) as u32 } else { *number };
                *cell = *number - 1;
            }
            meter.admit_states(known + new)?;
            self.table.append_unlisted(&fresh[..new], meter)?;
            meter.reserve(cells, length)?;
            cells.extend_from_slice(rows);
        }
        (self.expanded, self.work) = (end, self.work + 4 * count * (width + 1));
        meter.tick(4 * count * (width + 1))
    }
}

/// Writes the `width` successors of each of `subsets`, one after another, to `rows`.
fn expand_all(
    successors: &BitSuccessors,
    subsets: &[u32],
    width: usize,
    rows: &mut [u32],
    places: &mut Vec<u32>,
) {
    for (index, &subset) in subsets.iter().enumerate() {
        successors.expand(&[subset], &mut rows[index * width..], places);
    }
}
