//! The short way to the number of a [`Word`], for the lines of large files.

use super::{ABSENT, Roster};
use crate::Result;
use crate::text::{Word, digits};

/// How many words that were found lately are kept.
pub(super) const RECENT: usize = 1024;

/// The prefix of a roster's numbered names, as the low bytes of a word.
#[derive(Clone, Copy)]
pub(crate) struct Numbering {
    bits: u64,
    mask: u64,
    length: usize,
}

impl Numbering {
    /// For a prefix that is not known yet, or is too long: it matches no word.
    pub(super) const NONE: Self = Self { bits: 1, mask: 0, length: 0 };

    pub(super) fn new(prefix: &str) -> Self {
        let length = prefix.len();
        if length >= 8 {
            return Self::NONE;
        }
        let mask = (1 << (8 * length)) - 1;
        Self { bits: digits::load(prefix.as_bytes(), 0) & mask, mask, length }
    }

    /// The number after the prefix in a short name, with no loop over its digits; or [`ABSENT`].
    #[inline(always)]
    pub fn number_in(self, word: Word<'_>) -> u32 {
        let Self { bits, mask, length } = self;
        let chunk = word.chunk.wrapping_shr(8 * length as u32);
        let count = digits::digit_count(chunk);
        let is_canonical = count > 0 && (chunk as u8 != b'0' || count == 1);
        if word.chunk & mask != bits || length + count != word.bytes.len() || !is_canonical {
            return ABSENT;
        }
        digits::value(chunk, count)
    }
}

#[inline(always)]
fn recent_slot(key: u64) -> usize {
    ((key ^ key >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - RECENT.ilog2())) as usize
}

/// Each of these gives [`ABSENT`] where it finds no name.
impl Roster {
    pub fn numbering(&self) -> Numbering {
        self.numbering
    }

    /// The name in which [`Self::numbering`] finds `number`.
    #[inline(always)]
    pub fn with_number(&self, number: u32) -> u32 {
        self.by_number.get(number as usize).copied().unwrap_or(ABSENT)
    }

    /// The name with this [`Word::key`], if [`Self::find_frequent`] has found it lately.
    #[inline(always)]
    pub fn recent(&self, key: u64) -> u32 {
        let (own, id) = self.recent[recent_slot(key)];
        if own == key { id } else { ABSENT }
    }

    /// For a roster of a few names that come again and again, like symbols.
    #[inline(always)]
    pub fn find_frequent(&mut self, word: Word<'_>) -> u32 {
        let Some(key) = word.key() else { return self.find_slowly(word.bytes) };
        if self.recent(key) == ABSENT {
            self.recent[recent_slot(key)] = (key, self.find_slowly(word.bytes));
        }
        self.recent(key)
    }

    /// Adds `word` if it is new and `admits` allows it. `number` is the one in it, or [`ABSENT`].
    #[inline(never)]
    pub fn intern_word(
        &mut self,
        word: Word<'_>,
        number: u32,
        admits: impl Fn(&str) -> bool,
    ) -> Result<u32> {
        if self.with_number(number) != ABSENT {
            return Ok(self.with_number(number));
        }
        let Ok(name) = str::from_utf8(word.bytes) else { return Ok(ABSENT) };
        let is_numbered = number != ABSENT && (number as usize) < self.number_bound;
        match if is_numbered { None } else { self.find(name) } {
            Some(id) => Ok(id),
            None if !admits(name) => Ok(ABSENT),
            None if is_numbered => self.add_numbered(name, number as usize),
            None => self.add(name),
        }
    }

    #[inline(never)]
    fn find_slowly(&self, name: &[u8]) -> u32 {
        str::from_utf8(name).ok().and_then(|name| self.find(name)).unwrap_or(ABSENT)
    }
}
