//! The short way through a line: a fixed number of bytes, so that no index needs a check.

use super::digits;

/// The longest word that is taken.
const LONGEST: usize = 16;
/// Room for four words, their separators, and a load from the end of the last.
const SIZE: usize = 4 * (LONGEST + 2) + 8;

/// A short run of letters, digits and other bytes from `0` up.
#[derive(Clone, Copy)]
pub(crate) struct Word<'a> {
    pub(super) bytes: &'a [u8],
    /// The eight bytes from its start, whether or not they all belong to it.
    pub(super) chunk: u64,
}

impl Word<'_> {
    /// A number that stands for this word alone, if it has at most eight bytes. It is never 0.
    #[inline(always)]
    pub fn key(self) -> Option<u64> {
        let length = self.bytes.len();
        (length <= 8).then(|| self.chunk.wrapping_shl(64 - 8 * length as u32))
    }
}

impl PartialEq for Word<'_> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.key().map_or_else(|| self.bytes == other.bytes, |key| other.key() == Some(key))
    }
}

/// The bytes from the start of a line. Each step gives `None` if the text has something else.
pub(crate) struct Window<'a> {
    bytes: &'a [u8; SIZE],
    at: usize,
}

impl<'a> Window<'a> {
    #[inline(always)]
    pub fn new(bytes: &'a [u8]) -> Option<Self> {
        bytes.first_chunk().map(|bytes| Self { bytes, at: 0 })
    }

    #[inline(always)]
    pub fn taken(&self) -> usize {
        self.at
    }

    /// Takes a word, or the start of a longer one, which no separator then follows.
    #[inline(always)]
    pub fn word(&mut self) -> Option<Word<'a>> {
        let chunk = digits::load(self.bytes, self.at);
        let mut length = digits::word_length(chunk);
        if length == 8 {
            std::hint::cold_path();
            length += digits::word_length(digits::load(self.bytes, self.at + 8));
        }
        let bytes = &self.bytes[self.at..][..length];
        self.at += length;
        (length > 0).then_some(Word { bytes, chunk })
    }

    /// Takes `separator`, of one or two bytes.
    #[inline(always)]
    pub fn separator(&mut self, separator: &str) -> Option<()> {
        let is_next = self.bytes[self.at..].starts_with(separator.as_bytes());
        is_next.then(|| self.at += separator.len())
    }

    /// Takes a space or a tab, and the word after it.
    #[inline(always)]
    pub fn next_word(&mut self) -> Option<Word<'a>> {
        matches!(self.bytes[self.at], b' ' | b'\t').then(|| self.at += 1)?;
        self.word()
    }

    #[inline(always)]
    pub fn line_end(&mut self) -> Option<()> {
        self.separator("\n")
    }
}
