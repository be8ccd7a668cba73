//! One thread's share of the frontier: expand some subsets, and look their successors up. The
//! table is only read here, so batches run side by side.

use std::ops::Range;

use super::encoding::{Packer, pairs};
use super::found::{Found, GROUP, Group};
use super::lists::ListSuccessors;
use super::pruning::Pruning;
use crate::bit_successors::BitSuccessors;
use crate::interner::Interner;
use crate::{Meter, Nfa, Result, machine};

pub(super) struct Batch {
    /// The subsets to expand.
    pub subsets: Range<u32>,
    /// For lists, the source and symbol of each target. Bit sets have a target for every symbol.
    pub labels: Vec<(u32, u32)>,
    /// The steps taken with lists, or why the batch failed.
    pub outcome: Result<usize>,
    pub found: Found,
    group: Group,
    places: Vec<u32>,
    rows: Vec<u32>,
    /// Where each successor begins in `rows`, for packed lists.
    sets: Vec<usize>,
    packer: Packer,
    lists: ListSuccessors,
    meter: Meter,
}

impl Batch {
    pub fn new(meter: Meter) -> Self {
        Self {
            subsets: 0..0,
            labels: Vec::new(),
            outcome: Ok(0),
            found: Found::default(),
            group: Group::default(),
            places: Vec::new(),
            rows: Vec::new(),
            sets: Vec::new(),
            packer: Packer::default(),
            lists: ListSuccessors::default(),
            meter,
        }
    }

    /// Expands subsets until about `budget` steps are spent, and cuts `self.subsets` to those.
    pub fn expand_lists(
        &mut self,
        nfa: &Nfa,
        pruning: &Pruning,
        table: &Interner,
        budget: usize,
    ) -> Result<usize> {
        let Self { labels, found, group, lists, meter, .. } = self;
        found.clear();
        labels.clear();
        let mut work = 0;
        for from in self.subsets.clone() {
            let steps = lists.expand(nfa, table.get(from), meter, |symbol, successor, meter| {
                let successor = pruning.of_list(successor);
                meter.tick(successor.len() + 16)?;
                meter.reserve(&mut group.words, successor.len())?;
                group.ranges.push(group.words.len()..group.words.len() + successor.len());
                group.words.extend_from_slice(successor);
                meter.push(labels, (from, symbol))
            })?;
            work += steps;
            let is_last = from + 1 == self.subsets.end || work > budget;
            if is_last || group.ranges.len() >= GROUP {
                found.look_up_lists(group, table, meter)?;
            }
            if is_last {
                self.subsets.end = from + 1;
                break;
            }
        }
        Ok(work)
    }

    pub fn expand_packed(
        &mut self,
        successors: &BitSuccessors,
        width: usize,
        pruning: &Pruning,
        table: &Interner,
    ) -> Result<()> {
        /// The words of rows that stay in the nearest cache.
        const NEAR: usize = 4 << 10;
        let Self { subsets, found, rows, places: bits, sets, packer, meter, .. } = self;
        found.clear();
        let (stride, length) = (successors.stride(), successors.row_length());
        let per_group = GROUP.div_ceil(width.max(1)).min(NEAR / length).max(1);
        // The rows are empty between groups.
        if rows.len() != per_group * length {
            *rows = meter.filled(per_group * length, 0)?;
            *sets = meter.with_capacity(per_group * width)?;
            sets.extend(
                (0..per_group * width).map(|set| set / width * length + set % width * stride),
            );
        }
        machine::vectorized(
            #[inline(always)]
            || {
                for first in subsets.clone().step_by(per_group) {
                    let group = first..subsets.end.min(first + per_group as u32);
                    let sets = &sets[..group.len() * width];
                    for (from, row) in group.zip(rows.chunks_exact_mut(length)) {
                        successors.set_bits_of_all(pairs(table.get(from)), row, bits);
                    }
                    if !matches!(pruning, Pruning::None) {
                        for &set in sets {
                            pruning.apply(&mut rows[set..][..stride]);
                        }
                    }
                    found.look_up_packed(rows, sets, stride, packer, table, meter)?;
                }
                Ok(())
            },
        )
    }

    pub fn expand_bit_sets(
        &mut self,
        successors: &BitSuccessors,
        width: usize,
        pruning: &Pruning,
        table: &Interner,
    ) -> Result<()> {
        // A constant stride unrolls the hashing and comparing of short subsets.
        machine::vectorized(
            #[inline(always)]
            || match successors.stride() {
                1 => self.expand_words(1, successors, width, pruning, table),
                2 => self.expand_words(2, successors, width, pruning, table),
                4 => self.expand_words(4, successors, width, pruning, table),
                6 => self.expand_words(6, successors, width, pruning, table),
                8 => self.expand_words(8, successors, width, pruning, table),
                10 => self.expand_words(10, successors, width, pruning, table),
                stride => self.expand_words(stride, successors, width, pruning, table),
            },
        )
    }

    #[inline(always)]
    fn expand_words(
        &mut self,
        stride: usize,
        successors: &BitSuccessors,
        width: usize,
        pruning: &Pruning,
        table: &Interner,
    ) -> Result<()> {
        let Self { subsets, found, rows, places, meter, .. } = self;
        found.clear();
        let has_repeats = width >= meter.limits().tuning.ditto_width && found.expects_repeats();
        let row = width * stride;
        let per_group = (if has_repeats { 4 * GROUP } else { GROUP }).div_ceil(width.max(1));
        // The row before a group's stays in front of them.
        let length = (1 + per_group) * row + successors.row_length();
        if rows.len() < length {
            meter.reserve(rows, length)?;
            rows.resize(length, 0);
        }
        let mut first = subsets.start;
        while first < subsets.end {
            let is_first = first == subsets.start;
            let count = if has_repeats && is_first {
                1
            } else {
                per_group.min((subsets.end - first) as usize)
            };
            for index in 0..count {
                let subset = &table.get(first + index as u32)[..stride];
                successors.expand(subset, &mut rows[(1 + index) * row..], places);
            }
            let rows = &mut rows[..(1 + count) * row];
            if !matches!(pruning, Pruning::None) {
                for successor in rows[row..].chunks_exact_mut(stride) {
                    pruning.apply(successor);
                }
            }
            if has_repeats && !is_first {
                found.look_up_changes(rows, width, stride, table, meter)?;
            } else {
                found.look_up_rows(&rows[row..], stride, table, meter)?;
            }
            if has_repeats {
                rows.copy_within(count * row.., 0);
            }
            first += count as u32;
        }
        Ok(())
    }
}
