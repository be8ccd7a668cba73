//! Listing the words of an NFA in order, without determinising it (after Ackerman and Shallit,
//! "Efficient enumeration of words in regular languages", 2009).
//!
//! For one length, layer k holds the states from which exactly k more symbols can reach a final
//! state. A depth-first search over subsets takes only symbols that lead into the next layer, so it
//! never meets a dead end, and a word of n symbols costs O(n × edges) at worst.

use std::iter::FusedIterator;
use std::ops::RangeInclusive;

use super::Word;
use super::lengths::Lengths;
use super::letters::Letters;
use crate::nfa::Stepper;
use crate::{Limits, Meter, Nfa, Phase, Result};

/// The iterator of [`Nfa::words`] and [`Nfa::words_of_length`]. It ends after an error.
#[derive(Debug)]
pub struct Words {
    forward: Stepper,
    backward: Stepper,
    lengths: Lengths,
    letters: Letters,
    /// The lengths that have not been begun.
    pending: RangeInclusive<usize>,
    /// A length, and the states that its words lead to. It moves only to skip lengths with no word.
    scout: (usize, Vec<u32>),
    /// The layers of the current length, each ascending.
    layers: Stack,
    /// For each position of the current word: the states before it, the symbols that can stand
    /// there, and the run and character that do.
    sets: Stack,
    options: Stack,
    word: Vec<(u32, char)>,
    scratch: Vec<u32>,
    meter: Meter,
}

