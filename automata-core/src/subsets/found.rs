//! Turning a batch's successors into the numbers of their subsets.
//!
//! It has two phases, so that many batches can be in the first at once.
//!
//! 1. **Look up**, only reading the table. Each successor gets a place in `targets`. If the table
//!    has it, that holds its number. If not, it is a *miss*, and its words are put aside.
//! 2. **Number**, one batch at a time and in order. The misses are added to the table, which gives
//!    the same numbers as one thread would have, and their places are filled in.
//!
//! A look-up in a large table costs two cache misses: one for the slot, and one for the stored
//! subset that confirms it. So successors go in groups, in three passes: hash each and prefetch its
//! slot; read a *candidate* number from each slot and prefetch that subset; compare. The misses of
//! a pass then overlap. A wrong candidate only makes a miss, which the second phase settles.
//!
//! There is a `look_up_…` method for each way in which successors arrive.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::encoding::{Packer, toggle};
use crate::ids::NONE;
use crate::interner::{Interner, equal, hash};
use crate::{Meter, Result};

/// The successors that are looked up together: enough to keep the memory busy, and few enough that
/// what was prefetched is still in the nearest cache.
pub(super) const GROUP: usize = 48;
/// In place of a number: the same as on this symbol from the subset before.
const AS_ABOVE: u32 = NONE - 1;
/// In place of a number: the same as the target just before.
const AS_BEFORE: u32 = NONE - 2;
/// What `credit` gains with each batch, so that marking is tried again after it has not paid.
const CREDIT_PER_BATCH: isize = 16;
/// The most credit that is kept, so that marking stops soon after it has ceased to pay.
const MOST_CREDIT: isize = 1 << 12;

/// A successor that the table did not have.
#[derive(Clone, Copy)]
struct Miss {
    /// Its place in `Found::targets`.
    index: u32,
    hash: u32,
    /// How many of `Found::missed_words` are its own.
    length: u32,
}

