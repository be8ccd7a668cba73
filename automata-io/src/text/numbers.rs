//! Long runs of blank-separated numbers, read many at a time.
//!
//! Reading number by number makes each wait for the length of the one before. Here a block of 64
//! bytes first becomes a mask of its digits, whose bits show where every number in it ends. The
//! eight bytes before each end are gathered, and vector instructions turn them into values,
//! four at a time: digits are joined into pairs, fours and all eight. The idea of a mask for each
//! block is from Langdale and Lemire's simdjson.

use bytemuck::cast;
use wide::{i8x16, i16x8, u8x16, u16x8, u64x2};

const BLOCK: usize = 64;
/// The most digits of a number, and the bytes that are gathered for it.
const DIGITS: usize = 8;
const CAPACITY: usize = 512;

/// A reusable batch of numbers.
pub(crate) struct Numbers {
    gathered: [[u8; DIGITS]; CAPACITY],
    values: [u32; CAPACITY],
}

impl Numbers {
    /// Blanks enough for [`Self::scan`] to reach all that lies between two of these.
    pub const MARGIN: &[u8] = &[b' '; BLOCK + DIGITS];

    /// The numbers of `text`, which begins and ends with a [margin](Self::MARGIN), if it has nothing
    /// else but blanks.
    pub fn all_in(text: &[u8]) -> Option<Vec<u32>> {
        let (mut scanner, mut all, mut at) =
            (Self::new(), Vec::with_capacity(text.len() / 2), DIGITS);
        loop {
            let (batch, end) = scanner.scan(text, at);
            all.extend_from_slice(batch);
            if end == std::mem::replace(&mut at, end) {
                return text[at..].trim_ascii().is_empty().then_some(all);
            }
        }
    }

    pub fn new() -> Box<Self> {
        Box::new(Self { gathered: [[0; DIGITS]; CAPACITY], values: [0; CAPACITY] })
    }

    /// The next numbers from `at`, which is not within a word, and the place after them. It stops
    /// some way before the end of `bytes`, a longer number, or anything but digits and blanks.
    pub fn scan(&mut self, bytes: &[u8], mut at: usize) -> (&[u32], usize) {
        let mut count = 0;
        // The lanes of `last_numbers` have their first byte lowest.
        while cfg!(target_endian = "little")
            && let Some(slots) = self.gathered[count..].first_chunk_mut::<{ BLOCK / 2 }>()
            && let Some(start) = at.checked_sub(DIGITS)
            && let Some(window) = bytes[start..].first_chunk::<{ DIGITS + BLOCK }>()
            && let Some(digits) = window.last_chunk().and_then(digit_mask)
        {
            let mut ends = digits << 1 & !digits;
            let found = ends.count_ones() as usize;
            // Groups of a fixed size leave few branches to mispredict. What is spare is ignored.
            for group in slots.as_chunks_mut::<4>().0 {
                for slot in group {
                    let end = (ends | 1 << (BLOCK - 1)).trailing_zeros() as usize;
                    slot.copy_from_slice(&window[end..end + DIGITS]);
                    ends &= ends.wrapping_sub(1);
                }
                if ends == 0 {
                    break;
                }
            }
            count += found;
            // A number that the block cuts off begins the next one.
            at += BLOCK - digits.leading_ones() as usize;
        }
        let groups = self.values.as_chunks_mut().0.iter_mut().zip(self.gathered.as_chunks().0);
        groups.take(count.div_ceil(4)).for_each(|(values, &chunks)| *values = last_numbers(chunks));
        (&self.values[..count], at)
    }
}

/// A bit for each byte that is a digit, if all others are blanks and no number is too long.
#[inline(always)]
fn digit_mask(block: &[u8; BLOCK]) -> Option<u64> {
    let (mut digits, mut known) = (0, u8x16::splat(u8::MAX));
    for (index, &bytes) in block.as_chunks().0.iter().enumerate() {
        let bytes = u8x16::from_array(bytes);
        let values = bytes - u8x16::splat(b'0');
        let are_digits = values.min(u8x16::splat(9)).simd_eq(values);
        let are = |byte| bytes.simd_eq(u8x16::splat(byte));
        known &= are_digits | are(b' ') | are(b'\n') | are(b'\t') | are(b'\r');
        digits |= u64::from(are_digits.to_bitmask()) << (16 * index);
    }
    let runs_of_nine = [1, 2, 4, 1].iter().fold(digits, |runs, shift| runs & runs >> shift);
    (known.to_bitmask() == 0xFFFF && runs_of_nine == 0).then_some(digits)
}

/// The values of the digits that four chunks end with, which fill a chunk or follow a blank.
#[inline(always)]
fn last_numbers(chunks: [[u8; DIGITS]; 4]) -> [u32; 4] {
    let fours = cast::<_, [i8x16; 2]>(chunks).map(|bytes| {
        // All that comes before a blank is dropped.
        let blanks: u64x2 = cast(i8x16::splat(b'0' as i8).simd_gt(bytes));
        let dropped = [8, 16, 32].into_iter().fold(blanks, |mask, shift: u32| mask | mask >> shift);
        let digits: u16x8 = cast(!dropped & cast::<_, u64x2>(bytes & i8x16::splat(0x0F)));
        let pairs: i16x8 = cast((digits * u16x8::splat(10 << 8 | 1)) >> 8u32);
        pairs.dot(i16x8::from_array([100, 1, 100, 1, 100, 1, 100, 1]))
    });
    let fours = i16x8::from_i32x8_saturate(cast(fours));
    cast(fours.dot(i16x8::from_array([10_000, 1, 10_000, 1, 10_000, 1, 10_000, 1])))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[cfg(target_endian = "little")]
    fn batches_hold_what_splitting_at_blanks_gives() {
        let mut random = automata_seeds::rng(0);
        let mut numbers = Numbers::new();
        for round in 0..automata_seeds::cases(200) {
            let mut text = "a title ".to_owned();
            for _ in 0..700 {
                text.extend((0..random.usize(1..=1 + round % 8)).map(|_| random.digit(10)));
                text.push_str([" ", " ", "\n", "\t", "\r\n", "   "][random.usize(..6)]);
            }
            let plain = text.len();
            text.push_str(["-1", "123456789", "1:", "\0", "é"][round % 5]);
            text.push_str(&" 1".repeat(BLOCK));

            let (mut found, mut at) = (Vec::new(), DIGITS);
            while let (batch @ [_, ..], end) = numbers.scan(text.as_bytes(), at) {
                found.extend_from_slice(batch);
                at = end;
            }
            assert!((plain - BLOCK..=plain).contains(&at));
            let words = text[DIGITS..at].split_ascii_whitespace();
            assert_eq!(found, words.map(|word| word.parse().unwrap()).collect::<Vec<u32>>());
        }
    }
}
