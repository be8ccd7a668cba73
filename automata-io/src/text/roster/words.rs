//! The short way to the number of a [`Word`], for the lines of large files.

use super::{ABSENT, Roster};
use crate::Result;
use crate::text::{Word, digits};

/// How many words that were found lately are kept.
pub(super) const RECENT: usize = 1024;

/// A prefix as the low bytes of a word. One of eight bytes or more matches no word.
#[derive(Clone, Copy)]
pub(super) struct Packed {
    bits: u64,
    mask: u64,
    length: usize,
}

impl Packed {
    pub fn new(prefix: &str) -> Self {
        let length = prefix.len();
        if length >= 8 {
            return Self { bits: 1, mask: 0, length: 0 };
        }
        let mask = (1 << (8 * length)) - 1;
        Self { bits: digits::load(prefix.as_bytes(), 0) & mask, mask, length }
    }
}

impl Roster {
    /// The number of `word`, for a roster of a few names that come again and again, like symbols.
    #[inline(always)]
    pub fn find_frequent(&mut self, word: Word<'_>) -> Option<u32> {
        let Some(key) = word.key() else { return self.find_slowly(word.bytes) };
        let slot = (key ^ key >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - RECENT.ilog2());
        if self.recent[slot as usize].0 != key {
            self.recent[slot as usize] = (key, self.find_slowly(word.bytes)?);
        }
        Some(self.recent[slot as usize].1)
    }

    /// The number of `word`, which is added if it is new and `admits` allows it.
    #[inline(always)]
    pub fn intern_word(
        &mut self,
        word: Word<'_>,
        admits: impl Fn(&str) -> bool,
    ) -> Result<Option<u32>> {
        match self.find_numbered(word) {
            ABSENT => self.intern_slowly(word.bytes, admits),
            id => Ok(Some(id)),
        }
    }

    /// Finds a short name in `by_number`, with no loop over its digits and no branch on whether
    /// it is there. It gives [`ABSENT`] for any other.
    #[inline(always)]
    pub fn find_numbered(&self, word: Word<'_>) -> u32 {
        let Packed { bits, mask, length } = self.packed_prefix;
        let chunk = word.chunk.wrapping_shr(8 * length as u32);
        let count = digits::digit_count(chunk);
        let is_canonical = count > 0 && (chunk as u8 != b'0' || count == 1);
        if word.chunk & mask != bits || length + count != word.bytes.len() || !is_canonical {
            return ABSENT;
        }
        self.by_number.get(digits::value(chunk, count) as usize).copied().unwrap_or(ABSENT)
    }

    #[inline(never)]
    fn find_slowly(&self, name: &[u8]) -> Option<u32> {
        self.find(str::from_utf8(name).ok()?)
    }

    #[inline(never)]
    fn intern_slowly(&mut self, name: &[u8], admits: impl Fn(&str) -> bool) -> Result<Option<u32>> {
        let Ok(name) = str::from_utf8(name) else { return Ok(None) };
        match self.find(name) {
            None if admits(name) => self.add(name).map(Some),
            found => Ok(found),
        }
    }
}