impl Words {
    pub(super) fn new(nfa: &Nfa, wanted: RangeInclusive<usize>, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Words);
        let (nfa, reverse) = nfa.trimmed_both_ways(&mut meter)?;
        let lengths = Lengths::new(&nfa, &reverse, &mut meter)?;
        let shortest = nfa.finals.iter().map(|state| lengths.shortest(state.0)).min();
        let (mut forward, mut starts) = (Stepper::new(&nfa, &mut meter)?, Vec::new());
        forward.start(&mut starts);
        Ok(Self {
            forward,
            backward: Stepper::new(&reverse, &mut meter)?,
            lengths,
            letters: Letters::new(&nfa.alphabet, &mut meter)?,
            pending: shortest.unwrap_or(0).max(*wanted.start())..=*wanted.end(),
            scout: (0, starts),
            layers: Stack::default(),
            sets: Stack::default(),
            options: Stack::default(),
            word: Vec::new(),
            scratch: Vec::new(),
            meter,
        })
    }

    fn advance(&mut self) -> Result<Option<Word>> {
        if !self.next_prefix()? && !self.next_length()? {
            return Ok(None);
        }
        while self.word.len() + 1 < self.layers.len() {
            self.extend()?;
        }
        self.meter.tick(self.word.len() + 16)?;
        Ok(Some(self.letters.word(self.word.iter().copied())))
    }

    /// Moves the last letter that can move on to the next, dropping those after it.
    fn next_prefix(&mut self) -> Result<bool> {
        while let Some((run, c)) = self.word.pop() {
            self.meter.tick(self.options.last().len())?;
            let within_run = (c..=self.letters.runs[run as usize].last).nth(1).map(|c| (run, c));
            if let Some(letter) = within_run.or_else(|| self.first_letter(run + 1)) {
                self.word.push(letter);
                return Ok(true);
            }
            self.sets.pop();
            self.options.pop();
        }
        Ok(false)
    }

    /// The first letter that can stand at the latest position, from the run `from` on.
    fn first_letter(&self, from: u32) -> Option<(u32, char)> {
        let first_run = |&symbol: &u32| {
            let runs = &self.letters.runs_of[symbol as usize];
            runs.get(runs.partition_point(|&run| run < from))
        };
        let &run = self.options.last().iter().filter_map(first_run).min()?;
        Some((run, self.letters.runs[run as usize].first))
    }

    /// Adds the first letter that keeps the word on its way to a final state.
    fn extend(&mut self) -> Result<()> {
        let remaining = self.layers.len() - 1 - self.word.len();
        let states = &mut self.scratch;
        match self.word.last() {
            Some(&(run, _)) => {
                self.forward.step(self.sets.last(), self.letters.runs[run as usize].symbol, states);
            }
            None => self.forward.start(states),
        }
        self.meter.tick(8 * states.len())?;
        states.retain(|state| self.layers.get(remaining).binary_search(state).is_ok());
        self.sets.push(states, &mut self.meter)?;

        let (edges, goal) = (&self.forward.nfa().edges, self.layers.get(remaining - 1));
        let moves = self.sets.last().iter().flat_map(|&state| edges.row(state));
        let symbols = &mut self.scratch;
        symbols.clear();
        let mut work = 0;
        let moves = moves.inspect(|_| work += 8);
        symbols.extend(moves.filter(|(_, to)| goal.binary_search(to).is_ok()).map(|(a, _)| a));
        self.meter.tick(work)?;
        symbols.sort_unstable();
        symbols.dedup();
        self.options.push(symbols, &mut self.meter)?;
        let letter = self.first_letter(0).expect("a state of a layer leads into the one below");
        self.meter.push(&mut self.word, letter)
    }

    /// Begins the next length that has a word, if there is one.
    fn next_length(&mut self) -> Result<bool> {
        while let Some(length) = self.pending.next() {
            if self.build_layers(length)? {
                return Ok(true);
            }
            if !self.pending.is_empty() {
                let Some(next) = self.scout_past(length)? else { break };
                self.pending = next..=*self.pending.end();
            }
        }
        self.finish();
        Ok(false)
    }

    /// Tells whether a word has `length` symbols. A state is left out of a layer where no prefix
    /// has the length to reach it, which keeps the layers of long chains small.
    fn build_layers(&mut self, length: usize) -> Result<bool> {
        self.layers.clear();
        let states = &mut self.scratch;
        for position in (0..=length).rev() {
            if position == length {
                self.backward.start(states);
            } else {
                self.meter.tick(self.backward.step_any(self.layers.last(), states))?;
            }
            self.meter.tick(8 * states.len() + 8)?;
            states.retain(|&state| self.lengths.allow(state, position));
            if states.is_empty() {
                return Ok(false);
            }
            states.sort_unstable();
            self.layers.push(states, &mut self.meter)?;
        }
        Ok(true)
    }

    /// The least length of a word that is longer than `length`.
    fn scout_past(&mut self, length: usize) -> Result<Option<usize>> {
        let (reached, states) = &mut self.scout;
        while !states.is_empty() {
            if *reached > length && self.forward.accepts(states) {
                return Ok(Some(*reached));
            }
            self.meter.tick(4 * states.len() + self.forward.step_any(states, &mut self.scratch))?;
            std::mem::swap(states, &mut self.scratch);
            *reached += 1;
        }
        Ok(None)
    }

    fn finish(&mut self) {
        self.word.clear();
        self.pending.nth(usize::MAX);
    }
}

impl Iterator for Words {
    type Item = Result<Word>;

    fn next(&mut self) -> Option<Result<Word>> {
        self.advance().inspect_err(|_| self.finish()).transpose()
    }
}

impl FusedIterator for Words {}

/// A stack of lists, in one array.
#[derive(Debug, Default)]
struct Stack {
    items: Vec<u32>,
    starts: Vec<usize>,
}

impl Stack {
    fn len(&self) -> usize {
        self.starts.len()
    }

    fn get(&self, index: usize) -> &[u32] {
        let end = self.starts.get(index + 1).map_or(self.items.len(), |&end| end);
        &self.items[self.starts[index]..end]
    }

    fn last(&self) -> &[u32] {
        self.get(self.len() - 1)
    }

    fn push(&mut self, list: &[u32], meter: &mut Meter) -> Result<()> {
        meter.reserve(&mut self.items, list.len())?;
        meter.push(&mut self.starts, self.items.len())?;
        self.items.extend(list);
        Ok(())
    }

    fn pop(&mut self) {
        self.items.truncate(self.starts.pop().unwrap_or(0));
    }

    fn clear(&mut self) {
        self.items.clear();
        self.starts.clear();
    }
}
