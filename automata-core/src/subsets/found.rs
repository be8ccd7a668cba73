//! The numbers of a batch's successors.
//!
//! Look-ups only read the table. They go in groups, first prefetching every slot, then every subset
//! to compare with, so that the cache misses overlap. Successors that are not found are kept, and
//! are numbered in order once no other batch is running.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::encoding::{Packer, toggle};
use crate::ids::NONE;
use crate::interner::{Interner, equal, hash};
use crate::{Meter, Result};

/// The successors that are looked up together.
pub(super) const GROUP: usize = 48;
/// These mark a target that is the same as the one in the row above, or as the one before it.
const AS_ABOVE: u32 = NONE - 1;
const AS_BEFORE: u32 = NONE - 2;

/// A successor that the table did not have.
#[derive(Clone, Copy)]
struct Miss {
    /// Its place in `Found::targets`.
    index: u32,
    hash: u32,
    length: u32,
}

#[derive(Default)]
pub(super) struct Found {
    pub targets: Vec<u32>,
    misses: Vec<Miss>,
    missed_words: Vec<u32>,
    hashes: Vec<u32>,
    guesses: Vec<u32>,
    changed: Vec<u32>,
    /// The length of a row, if some targets are only marked.
    ditto_width: Option<usize>,
    /// The look-ups that marks have lately saved, less what finding them cost.
    credit: isize,
}

/// Successors of varying length that wait to be looked up.
#[derive(Default)]
pub(super) struct Group {
    pub words: Vec<u32>,
    pub ranges: Vec<Range<usize>>,
}

impl Found {
    pub fn clear(&mut self) {
        self.targets.clear();
        self.misses.clear();
        self.missed_words.clear();
        self.ditto_width = None;
    }

    /// Whether [`Self::take_later_rows`] is worth its comparisons, or is due for another try.
    pub fn expects_repeats(&mut self) -> bool {
        self.credit = (self.credit + 16).min(1 << 12);
        self.credit > 0
    }

    /// Looks up all of `group`, and empties it.
    #[inline(always)]
    pub fn take(&mut self, group: &mut Group, table: &Interner, meter: &mut Meter) -> Result<()> {
        let Group { words, ranges } = group;
        let successor = |index: usize| &words[ranges[index].clone()];
        let first = self.extend(ranges.len(), meter)?;
        self.look_up(first, ranges.len(), |index| index, successor, table, meter)?;
        words.clear();
        ranges.clear();
        Ok(())
    }

    /// Looks up the successors in `rows`, of `stride` words each.
    #[inline(always)]
    pub fn take_rows(
        &mut self,
        rows: &[u32],
        stride: usize,
        table: &Interner,
        meter: &mut Meter,
    ) -> Result<()> {
        let count = rows.len() / stride;
        let first = self.extend(count, meter)?;
        self.look_up(
            first,
            count,
            |index| index,
            |index| &rows[index * stride..][..stride],
            table,
            meter,
        )
    }

    /// The same for all rows of `width` successors but the first, which is the one taken last. Over
    /// a wide alphabet most successors repeat the one above or before, and need no look-up.
    #[inline(always)]
    pub fn take_later_rows(
        &mut self,
        rows: &[u32],
        width: usize,
        stride: usize,
        table: &Interner,
        meter: &mut Meter,
    ) -> Result<()> {
        let (later, before) = (&rows[width * stride..], &rows[(width - 1) * stride..]);
        let (mut changed, mut count) = (std::mem::take(&mut self.changed), 0);
        changed.resize(later.len() / stride, 0);
        let first = self.extend(changed.len(), meter)?;
        let neighbours = rows.chunks_exact(stride).zip(before.chunks_exact(stride));
        let cells =
            self.targets[first..].iter_mut().zip(later.chunks_exact(stride).zip(neighbours));
        for (index, (target, (own, (above, before)))) in (0..).zip(cells) {
            let is_as_above = equal(own, above);
            *target = if is_as_above { AS_ABOVE } else { AS_BEFORE };
            changed[count] = index;
            count += usize::from(!(is_as_above | equal(own, before)));
        }
        let successor = |index: usize| &later[index * stride..][..stride];
        self.look_up(first, count, |index| changed[index] as usize, successor, table, meter)?;
        self.credit += changed.len() as isize / 2 - count as isize;
        (self.changed, self.ditto_width) = (changed, Some(width));
        Ok(())
    }