/// The targets of one batch's edges, as far as they are known.
#[derive(Default)]
pub(super) struct Found {
    /// For each edge in order. Before [`Self::number`], a miss's is not yet right, and some may be
    /// marks such as [`AS_ABOVE`].
    pub targets: Vec<u32>,
    misses: Vec<Miss>,
    /// The words of the misses, one after another.
    missed_words: Vec<u32>,
    /// For the group that is being looked up.
    hashes: Vec<u32>,
    candidates: Vec<u32>,
    /// Scratch space: the places in a group of the successors that got no mark.
    unmarked: Vec<u32>,
    /// The length of a row, if some targets are marks.
    marked_width: Option<usize>,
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
        self.marked_width = None;
    }

    /// Whether [`Self::look_up_changes`] is worth its comparisons, or is due for another try.
    pub fn expects_repeats(&mut self) -> bool {
        self.credit = (self.credit + CREDIT_PER_BATCH).min(MOST_CREDIT);
        self.credit > 0
    }

    /// Looks up all of `group`, and empties it.
    #[inline(always)]
    pub fn look_up_lists(
        &mut self,
        group: &mut Group,
        table: &Interner,
        meter: &mut Meter,
    ) -> Result<()> {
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
    pub fn look_up_rows(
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

    /// The same, where many successors repeat a neighbour, as over a wide alphabet. Those get a
    /// mark instead of a look-up. A row is the `width` successors of one subset. The first of
    /// `rows` was looked up last time, and is there only to be compared with.
    #[inline(always)]
    pub fn look_up_changes(
        &mut self,
        rows: &[u32],
        width: usize,
        stride: usize,
        table: &Interner,
        meter: &mut Meter,
    ) -> Result<()> {
        // Three views of the rows, which at one index have a successor, the one above it (`rows`),
        // and the one before it.
        let (later, before) = (&rows[width * stride..], &rows[(width - 1) * stride..]);
        let (mut unmarked, mut count) = (std::mem::take(&mut self.unmarked), 0);
        unmarked.resize(later.len() / stride, 0);
        let first = self.extend(unmarked.len(), meter)?;
        let neighbours = rows.chunks_exact(stride).zip(before.chunks_exact(stride));
        let cells =
            self.targets[first..].iter_mut().zip(later.chunks_exact(stride).zip(neighbours));
        for (index, (target, (own, (above, before)))) in (0..).zip(cells) {
            let is_as_above = equal(own, above);
            // Each gets a mark and is listed. Only one that repeats neither stays on the list, and
            // its look-up overwrites the mark. So there is no branch to mispredict.
            *target = if is_as_above { AS_ABOVE } else { AS_BEFORE };
            unmarked[count] = index;
            count += usize::from(!(is_as_above | equal(own, before)));
        }
        let successor = |index: usize| &later[index * stride..][..stride];
        self.look_up(first, count, |index| unmarked[index] as usize, successor, table, meter)?;
        // Comparing a successor with its neighbours costs about half a look-up.
        self.credit += unmarked.len() as isize / 2 - count as isize;
        (self.unmarked, self.marked_width) = (unmarked, Some(width));
        Ok(())
    }

    /// Looks up the bit sets at `places` in `words`, of `stride` words each, in a table of packed
    /// lists, and leaves them empty. Only those that are not found need packing.
    #[inline(always)]
    pub fn look_up_packed(
        &mut self,
        words: &mut [u32],
        places: &[usize],
        stride: usize,
        packer: &mut Packer,
        table: &Interner,
        meter: &mut Meter,
    ) -> Result<()> {
        let first = self.extend(places.len(), meter)?;
        self.find_candidates(
            places.len(),
            #[inline(always)]
            |index| packer.hash(&words[places[index]..][..stride]),
            table,
            meter,
        )?;
        for (index, &place) in places.iter().enumerate() {
            let (set, candidate) = (&mut words[place..][..stride], self.candidates[index]);
            self.targets[first + index] = candidate;
            if candidate != NONE {
                // Flipping the candidate's members empties the set exactly if the two are equal.
                toggle(table.get(candidate), set);
                if set.iter().fold(0, |any, word| any | word) == 0 {
                    continue;
                }
                toggle(table.get(candidate), set);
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

    /// Sets the first `count` hashes, and a candidate for each: the first two passes.
    #[inline(always)]
    fn find_candidates(
        &mut self,
        count: usize,
        mut hash: impl FnMut(usize) -> u32,
        table: &Interner,
        meter: &mut Meter,
    ) -> Result<()> {
        meter.reserve(&mut self.misses, count)?;
        if self.hashes.len() < count {
            self.hashes.resize(count, 0);
            self.candidates.resize(count, 0);
        }
        let (hashes, candidates) = (&mut self.hashes[..count], &mut self.candidates[..count]);
        for (index, slot) in hashes.iter_mut().enumerate() {
            *slot = hash(index);
            table.prefetch(*slot);
        }
        for (candidate, &hash) in candidates.iter_mut().zip(&*hashes) {
            *candidate = table.candidate(hash);
        }
        table.prefetch_words(candidates);
        Ok(())
    }

    /// Makes room for `count` more targets, and gives the place of the first.
    #[inline(always)]
    fn extend(&mut self, count: usize, meter: &mut Meter) -> Result<usize> {
        meter.reserve(&mut self.targets, count)?;
        self.targets.resize(self.targets.len() + count, NONE);
        Ok(self.targets.len() - count)
    }

    /// Looks up a group of `count` successors. The `n`th is `successor(place(n))`, and its number
    /// goes to `targets[first + place(n)]`.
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
        self.find_candidates(
            count,
            #[inline(always)]
            |index| hash(successor(place(index))),
            table,
            meter,
        )?;
        for (index, (&candidate, &hash)) in
            self.candidates[..count].iter().zip(&self.hashes).enumerate()
        {
            let (words, index) = (successor(place(index)), first + place(index));
            self.targets[index] = candidate;
            if !table.holds(candidate, words) {
                meter.reserve(&mut self.missed_words, words.len())?;
                self.missed_words.extend_from_slice(words);
                self.misses.push(Miss { index: index as u32, hash, length: words.len() as u32 });
            }
        }
        Ok(())
    }

    /// Adds the new successors to `table`, in order, after which every target is a number.
    pub fn number(&mut self, table: &mut Interner, meter: &mut Meter) -> Result<()> {
        /// How many misses ahead a slot is prefetched.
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
        if let Some(width) = self.marked_width {
            // The first row has no marks, and each mark points back to a target that is settled.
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
