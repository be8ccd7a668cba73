//! Grouping states by fingerprint, in a hash table that is seldom probed twice.
//!
//! A bucket has several states and a byte of each one's hash, and all those bytes are compared at
//! once. So the only branch that cannot be predicted is whether a fingerprint is new.

use crate::interner::mix;
use crate::{Meter, Result, bits, machine};

const SLOTS: usize = 6;
/// A 1 in each byte that is a tag.
const LANES: u64 = 0x0101_0101_0101;
/// How many states ahead a bucket is prefetched.
const AHEAD: usize = 32;

#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Bucket {
    /// A byte for each slot from the lowest, which has its high bit set once the slot is taken.
    tags: u64,
    states: [u32; SLOTS],
}

struct Table<'a> {
    buckets: Vec<Bucket>,
    /// How many more states it has good room for.
    room: usize,
    prints: &'a [u64],
}

/// The block of each state and the first state of each block. The states in the bit set `alone`,
/// which may be short, each get a block whatever their fingerprint.
pub(super) fn group(
    prints: &[u64],
    alone: &[u32],
    meter: &mut Meter,
) -> Result<(Vec<u32>, Vec<u32>)> {
    let is_alone =
        |state: usize| alone.get(state / 32).is_some_and(|word| word >> (state % 32) & 1 != 0);
    // Where many states merge, a small table is enough, and stays in the cache.
    let most = prints.len() - bits::count(alone);
    let mut table = Table::new(prints, most / 6, meter)?;
    let mut block_of: Vec<u32> = meter.with_capacity(prints.len())?;
    let mut firsts: Vec<u32> = meter.with_capacity(prints.len())?;
    for state in 0..prints.len() {
        meter.tick(8)?;
        if !is_alone(state) {
            if table.room == 0 {
                meter.free(table.buckets);
                table = Table::new(prints, most, meter)?;
                for (index, &first) in
                    firsts.iter().enumerate().filter(|(_, first)| !is_alone(**first as usize))
                {
                    table.prefetch(firsts.get(index + AHEAD).map_or(0, |&later| later as usize));
                    table.find_or_add(first as usize);
                }
            }
            table.prefetch(state + AHEAD);
            if let Some(twin) = table.find_or_add(state) {
                block_of.push(block_of[twin]);
                continue;
            }
        }
        block_of.push(firsts.len() as u32);
        firsts.push(state as u32);
    }
    meter.free(table.buckets);
    Ok((block_of, firsts))
}

impl<'a> Table<'a> {
    fn new(prints: &'a [u64], room: usize, meter: &mut Meter) -> Result<Self> {
        Ok(Self { buckets: meter.filled(room / 7 * 2 + 2, Bucket::default())?, room, prints })
    }

    #[inline(always)]
    fn home(&self, print: u64) -> usize {
        ((u128::from(mix(print)) * self.buckets.len() as u128) >> 64) as usize
    }

    /// Starts to load the bucket of `state`, which may be out of range.
    #[inline(always)]
    fn prefetch(&self, state: usize) {
        if let Some(&print) = self.prints.get(state) {
            machine::prefetch(&self.buckets, self.home(print));
        }
    }

    /// The state in the table with the fingerprint of `state`. If there is none, `state` is added.
    #[inline(always)]
    fn find_or_add(&mut self, state: usize) -> Option<usize> {
        let print = self.prints[state];
        let (mut index, tag) = (self.home(print), mix(print) & 0x7F | 0x80);
        loop {
            let bucket = &mut self.buckets[index];
            // Each byte that equals the tag gets its high bit set, and maybe a few more do.
            let differences = bucket.tags ^ (tag * LANES);
            let mut candidates = differences.wrapping_sub(LANES) & !differences & (0x80 * LANES);
            while candidates != 0 {
                let other = bucket.states[candidates.trailing_zeros() as usize / 8] as usize;
                if self.prints[other] == print {
                    return Some(other);
                }
                candidates &= candidates - 1;
            }
            let free = (!bucket.tags & (0x80 * LANES)).trailing_zeros() as usize / 8;
            if let Some(slot) = bucket.states.get_mut(free) {
                *slot = state as u32;
                bucket.tags |= tag << (8 * free);
                self.room -= 1;
                return None;
            }
            index = if index + 1 == self.buckets.len() { 0 } else { index + 1 };
        }
    }
}