    /// Looks up the bit sets at `places` in `words`, of `stride` words each, in a table of packed
    /// lists, and leaves them empty. Only those that are not found need packing.
    #[inline(always)]
    pub fn take_sets(
        &mut self,
        words: &mut [u32],
        places: &[usize],
        stride: usize,
        packer: &mut Packer,
        table: &Interner,
        meter: &mut Meter,
    ) -> Result<()> {
        let first = self.extend(places.len(), meter)?;
        self.guess(
            places.len(),
            #[inline(always)]
            |index| packer.hash(&words[places[index]..][..stride]),
            table,
            meter,
        )?;
        for (index, &place) in places.iter().enumerate() {
            let (set, guess) = (&mut words[place..][..stride], self.guesses[index]);
            self.targets[first + index] = guess;
            if guess != NONE {
                toggle(table.get(guess), set);
                if set.iter().fold(0, |any, word| any | word) == 0 {
                    continue;
                }
                toggle(table.get(guess), set);
            }
            meter.reserve(&mut self.missed_words, 16 * stride)?;
            let start = self.missed_words.len();
            packer.pack(set, &mut self.missed_words);
            set.fill(0);
            let length = (self.missed_words.len() - start) as u32;
            self.misses.push(Miss {
                index: (first + index) as u32,
                hash: self.hashes[index],
                length,
            });
        }
        Ok(())
    }

    /// Sets the first `count` hashes, and a guess at the number of each.
    #[inline(always)]
    fn guess(
        &mut self,
        count: usize,
        mut hash: impl FnMut(usize) -> u32,
        table: &Interner,
        meter: &mut Meter,
    ) -> Result<()> {
        meter.reserve(&mut self.misses, count)?;
        if self.hashes.len() < count {
            self.hashes.resize(count, 0);
            self.guesses.resize(count, 0);
        }
        let (hashes, guesses) = (&mut self.hashes[..count], &mut self.guesses[..count]);
        for (index, slot) in hashes.iter_mut().enumerate() {
            *slot = hash(index);
            table.prefetch(*slot);
        }
        for (guess, &hash) in guesses.iter_mut().zip(&*hashes) {
            *guess = table.guess(hash);
        }
        table.prefetch_words(guesses);
        Ok(())
    }

    /// Makes room for `count` more targets, and gives the place of the first.
    #[inline(always)]
    fn extend(&mut self, count: usize, meter: &mut Meter) -> Result<usize> {
        meter.reserve(&mut self.targets, count)?;
        self.targets.resize(self.targets.len() + count, NONE);
        Ok(self.targets.len() - count)
    }

    /// Looks up `count` targets, whose places after `first` are given in order by `place`.
    #[inline(always)]
    fn look_up<'a>(
        &mut self,
        first: usize,
        count: usize,
        place: impl Fn(usize) -> usize,
        successor: impl Fn(usize) -> &'a [u32],
        table: &Interner,
        meter: &mut Meter,
    ) -> Result<()> {
        self.guess(
            count,
            #[inline(always)]
            |index| hash(successor(place(index))),
            table,
            meter,
        )?;
        for (index, (&guess, &hash)) in self.guesses[..count].iter().zip(&self.hashes).enumerate() {
            let (words, index) = (successor(place(index)), first + place(index));
            self.targets[index] = guess;
            if !table.holds(guess, words) {
                meter.reserve(&mut self.missed_words, words.len())?;
                self.missed_words.extend_from_slice(words);
                self.misses.push(Miss { index: index as u32, hash, length: words.len() as u32 });
            }
        }
        Ok(())
    }

    /// Adds the new successors to `table`, in order, after which every target is a number.
    pub fn number(&mut self, table: &mut Interner, meter: &mut Meter) -> Result<()> {
        const AHEAD: usize = 12;
        let Self { targets, misses, missed_words, .. } = self;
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
        if let Some(width) = self.ditto_width {
            let mut before = targets[width - 1];
            for index in width..targets.len() {
                let own = select_unpredictable(
                    targets[index] == AS_ABOVE,
                    targets[index - width],
                    targets[index],
                );
                before = select_unpredictable(own == AS_BEFORE, before, own);
                targets[index] = before;
            }
        }
        Ok(())
    }
}
