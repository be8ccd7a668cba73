//! The order of the letters that words are made of: the characters of classes, and names.

use super::word::Word;
use crate::{Alphabet, Meter, Result};

/// Consecutive letters of one symbol. A name is a run of one placeholder character.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub symbol: u32,
    pub first: char,
    pub last: char,
}

impl Run {
    pub fn chars(self) -> std::ops::RangeInclusive<char> {
        self.first..=self.last
    }

    pub fn len(self) -> usize {
        self.chars().size_hint().0
    }
}

/// All letters, as runs in order. If the symbols are in character order then so are the letters,
/// even where classes interleave; otherwise they go symbol by symbol.
#[derive(Debug)]
pub(super) struct Letters {
    pub runs: Vec<Run>,
    /// The numbers of the runs of each symbol, ascending.
    pub runs_of: Vec<Vec<u32>>,
    alphabet: Alphabet,
    spaced: bool,
}

impl Letters {
    pub fn new(alphabet: &Alphabet, meter: &mut Meter) -> Result<Self> {
        meter.charge(alphabet.heap_size())?;
        let mut runs = Vec::new();
        for (symbol, label) in (0..).zip(alphabet.labels()) {
            let run = |(first, last)| Run { symbol, first, last };
            match label.chars() {
                Some(chars) => runs.extend(chars.ranges().map(|range| run(range.into_inner()))),
                None => runs.push(run(Default::default())),
            }
        }
        if alphabet.is_in_character_order() {
            runs.sort_unstable_by_key(|run| run.first);
        }
        let mut runs_of = vec![Vec::new(); alphabet.len()];
        (0..).zip(&runs).for_each(|(number, run)| runs_of[run.symbol as usize].push(number));
        Ok(Self { runs, runs_of, alphabet: alphabet.clone(), spaced: alphabet.has_names() })
    }

    /// The word of these characters, each with the number of its run.
    pub fn word(&self, letters: impl Iterator<Item = (u32, char)>) -> Word {
        let letters = letters.map(|(run, c)| (self.runs[run as usize].symbol, c));
        Word::new(letters, &self.alphabet, self.spaced)
    }
}

/// How many letters each symbol stands for.
pub(super) fn letter_counts(alphabet: &Alphabet) -> Vec<u64> {
    let labels = alphabet.labels().iter();
    labels.map(|label| label.chars().map_or(1, |chars| chars.len() as u64)).collect()
}
