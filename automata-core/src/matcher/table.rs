//! A DFA laid out for running on UTF-8.
//!
//! Each step must wait for the one before it, so speed is set by the loads in that chain. A state
//! is therefore the offset of its row, which makes a step one addition and one load. Characters
//! are decoded and classified beside the chain, so a class such as `\w` adds no states. Where the
//! table stays small, rows also have a cell for each pair of ASCII columns, which halves the chain.

use std::fmt;
use std::ops::RangeInclusive;

use super::columns::{Columns, OUTSIDE};
use crate::ids::NONE;
use crate::{Dfa, Limit, Meter, Result, StateId};

/// The row of the dead state.
pub(super) const DEAD: u32 = 0;
/// The most cells that a table with pairs may have: 256 KiB, which any second-level cache holds.
const MOST_CELLS_WITH_PAIRS: usize = 1 << 16;
/// The ASCII characters that are taken between two tests for the end.
const STEP: usize = 8;

#[derive(Clone)]
pub(super) struct Table {
    /// A row for the dead state and then for each state. It has the next row for each column, then
    /// the state's rule or `NONE`, then perhaps the next row for each pair.
    cells: Vec<u32>,
    row_length: usize,
    rule_cell: usize,
    start: u32,
    columns: Columns,
    /// If there are pairs, where in a row those begin whose first character is this one.
    pairs: Option<[u32; 128]>,
}

/// The longest accepted prefix of a text.
#[derive(Clone, Copy)]
pub(super) struct Prefix {
    pub length: usize,
    /// `NONE` if no prefix is accepted.
    pub rule: u32,
    /// How many bytes were read to find that out.
    pub scanned: usize,
}

impl Table {
    /// `dfa` is trim and has [the fewest symbols](Dfa::with_fewest_symbols), all characters.
    /// `rule_of` gives `NONE` for a state that is not final.
    pub fn new(dfa: &Dfa, rule_of: impl Fn(StateId) -> u32, meter: &mut Meter) -> Result<Self> {
        let columns = Columns::new(&dfa.alphabet, meter)?;
        let ascii = *columns.ascii();
        // Symbols are in character order, so those with an ASCII character come first.
        let ascii_width = ascii.into_iter().fold(OUTSIDE, u32::max) as usize + 1;
        let (rows, rule_cell) = (dfa.states + 1, dfa.alphabet.len() + 1);
        let first_pair = rule_cell + 1;
        let with_pairs = first_pair + ascii_width * ascii_width;
        let has_pairs = rows.saturating_mul(with_pairs) <= MOST_CELLS_WITH_PAIRS;
        let row_length = if has_pairs { with_pairs } else { first_pair };
        if u32::try_from(rows.saturating_mul(row_length)).is_err() {
            return Err(meter.stop(Limit::Capacity, "a matcher's cells are numbered in 32 bits"));
        }

        let row_of = |state: StateId| (state.index() + 1) * row_length;
        let mut cells = meter.filled(rows * row_length, DEAD)?;
        cells[DEAD as usize + rule_cell] = NONE;
        for state in dfa.states() {
            meter.tick(row_length)?;
            cells[row_of(state) + rule_cell] = rule_of(state);
            for (symbol, to) in dfa.edges(state) {
                cells[row_of(state) + symbol.index() + 1] = row_of(to) as u32;
            }
        }
        if has_pairs {
            for row in dfa.states().map(row_of) {
                for first in 0..ascii_width {
                    let between = cells[row + first] as usize;
                    let pairs = row + first_pair + first * ascii_width;
                    cells.copy_within(between..between + ascii_width, pairs);
                }
            }
        }
        let pairs = has_pairs
            .then(|| ascii.map(|column| (first_pair + column as usize * ascii_width) as u32));
        let start = row_of(dfa.start()) as u32;
        Ok(Self { cells, row_length, rule_cell, start, columns, pairs })
    }

    #[inline]
    pub fn start(&self) -> u32 {
        self.start
    }

    /// The rule of the state at `row`, or `NONE`.
    #[inline(always)]
    pub fn rule(&self, row: u32) -> u32 {
        self.cells.get(row as usize + self.rule_cell).map_or(NONE, |&rule| rule)
    }

    /// The row after the character `code`.
    #[inline(always)]
    pub fn next(&self, row: u32, code: u32) -> u32 {
        self.cell(row, self.columns.of(code))
    }

    /// A row of another table can lead anywhere, and out of bounds counts as dead.
    #[inline(always)]
    fn cell(&self, row: u32, offset: u32) -> u32 {
        self.cells.get(row as usize + offset as usize).map_or(DEAD, |&next| next)
    }

