//! From a character to its column, in one or two look-ups.
//!
//! Code points are taken in blocks of 64, and blocks with the same columns are stored once. Even
//! `\w` has only a few hundred that differ. Characters of up to three bytes are looked up by the
//! bits of their UTF-8, in tables where overlong forms and surrogates are outside the alphabet, so
//! they need no checks of their own.

use std::ops::RangeInclusive;

use super::utf8;
use crate::interner::Interner;
use crate::{Alphabet, CharSet, Meter, Result};

/// The column of the characters that the alphabet lacks. Symbol `s` has column `s + 1`.
pub(super) const OUTSIDE: u32 = 0;
const BLOCK: u32 = 64;

#[derive(Clone)]
pub(super) struct Columns {
    /// The first code point and the column of each run of code points, ascending from 0.
    runs: Vec<(u32, u32)>,
    /// Where each block's columns begin in `stored`. The last stands for all later ones too.
    blocks: Vec<u32>,
    stored: Vec<u32>,
    short: Box<Short>,
}

/// Tables for the characters of up to three bytes.
#[derive(Clone)]
struct Short {
    ascii: [u32; 0x80],
    two_bytes: [u32; 0x800],
    /// Where the block of the first two bytes begins in `stored`.
    three_bytes: [u32; 0x400],
}

impl Columns {
    pub fn new(alphabet: &Alphabet, meter: &mut Meter) -> Result<Self> {
        let runs = runs(alphabet, meter)?;
        let count = runs[runs.len() - 1].0.div_ceil(BLOCK) + 1;
        let (mut blocks, mut distinct) =
            (meter.with_capacity(count as usize)?, Interner::new(BLOCK as usize));
        let outside_block = distinct.intern(&[OUTSIDE; BLOCK as usize], meter)? * BLOCK;
        let end_of = |run: usize| runs.get(run + 1).map_or(count * BLOCK, |next| next.0);
        let mut run = 0;
        while blocks.len() < count as usize {
            meter.tick(BLOCK as usize)?;
            let first = blocks.len() as u32 * BLOCK;
            let columns: [u32; BLOCK as usize] = std::array::from_fn(|offset| {
                run += usize::from(first + offset as u32 >= end_of(run));
                runs[run].1
            });
            // A run that fills this block may fill many more.
            let repeats = if runs[run].0 <= first { (end_of(run) - first) / BLOCK } else { 1 };
            let place = distinct.intern(&columns, meter)? * BLOCK;
            blocks.extend(std::iter::repeat_n(place, repeats as usize));
        }
        let mut stored = meter.with_capacity(distinct.total_words())?;
        stored.extend((0..distinct.len() as u32).flat_map(|block| distinct.get(block)));

        meter.charge(size_of::<Short>())?;
        let column =
            |code: usize| stored[(block_of(&blocks, code as u32) + code as u32 % BLOCK) as usize];
        let short = Box::new(Short {
            ascii: std::array::from_fn(column),
            two_bytes: std::array::from_fn(|code| if code < 0x80 { OUTSIDE } else { column(code) }),
            three_bytes: std::array::from_fn(|block| match block as u32 * BLOCK {
                ..0x800 | 0xD800..0xE000 => outside_block,
                code => block_of(&blocks, code),
            }),
        });
        Ok(Self { runs, blocks, stored, short })
    }

    /// The column of each ASCII character.
    #[inline(always)]
    pub fn ascii(&self) -> &[u32; 0x80] {
        &self.short.ascii
    }

    #[inline(always)]
    pub fn of(&self, code: u32) -> u32 {
        match self.ascii().get(code as usize) {
            Some(&column) => column,
            None => self.stored[(block_of(&self.blocks, code) + code % BLOCK) as usize],
        }
    }

    /// The column and length of the first character of `text`. Where that is malformed or cut
    /// short, it is `None` or [`OUTSIDE`].
    #[inline(always)]
    pub fn of_first(&self, text: &[u8]) -> Option<(u32, usize)> {
        if let Some(&bytes @ [a, b, c, _]) = text.first_chunk() {
            let (marks, tables) = (u32::from_le_bytes(bytes), &*self.short);
            let join = |high: u8, low: u8| usize::from(high) << 6 | usize::from(low & 0x3F);
            if a < 0x80 {
                return Some((tables.ascii[usize::from(a)], 1));
            } else if marks & 0xC0_E0 == 0x80_C0 {
                return Some((tables.two_bytes[join(a & 0x1F, b)], 2));
            } else if marks & 0xC0_C0_F0 == 0x80_80_E0 {
                let block = tables.three_bytes[join(a & 0x0F, b)] as usize;
                return Some((self.stored[block + usize::from(c & 0x3F)], 3));
            }
        }
        utf8::decode(text).map(|(code, length)| (self.of(code), length))
    }

    /// The columns of `codes`, some of them repeated.
    pub fn of_range(&self, codes: RangeInclusive<u32>) -> impl Iterator<Item = u32> + '_ {
        let first = self.runs.partition_point(|run| run.0 <= *codes.start()) - 1;
        self.runs[first..].iter().take_while(move |run| run.0 <= *codes.end()).map(|run| run.1)
    }

    pub fn heap_size(&self) -> usize {
        8 * self.runs.len() + 4 * (self.blocks.len() + self.stored.len()) + size_of::<Short>()
    }
}

#[inline(always)]
fn block_of(blocks: &[u32], code: u32) -> u32 {
    blocks[((code / BLOCK) as usize).min(blocks.len() - 1)]
}

/// The ranges of the symbols and the gaps around them. None is empty.
fn runs(alphabet: &Alphabet, meter: &mut Meter) -> Result<Vec<(u32, u32)>> {
    let mut ranges = Vec::new();
    for (column, label) in (OUTSIDE + 1..).zip(alphabet.labels()) {
        for range in label.chars().into_iter().flat_map(CharSet::ranges) {
            meter
                .push(&mut ranges, (u32::from(*range.start()), u32::from(*range.end()), column))?;
        }
    }
    ranges.sort_unstable();
    let (mut runs, mut next) = (meter.with_capacity(2 * ranges.len() + 1)?, 0);
    for (first, last, column) in ranges {
        if next < first {
            runs.push((next, OUTSIDE));
        }
        runs.push((first, column));
        next = last + 1;
    }
    runs.push((next, OUTSIDE));
    Ok(runs)
}
