//! The edges of one state, and a store for those that were worked out.

use super::Work;
use crate::ids::NONE;
use crate::{Alphabet, Result, Symbol};

/// The edges of a state, by symbol.
#[derive(Clone, Copy, Default)]
pub(in crate::compare) struct Row<'a> {
    pub symbols: &'a [u32],
    pub targets: &'a [u32],
}

impl<'a> Row<'a> {
    /// The targets on `symbol`. Those edges and all before them are dropped from the row.
    #[inline]
    pub fn take(&mut self, symbol: u32) -> &'a [u32] {
        let first = match self.symbols {
            [next, ..] if *next >= symbol => 0,
            [_, next, ..] if *next >= symbol => 1,
            symbols => symbols.partition_point(|&other| other < symbol),
        };
        let end =
            first + self.symbols[first..].iter().take_while(|&&other| other == symbol).count();
        let taken = &self.targets[first..end];
        *self = Self { symbols: &self.symbols[end..], targets: &self.targets[end..] };
        taken
    }

    /// Appends the first target on each of `symbols`, which ascend, or `NONE`.
    pub fn look_up(mut self, symbols: &[u32], targets: &mut Vec<u32>) {
        targets
            .extend(symbols.iter().map(|&symbol| self.take(symbol).first().map_or(NONE, |&to| to)));
    }
}

/// The rows of some states, one after another.
#[derive(Default)]
pub(super) struct Rows {
    spans: Vec<Option<(usize, usize)>>,
    symbols: Vec<u32>,
    targets: Vec<u32>,
}

impl Rows {
    #[inline]
    pub fn has(&self, state: u32) -> bool {
        matches!(self.spans.get(state as usize), Some(Some(_)))
    }

    /// The row of `state`, which has been added.
    #[inline]
    pub fn get(&self, state: u32) -> Row<'_> {
        debug_assert!(self.has(state));
        let (start, end) = self.spans[state as usize].unwrap_or_default();
        Row { symbols: &self.symbols[start..end], targets: &self.targets[start..end] }
    }

    /// Adds the row of `state`, from symbols and targets in order.
    pub fn add(&mut self, state: u32, edges: &[(u32, u32)], work: &mut Work) -> Result<()> {
        work.extend_to(&mut self.spans, state, None)?;
        work.meter.reserve(&mut self.symbols, edges.len())?;
        work.meter.reserve(&mut self.targets, edges.len())?;
        self.spans[state as usize] = Some((self.symbols.len(), self.symbols.len() + edges.len()));
        self.symbols.extend(edges.iter().map(|edge| edge.0));
        self.targets.extend(edges.iter().map(|edge| edge.1));
        work.spend(16 + 2 * edges.len())
    }
}

/// The symbols of the question that each symbol of an automaton stands for, where they differ.
pub(super) enum Spelling {
    /// One symbol each, or `NONE`. Small questions would spend most of their time making lists.
    Renumbered(Vec<u32>),
    Split(Vec<Vec<Symbol>>),
}

impl Spelling {
    pub fn between(own: &Alphabet, joint: &Alphabet, work: &mut Work) -> Result<Option<Self>> {
        if own == joint {
            return Ok(None);
        }
        work.meter.charge(own.heap_size() + 4 * joint.len())?;
        if own.is_atomic() {
            work.spend(8 * own.len())?;
            return Ok(Some(Self::Renumbered(own.numbers_in(joint))));
        }
        work.spend(64 * own.len())?;
        Ok(Some(Self::Split(own.spelled_in(joint, work.meter.limits())?)))
    }

    /// Sets `into` to `edges` in the symbols of the question, in order.
    pub fn translate(
        &self,
        edges: impl Iterator<Item = (u32, u32)>,
        into: &mut Vec<(u32, u32)>,
        work: &mut Work,
    ) -> Result<()> {
        into.clear();
        for (symbol, to) in edges {
            match self {
                Self::Renumbered(numbers) if numbers[symbol as usize] == NONE => {}
                Self::Renumbered(numbers) => {
                    work.meter.push(into, (numbers[symbol as usize], to))?
                }
                Self::Split(parts) => {
                    work.meter.reserve(into, parts[symbol as usize].len())?;
                    into.extend(parts[symbol as usize].iter().map(|part| (part.0, to)));
                }
            }
        }
        into.sort_unstable();
        work.spend(8 * into.len())
    }
}
