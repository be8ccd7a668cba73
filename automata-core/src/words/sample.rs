//! Uniform random words of one length: draw a rank below their number, and spell the word that has
//! that rank in alphabet order (the recursive method of Nijenhuis and Wilf).
//!
//! A table gives the number of words of each length from each state of the minimal DFA. The ranks
//! come from SplitMix64 by rejection, written out here so that no dependency can change them.

use std::iter::FusedIterator;

use num_bigint::BigUint;

use super::Word;
use super::count::Tally;
use super::lengths::Lengths;
use super::letters::{Letters, letter_counts};
use crate::{Limits, Meter, Nfa, Phase, Result};

/// The iterator of [`Nfa::sample_words`]. It ends after an error.
#[derive(Debug)]
pub struct Samples {
    dfa: Nfa,
    letters: Letters,
    /// For each length up to the one wanted, the states with words of it and how many, ascending.
    /// Empty if there is nothing to draw.
    table: Vec<Vec<(u32, BigUint)>>,
    random: SplitMix64,
    meter: Meter,
}

impl Samples {
    pub(super) fn new(nfa: &Nfa, length: usize, seed: u64, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Words);
        let (dfa, reverse) = nfa.trim_dfa(limits)?.trimmed_both_ways(&mut meter)?;
        let lengths = Lengths::new(&dfa, &reverse, &mut meter)?;
        let letter_counts = letter_counts(&dfa.alphabet);
        let (mut tally, mut table) = (Tally::new(dfa.states, &mut meter)?, Vec::new());
        reverse.starts.iter().try_for_each(|&state| tally.add(state, 1u8.into(), &mut meter))?;
        for position in (0..=length).rev() {
            let mut row = tally.drain();
            row.retain(|&(state, _)| lengths.allow(state, position));
            if row.is_empty() {
                table.clear();
                break;
            }
            meter.charge(row.capacity() * size_of::<(u32, BigUint)>())?;
            for (state, words) in &row {
                tally.spread((*state, words), &reverse, &letter_counts, &mut meter)?;
            }
            meter.push(&mut table, row)?;
        }
        let letters = Letters::new(&dfa.alphabet, &mut meter)?;
        Ok(Self { dfa, letters, table, random: SplitMix64(seed), meter })
    }

    fn draw(&mut self) -> Result<Option<Word>> {
        // Only the start state is reached by the empty word, so it is alone in the last row.
        let Some((last, rows)) = self.table.split_last() else { return Ok(None) };
        let (mut state, mut rank) = (last[0].0, self.random.below(&last[0].1));
        let (mut word, mut options) = (Vec::new(), Vec::new());
        for row in rows.iter().rev() {
            options.clear();
            for (symbol, to) in self.dfa.edges.row(state) {
                if let Ok(index) = row.binary_search_by_key(&to, |entry| entry.0) {
                    let runs = &self.letters.runs_of[symbol as usize];
                    options.extend(runs.iter().map(|&run| (run, &row[index])));
                }
            }
            self.meter.tick(options.len() * (16 + rank.bits() as usize / 32))?;
            options.sort_unstable_by_key(|&(run, _)| run);
            for &(number, (to, words)) in &options {
                let run = self.letters.runs[number as usize];
                let in_run = words * run.len();
                if rank < in_run {
                    let index = (&rank / words).iter_u32_digits().next().unwrap_or(0);
                    word.extend(run.chars().nth(index as usize).map(|c| (number, c)));
                    (state, rank) = (*to, rank - words * index);
                    break;
                }
                rank -= in_run;
            }
        }
        self.meter.tick(16)?;
        Ok(Some(self.letters.word(word.into_iter())))
    }
}

impl Iterator for Samples {
    type Item = Result<Word>;

    fn next(&mut self) -> Option<Result<Word>> {
        self.draw().inspect_err(|_| self.table.clear()).transpose()
    }
}

impl FusedIterator for Samples {}

/// The generator of Steele, Lea and Flood (2014).
#[derive(Debug)]
struct SplitMix64(u64);

impl SplitMix64 {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let x = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let x = (x ^ x >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        x ^ x >> 31
    }

    /// A uniform number below `bound`, which is not zero. Each try succeeds half the time or more.
    fn below(&mut self, bound: &BigUint) -> BigUint {
        let (bits, digits) = (bound.bits(), bound.bits().div_ceil(32));
        loop {
            let random = BigUint::new((0..digits).map(|_| (self.next() >> 32) as u32).collect());
            let candidate = random >> (32 * digits - bits);
            if candidate < *bound {
                return candidate;
            }
        }
    }
}