    /// Whether one of `codes` leads from `row` to a live state.
    pub fn survives_any(&self, row: u32, codes: RangeInclusive<u32>) -> bool {
        self.columns.of_range(codes).any(|column| self.cell(row, column) != DEAD)
    }

    /// Runs from `row` until the text ends, the state is dead or no whole character is next.
    /// Returns the row and the text that is left.
    pub fn run<'a>(&self, row: u32, text: &'a [u8]) -> (u32, &'a [u8]) {
        self.run_noting(row, text, |_, _| {})
    }

    /// The length of the longest accepted prefix of `text`, at nearly the speed of `run`: it notes
    /// the last step that passes a final state, and only that step is read again by characters.
    pub fn longest_prefix_by_steps(&self, text: &[u8]) -> Option<usize> {
        let mut last = (self.start, text);
        self.run_noting(self.start, text, |row, rest| last = (row, rest));
        let (row, rest) = last;
        let prefix = self.longest_prefix(row, rest, |read, _| read < STEP);
        (prefix.rule != NONE).then_some(text.len() - rest.len() + prefix.length)
    }

    /// As `run`. `note` gets the row and the text before each step that enters a final state.
    #[inline(always)]
    fn run_noting<'a>(
        &self,
        row: u32,
        text: &'a [u8],
        note: impl FnMut(u32, &'a [u8]),
    ) -> (u32, &'a [u8]) {
        match &self.pairs {
            Some(pairs) => self.run_by(row, text, note, |row, _, [a, b]| {
                self.cell(row, pairs[usize::from(a & 0x7F)] + self.ascii_column(b))
            }),
            None => self.run_by(row, text, note, |_, between, [_, b]| {
                self.cell(between, self.ascii_column(b))
            }),
        }
    }

    /// A step is one character, or [`STEP`] if all are ASCII. `after_pair` is given the rows before
    /// and between two of those, and makes the chain wait only for the one that it uses.
    #[inline(always)]
    fn run_by<'a>(
        &self,
        mut row: u32,
        mut text: &'a [u8],
        mut note: impl FnMut(u32, &'a [u8]),
        after_pair: impl Fn(u32, u32, [u8; 2]) -> u32,
    ) -> (u32, &'a [u8]) {
        while row != DEAD && !text.is_empty() {
            let before = (row, text);
            // `NONE` is all ones, so it survives `&` only if no state on the way is final.
            let mut rules = NONE;
            if let Some((chunk, rest)) = text.split_first_chunk::<STEP>()
                && u64::from_ne_bytes(*chunk) & 0x8080_8080_8080_8080 == 0
            {
                for &pair in chunk.as_chunks::<2>().0 {
                    let between = self.cell(row, self.ascii_column(pair[0]));
                    row = after_pair(row, between, pair);
                    rules &= self.rule(between) & self.rule(row);
                }
                text = rest;
            } else if let Some((column, length)) = self.columns.of_first(text) {
                row = self.cell(row, column);
                rules = self.rule(row);
                text = &text[length..];
            } else {
                break;
            }
            if rules != NONE {
                note(before.0, before.1);
            }
        }
        (row, text)
    }

    #[inline(always)]
    fn ascii_column(&self, byte: u8) -> u32 {
        self.columns.ascii()[usize::from(byte & 0x7F)]
    }

    /// The longest prefix of `text` that leads from `row` to a final state. After each character
    /// `goes_on` is given the bytes read and the row, and may end the search.
    #[inline(always)]
    pub fn longest_prefix(
        &self,
        mut row: u32,
        text: &[u8],
        mut goes_on: impl FnMut(usize, u32) -> bool,
    ) -> Prefix {
        let mut found = Prefix { length: 0, rule: self.rule(row), scanned: 0 };
        while let Some((column, length)) = self.columns.of_first(&text[found.scanned..]) {
            row = self.cell(row, column);
            if row == DEAD {
                break;
            }
            found.scanned += length;
            let rule = self.rule(row);
            if rule != NONE {
                (found.length, found.rule) = (found.scanned, rule);
            }
            if !goes_on(found.scanned, row) {
                break;
            }
        }
        found
    }

    pub fn heap_size(&self) -> usize {
        4 * self.cells.len() + self.columns.heap_size()
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Table")
            .field("rows", &(self.cells.len() / self.row_length))
            .field("columns", &self.rule_cell)
            .finish_non_exhaustive()
    }
}
