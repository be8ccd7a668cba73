//! Cutting text into longest matches, in linear time (Reps, 1998).
//!
//! A search for the longest match may read far past the token that it finds, as `a` and `a*b` do
//! on `aaa…`, and doing so from every place would take quadratic time. So searches over text that
//! was read before note their states at checkpoints. One that comes to a noted state stops: the
//! earlier search found no match beyond there, or the tokens would have moved past it.

use std::iter::FusedIterator;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::table::Table;
use super::utf8;
use crate::error::Kind;
use crate::{Error, Result};

/// The bytes between checkpoints, and so about the most that a search reads in vain.
const SPACING: usize = 64;

/// A piece of text, and the rule of a [`Lexer`](crate::Lexer) that won it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Token {
    rule: usize,
    start: usize,
    end: usize,
}

impl Token {
    /// The rule's place in the list, from 0.
    pub fn rule(&self) -> usize {
        self.rule
    }

    /// The token's bytes in the text.
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

/// The iterator of [`Lexer::tokens`](crate::Lexer::tokens).
#[derive(Clone, Debug)]
pub struct Tokens<'a> {
    table: &'a Table,
    text: &'a [u8],
    next: usize,
    /// How far any search has read.
    furthest: usize,
    /// The places and rows of the checkpoints passed.
    noted: FxHashSet<(usize, u32)>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(table: &'a Table, text: &'a [u8]) -> Self {
        Self { table, text, next: 0, furthest: 0, noted: FxHashSet::default() }
    }

    /// Passes over the next character, or byte that is none.
    #[cold]
    fn skip_unmatched(&mut self) -> Error {
        let (start, rest) = (self.next, &self.text[self.next..]);
        let (what, length) = match utf8::decode(rest) {
            Some((_, length)) => {
                (format!("{:?}", String::from_utf8_lossy(&rest[..length])), length)
            }
            None => (format!("0x{:02X}, which is not UTF-8,", rest[0]), 1),
        };
        self.next += length;
        let message = format!("no token begins with {what} at byte {start}");
        Error::new(Kind::Pattern { message, span: start..self.next })
    }
}

impl Iterator for Tokens<'_> {
    type Item = Result<Token>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (start, rest) = (self.next, &self.text[self.next..]);
        if rest.is_empty() {
            return None;
        }
        let prefix = if start + SPACING < self.furthest {
            // A character may straddle a checkpoint, but one ends within any four bytes.
            self.table.longest_prefix(self.table.start(), rest, |read, row| {
                (start + read) % SPACING >= 4 || self.noted.insert((start + read, row))
            })
        } else {
            if !self.noted.is_empty() {
                self.noted = FxHashSet::default();
            }
            self.table.longest_prefix(self.table.start(), rest, |_, _| true)
        };
        self.furthest = self.furthest.max(start + prefix.scanned);
        if prefix.length == 0 {
            return Some(Err(self.skip_unmatched()));
        }
        self.next += prefix.length;
        Some(Ok(Token { rule: prefix.rule as usize, start, end: self.next }))
    }
}

impl FusedIterator for Tokens<'_> {}
