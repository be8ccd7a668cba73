//! Grouping states by fingerprint, in a hash table that is seldom probed twice.
//!
//! A bucket has several states and a byte of each one's hash, and all those bytes are compared at
//! once. So the only branch that cannot be predicted is whether a fingerprint is new.

use crate::interner::mix;
use crate::{Meter, Result, machine};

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

/// The block of each state and the first state of each block.
pub(super) fn group(prints: &[u64], meter: &mut Meter) -> Result<(Vec<u32>, Vec<u32>)> {
    let mut buckets = meter.filled(prints.len() / 7 * 2 + 2, Bucket::default())?;
    let length = buckets.len();
    let home = |print: u64| ((u128::from(mix(print)) * length as u128) >> 64) as usize;
    let mut block_of: Vec<u32> = meter.with_capacity(prints.len())?;
    let mut firsts = meter.with_capacity(prints.len())?;
    for (state, &print) in prints.iter().enumerate() {
        if let Some(&later) = prints.get(state + AHEAD) {
            machine::prefetch(&buckets, home(later));
        }
        let (mut index, tag) = (home(print), mix(print) & 0x7F | 0x80);
        let block = 'search: loop {
            let bucket = &mut buckets[index];
            // Each byte that equals the tag gets its high bit set, and maybe a few more do.
            let differences = bucket.tags ^ (tag * LANES);
            let mut candidates = differences.wrapping_sub(LANES) & !differences & (0x80 * LANES);
            while candidates != 0 {
                let other = bucket.states[candidates.trailing_zeros() as usize / 8] as usize;
                if prints[other] == print {
                    break 'search block_of[other];
                }
                candidates &= candidates - 1;
            }
            let free = (!bucket.tags & (0x80 * LANES)).trailing_zeros() as usize / 8;
            if let Some(slot) = bucket.states.get_mut(free) {
                *slot = state as u32;
                bucket.tags |= tag << (8 * free);
                firsts.push(state as u32);
                break firsts.len() as u32 - 1;
            }
            index = if index + 1 == length { 0 } else { index + 1 };
        };
        block_of.push(block);
        meter.tick(8)?;
    }
    meter.free(buckets);
    Ok((block_of, firsts))
}
