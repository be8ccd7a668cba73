//! From a character to its column, in two look-ups.
//!
//! Code points are taken in blocks of 64, and blocks with the same columns are stored once. Even
//! `\w` has only a few hundred that differ.

use std::ops::RangeInclusive;

use crate::interner::Interner;
use crate::{Alphabet, CharSet, Meter, Result};

/// The column of the characters that the alphabet lacks. Symbol `s` has column `s + 1`.
pub(super) const OUTSIDE: u32 = 0;
const BLOCK: u32 = 64;

#[derive(Clone)]
pub(super) struct Columns {
    /// The first code point and the column of each run of code points, ascending from 0.
    runs: Vec<(u32, u32)>,
    /// Where each block's columns begin in `stored`. The last stands for all later ones too.
    blocks: Vec<u32>,
    stored: Vec<u32>,
}

impl Columns {
    pub fn new(alphabet: &Alphabet, meter: &mut Meter) -> Result<Self> {
        let runs = runs(alphabet, meter)?;
        let count = runs[runs.len() - 1].0.div_ceil(BLOCK) + 1;
        let (mut blocks, mut distinct) =
            (meter.with_capacity(count as usize)?, Interner::new(BLOCK as usize));
        let end_of = |run: usize| runs.get(run + 1).map_or(count * BLOCK, |next| next.0);
        let mut run = 0;
        while blocks.len() < count as usize {
            meter.tick(BLOCK as usize)?;
            let first = blocks.len() as u32 * BLOCK;
            let columns: [u32; BLOCK as usize] = std::array::from_fn(|offset| {
                run += usize::from(first + offset as u32 >= end_of(run));
                runs[run].1
            });
            // A run that fills this block may fill many more.
            let repeats = if runs[run].0 <= first { (end_of(run) - first) / BLOCK } else { 1 };
            let place = distinct.intern(&columns, meter)? * BLOCK;
            blocks.extend(std::iter::repeat_n(place, repeats as usize));
        }
        let mut stored = meter.with_capacity(distinct.total_words())?;
        stored.extend((0..distinct.len() as u32).flat_map(|block| distinct.get(block)));
        Ok(Self { runs, blocks, stored })
    }

    #[inline(always)]
    pub fn of(&self, code: u32) -> u32 {
        let block = self.blocks[((code / BLOCK) as usize).min(self.blocks.len() - 1)];
        self.stored[(block + code % BLOCK) as usize]
    }

    /// The columns of `codes`, some of them repeated.
    pub fn of_range(&self, codes: RangeInclusive<u32>) -> impl Iterator<Item = u32> + '_ {
        let first = self.runs.partition_point(|run| run.0 <= *codes.start()) - 1;
        self.runs[first..].iter().take_while(move |run| run.0 <= *codes.end()).map(|run| run.1)
    }

    pub fn heap_size(&self) -> usize {
        8 * self.runs.len() + 4 * (self.blocks.len() + self.stored.len())
    }
}

/// The ranges of the symbols and the gaps around them. None is empty.
fn runs(alphabet: &Alphabet, meter: &mut Meter) -> Result<Vec<(u32, u32)>> {
    let mut ranges = Vec::new();
    for (column, label) in (OUTSIDE + 1..).zip(alphabet.labels()) {
        for range in label.chars().into_iter().flat_map(CharSet::ranges) {
            meter
                .push(&mut ranges, (u32::from(*range.start()), u32::from(*range.end()), column))?;
        }
    }
    ranges.sort_unstable();
    let (mut runs, mut next) = (meter.with_capacity(2 * ranges.len() + 1)?, 0);
    for (first, last, column) in ranges {
        if next < first {
            runs.push((next, OUTSIDE));
        }
        runs.push((first, column));
        next = last + 1;
    }
    runs.push((next, OUTSIDE));
    Ok(runs)
}
