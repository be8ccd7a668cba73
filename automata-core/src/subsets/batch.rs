//! One thread's share of the frontier: expand some subsets, and look their successors up.
//!
//! The table is only read here, so batches run side by side. Look-ups go in groups, first
//! prefetching every slot, then every subset to compare with, so that the cache misses overlap.
//! Successors that are not found are kept for the explorer to number, in order.

use std::ops::Range;

use super::bit_sets::BitSuccessors;
use super::encoding::Packer;
use super::lists::ListSuccessors;
use super::pruning::Pruning;
use crate::ids::NONE;
use crate::interner::{Interner, hash};
use crate::{Meter, Nfa, Result, machine};

/// The successors that are looked up together.
const GROUP: usize = 48;

/// A successor that the table did not have.
#[derive(Clone, Copy)]
struct Miss {
    /// Its place in `Found::targets`.
    index: u32,
    hash: u32,
    length: u32,
}

/// The numbers of a batch's successors.
#[derive(Default)]
struct Found {
    targets: Vec<u32>,
    misses: Vec<Miss>,
    missed_words: Vec<u32>,
    hashes: Vec<u32>,
}

pub(super) struct Batch {
    /// The subsets to expand.
    pub subsets: Range<u32>,
    /// For lists, the source and symbol of each target. Bit sets have a target for every symbol.
    pub labels: Vec<(u32, u32)>,
    /// The steps taken with lists, or why the batch failed.
    pub outcome: Result<usize>,
    found: Found,
    group: Vec<u32>,
    group_ranges: Vec<Range<usize>>,
    places: Vec<u32>,
    row: Vec<u32>,
    packer: Packer,
    lists: ListSuccessors,
    meter: Meter,
}

impl Found {
    fn clear(&mut self) {
        self.targets.clear();
        self.misses.clear();
        self.missed_words.clear();
    }

    #[inline(always)]
    fn look_up<'a>(
        &mut self,
        count: usize,
        successor: impl Fn(usize) -> &'a [u32],
        table: &Interner,
        meter: &mut Meter,
    ) -> Result<()> {
        meter.reserve(&mut self.targets, count)?;
        meter.reserve(&mut self.misses, count)?;
        self.hashes.resize(count, 0);
        for (index, slot) in self.hashes.iter_mut().enumerate() {
            *slot = hash(successor(index));
            table.prefetch(*slot);
        }
        let first = self.targets.len();
        self.targets.resize(first + count, NONE);
        for (target, &hash) in self.targets[first..].iter_mut().zip(&self.hashes) {
            *target = table.guess(hash);
        }
        table.prefetch_words(&self.targets[first..]);
        for (index, (target, &hash)) in
            self.targets[first..].iter_mut().zip(&self.hashes).enumerate()
        {
            let words = successor(index);
            if !table.holds(*target, words) {
                meter.reserve(&mut self.missed_words, words.len())?;
                self.missed_words.extend_from_slice(words);
                self.misses.push(Miss {
                    index: (first + index) as u32,
                    hash,
                    length: words.len() as u32,
                });
                *target = NONE;
            }
        }
        Ok(())
    }
}

impl Batch {
    pub fn new(meter: Meter) -> Self {
        Self {
            subsets: 0..0,
            labels: Vec::new(),
            outcome: Ok(0),
            found: Found::default(),
            group: Vec::new(),
            group_ranges: Vec::new(),
            places: Vec::new(),
            row: Vec::new(),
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
        let Self { labels, found, group, group_ranges, lists, meter, .. } = self;
        found.clear();
        labels.clear();
        let mut work = 0;
        for from in self.subsets.clone() {
            let steps = lists.expand(nfa, table.get(from), meter, |symbol, successor, meter| {
                let successor = pruning.of_list(successor);
                meter.tick(successor.len() + 16)?;
                meter.reserve(group, successor.len())?;
                group_ranges.push(group.len()..group.len() + successor.len());
                group.extend_from_slice(successor);
                meter.push(labels, (from, symbol))
            })?;
            work += steps;
            let is_last = from + 1 == self.subsets.end || work > budget;
            if is_last || group_ranges.len() >= GROUP {
                found.look_up(
                    group_ranges.len(),
                    |index| &group[group_ranges[index].clone()],
                    table,
                    meter,
                )?;
                group.clear();
                group_ranges.clear();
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
        let Self { subsets, found, group, group_ranges, row, packer, meter, .. } = self;
        found.clear();
        if row.len() != successors.row_length() {
            *row = meter.filled(successors.row_length(), 0)?;
        }
        machine::vectorized(
            #[inline(always)]
            || {
                for from in subsets.clone() {
                    row.fill(0);
                    for &word in table.get(from) {
                        // The 0 in front of an odd list is replaced by a repeat.
                        let (low, high) = (word & 0xFFFF, word >> 16);
                        successors.set_bits(if low == 0 { high } else { low } - 1, row);
                        successors.set_bits(high - 1, row);
                    }
                    for successor in row.chunks_exact_mut(successors.stride()).take(width) {
                        pruning.apply(successor);
                        let start = group.len();
                        packer.pack(successor, group);
                        group_ranges.push(start..group.len());
                    }
                    if from + 1 == subsets.end || group_ranges.len() >= GROUP {
                        found.look_up(
                            group_ranges.len(),
                            |index| &group[group_ranges[index].clone()],
                            table,
                            meter,
                        )?;
                        group.clear();
                        group_ranges.clear();
                    }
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
        let Self { found, group, places, meter, .. } = self;
        found.clear();
        let (row, per_group) = (width * stride, GROUP.div_ceil(width.max(1)));
        let length = per_group * row + successors.row_length();
        if group.len() < length {
            meter.reserve(group, length)?;
            group.resize(length, 0);
        }
        for first in self.subsets.clone().step_by(per_group) {
            let count = per_group.min((self.subsets.end - first) as usize);
            for index in 0..count {
                successors.expand(
                    &table.get(first + index as u32)[..stride],
                    &mut group[index * row..],
                    places,
                );
            }
            if !matches!(pruning, Pruning::None) {
                for successor in group[..count * row].chunks_exact_mut(stride) {
                    pruning.apply(successor);
                }
            }
            found.look_up(
                count * width,
                |index| &group[index * stride..][..stride],
                table,
                meter,
            )?;
        }
        Ok(())
    }

    /// Adds the new successors to `table`, in order, and returns the number of every successor.
    pub fn number(&mut self, table: &mut Interner, meter: &mut Meter) -> Result<&[u32]> {
        const AHEAD: usize = 12;
        let Found { targets, misses, missed_words, .. } = &mut self.found;
        let mut rest = &missed_words[..];
        misses.iter().take(AHEAD).for_each(|miss| table.prefetch(miss.hash));
        for (position, miss) in misses.iter().enumerate() {
            if let Some(later) = misses.get(position + AHEAD) {
                table.prefetch(later.hash);
            }
            let words;
            (words, rest) = rest.split_at(miss.length as usize);
            targets[miss.index as usize] = table.intern_hashed(words, miss.hash, meter)?;
            meter.admit_states(table.len())?;
        }
        Ok(targets)
    }

    pub fn targets(&self) -> &[u32] {
        &self.found.targets
    }
}
