//! The three ways in which a subset is stored as words.
//!
//! In each, equal subsets are equal words, and the subset that is larger as a bit mask is the one
//! whose words are larger when read from the end.

use crate::bits;
use crate::interner::mix;
use crate::state_set::Encoding;

/// The most states that [`Encoding::Packed`] can number.
pub(super) const MAX_PACKED_STATES: usize = u16::MAX as usize;

impl Encoding {
    pub fn members(self, words: &[u32]) -> impl Iterator<Item = u32> + Clone + '_ {
        let only = |encoding| if self == encoding { words } else { &[] };
        only(Self::List)
            .iter()
            .copied()
            .chain(unpack(only(Self::Packed)))
            .chain(bits::ones(only(Self::Bits)))
    }
}

fn unpack(words: &[u32]) -> impl Iterator<Item = u32> + Clone + '_ {
    words.iter().flat_map(|word| [word & 0xFFFF, word >> 16]).filter_map(|half| half.checked_sub(1))
}

/// The `packed` states, in twos. An odd one out is repeated.
#[inline(always)]
pub(super) fn pairs(packed: &[u32]) -> impl Iterator<Item = [u32; 2]> + '_ {
    packed.iter().map(|word| {
        let (low, high) = (word & 0xFFFF, word >> 16);
        [if low == 0 { high } else { low } - 1, high - 1]
    })
}

/// Flips the bits of the `packed` states in `set`.
#[inline(always)]
pub(super) fn toggle(packed: &[u32], set: &mut [u32]) {
    for &word in packed {
        for half in [word & 0xFFFF, word >> 16] {
            let state = half.saturating_sub(1);
            set[state as usize / 32] ^= u32::from(half != 0) << (state % 32);
        }
    }
}

/// Turns bit sets into [`Encoding::Packed`].
#[derive(Default)]
pub(super) struct Packer {
    halves: Vec<u16>,
    keys: Vec<u64>,
}

impl Packer {
    /// The hash that the packed form of `set` is filed under, so that it can be found without
    /// packing. It is the NH of Black et al. (1999), which vector instructions suit.
    #[inline(always)]
    pub fn hash(&mut self, set: &[u32]) -> u32 {
        let (pairs, odd) = set.as_chunks::<2>();
        if self.keys.len() != pairs.len() {
            self.keys = (1..=pairs.len() as u64).map(|index| mix(mix(index))).collect();
        }
        let terms = pairs.iter().zip(&self.keys).map(|(&[low, high], key)| {
            let keyed = (u64::from(low) | u64::from(high) << 32) ^ key;
            (keyed & 0xFFFF_FFFF) * (keyed >> 32)
        });
        let sum = terms.fold(odd.first().map_or(0, |&word| word.into()), u64::wrapping_add);
        (mix(sum) >> 32) as u32
    }

    /// Appends the packed form of `set` to `out`.
    #[inline(always)]
    pub fn pack(&mut self, set: &[u32], out: &mut Vec<u32>) {
        const AT_ONCE: usize = 4;
        self.halves.resize(32 * set.len() + 2 * AT_ONCE, 0);
        let (halves, mut count) = (&mut self.halves[..], 1);
        let mut take = |mut word: u64, base: u32| {
            let end = count + word.count_ones() as usize;
            // Writing a fixed number, some of them to be overwritten, saves mispredicted branches.
            loop {
                for half in &mut halves[count..count + AT_ONCE] {
                    *half = (base + 1 + word.trailing_zeros()) as u16;
                    word &= word.wrapping_sub(1);
                }
                count += AT_ONCE;
                if word == 0 {
                    break;
                }
            }
            count = end;
        };
        let (pairs, odd) = set.as_chunks::<2>();
        let join = |&[low, high]: &[u32; 2]| u64::from(low) | u64::from(high) << 32;
        let (lines, rest) = pairs.as_chunks::<16>();
        for (index, line) in (0..).zip(lines) {
            let mut occupied = (0..16)
                .fold(0u32, |mask, place| mask | u32::from(join(&line[place]) != 0) << place);
            while occupied != 0 {
                let place = occupied.trailing_zeros();
                occupied &= occupied - 1;
                take(join(&line[place as usize % 16]), 64 * (16 * index + place));
            }
        }
        for (index, pair) in (16 * lines.len() as u32..).zip(rest) {
            take(join(pair), 64 * index);
        }
        odd.iter().for_each(|&word| take(word.into(), 64 * pairs.len() as u32));
        out.extend(
            halves[count % 2..count]
                .as_chunks()
                .0
                .iter()
                .map(|&[low, high]| u32::from(low) | u32::from(high) << 16),
        );
    }
}
