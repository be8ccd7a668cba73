//! Labelled edges in flat arrays, sorted by source, symbol and target.

use std::ops::Range;
use std::sync::Arc;

use crate::{Limit, Meter, Result};

/// The edges of every state. The arrays are shared, so that an NFA that happens to be
/// deterministic becomes a DFA without a copy: when it is complete, `targets` is its table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Adjacency {
    /// The edges of state `s` are `offsets[s]..offsets[s + 1]`. Empty if there are no edges at all.
    pub offsets: Arc<Vec<u32>>,
    pub symbols: Arc<Vec<u32>>,
    pub targets: Arc<Vec<u32>>,
}

impl Adjacency {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.targets.len()
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.targets.is_empty()
    }

    #[inline(always)]
    pub fn range(&self, state: u32) -> Range<usize> {
        match self.offsets.get(state as usize..(state as usize).wrapping_add(2)) {
            Some(&[start, end]) => start as usize..end as usize,
            _ => 0..0,
        }
    }

    /// The symbol and target of each edge of `state`.
    #[inline(always)]
    pub fn row(&self, state: u32) -> impl ExactSizeIterator<Item = (u32, u32)> + Clone + '_ {
        let range = self.range(state);
        self.symbols[range.clone()].iter().copied().zip(self.targets[range].iter().copied())
    }

    /// The targets of `state` on any symbol.
    #[inline(always)]
    pub fn neighbours(&self, state: u32) -> &[u32] {
        &self.targets[self.range(state)]
    }

    /// The targets of `state` on `symbol`.
    #[inline]
    pub fn targets_on(&self, state: u32, symbol: u32) -> &[u32] {
        let range = self.range(state);
        let symbols = &self.symbols[range.clone()];
        let first = symbols.partition_point(|&other| other < symbol);
        let count = symbols[first..].iter().take_while(|&&other| other == symbol).count();
        &self.targets[range][first..first + count]
    }

    /// Source, symbol and target of every edge.
    pub fn iter(&self) -> impl Iterator<Item = (u32, u32, u32)> + Clone + '_ {
        let states = 0..self.offsets.len().saturating_sub(1) as u32;
        states.flat_map(|from| self.row(from).map(move |(symbol, to)| (from, symbol, to)))
    }

    /// Whether no state has two edges on one symbol.
    pub fn is_deterministic(&self) -> bool {
        symbols_ascend(&self.offsets, &self.symbols)
    }

    /// The same edges, turned round.
    pub fn reversed(&self, states: usize, meter: &mut Meter) -> Result<Self> {
        let edges = self.iter().map(|(from, symbol, to)| (to, symbol, from));
        EdgeList::grouped(states, self.len(), edges, meter)?.finish(states, meter)
    }

    pub fn heap_size(&self) -> usize {
        4 * (self.offsets.len() + 2 * self.len())
    }
}

/// Whether the symbols rise strictly within each row: they then fail to rise only where a row
/// begins. Counting both takes no branch on the length of a row, which could not be predicted.
fn symbols_ascend(offsets: &[u32], symbols: &[u32]) -> bool {
    let Some(later) = symbols.get(1..) else { return true };
    let falls: u32 = symbols.iter().zip(later).map(|(a, b)| u32::from(a >= b)).sum();
    let falls_between = offsets.iter().zip(&offsets[1..]).map(|(&start, &end)| {
        let first = (start as usize).min(later.len());
        u32::from(
            (0 < start) & (start < end) & (symbols[first.saturating_sub(1)] >= symbols[first]),
        )
    });
    falls == falls_between.sum()
}

/// Collects edges in any order, with repeats. While they arrive by ascending source, as in most
/// files and from most algorithms, they go straight to their final place.
#[derive(Debug, Default)]
pub(crate) struct EdgeList {
    /// Where each source up to the latest begins; unused once `sources` is.
    offsets: Vec<u32>,
    /// The source of each edge, kept only after one has come out of order.
    sources: Vec<u32>,
    symbols: Vec<u32>,
    targets: Vec<u32>,
}

impl EdgeList {
    pub fn len(&self) -> usize {
        self.targets.len()
    }

    #[inline(always)]
    pub fn push(&mut self, from: u32, symbol: u32, to: u32, meter: &mut Meter) -> Result<()> {
        if self.targets.len() == self.targets.capacity() {
            self.reserve(4, meter)?;
        }
        self.note_source(from, self.len(), meter)?;
        self.symbols.push(symbol);
        self.targets.push(to);
        Ok(())
    }

    /// Many edges at once, an array at a time.
    #[inline]
    pub fn extend(
        &mut self,
        edges: impl ExactSizeIterator<Item = (u32, u32, u32)> + Clone,
        meter: &mut Meter,
    ) -> Result<()> {
        if self.targets.capacity() - self.len() < edges.len() {
            self.reserve(edges.len(), meter)?;
        }
        let sources = edges.clone().map(|(from, ..)| from);
        let (latest, is_in_order) = sources.clone().fold(
            (self.offsets.len().saturating_sub(1) as u32, self.sources.is_empty()),
            |(latest, is_in_order), from| (from, is_in_order & (latest <= from)),
        );
        if is_in_order && edges.len() > 0 {
            self.note_ascending(sources, latest, meter)?;
        } else {
            for (index, from) in (self.len()..).zip(sources) {
                self.note_source(from, index, meter).inspect_err(|_| self.forget_unadded())?;
            }
        }
        self.symbols.extend(edges.clone().map(|(_, symbol, _)| symbol));
        self.targets.extend(edges.map(|(.., to)| to));
        Ok(())
    }

    /// Records the sources of the next edges, which go on from the latest up to `last`, without a
    /// branch on whether each is new.
    #[inline]
    fn note_ascending(
        &mut self,
        sources: impl Iterator<Item = u32>,
        last: u32,
        meter: &mut Meter,
    ) -> Result<()> {
        let (known, mut end) = (self.offsets.len(), self.len() as u32);
        meter.reserve(&mut self.offsets, last as usize + 2 - known)?;
        self.offsets.resize(last as usize + 2, end);
        for from in sources {
            end += 1;
            self.offsets[from as usize + 1] = end;
        }
        self.offsets.pop();
        // A state without edges begins where the one before it ends.
        self.offsets[known..].iter_mut().fold(0, |start, offset| {
            *offset = start.max(*offset);
            *offset
        });
        Ok(())
    }

    /// Takes back the sources that were noted for edges that were then not added.
    #[cold]
    fn forget_unadded(&mut self) {
        let count = self.len();
        self.sources.truncate(count);
        self.offsets.retain(|&offset| offset as usize <= count);
    }

    /// Records that the edge with this `index`, which is the next, leaves `from`.
    #[inline(always)]
    fn note_source(&mut self, from: u32, index: usize, meter: &mut Meter) -> Result<()> {
        if from as usize + 1 == self.offsets.len() {
            Ok(())
        } else if from as usize == self.offsets.len() && self.sources.is_empty() {
            meter.push(&mut self.offsets, index as u32)
        } else {
            self.jump_to(from, index, meter)
        }
    }

    #[cold]
    pub fn reserve(&mut self, additional: usize, meter: &mut Meter) -> Result<()> {
        meter.reserve(&mut self.targets, additional)?;
        if self.targets.capacity() > u32::MAX as usize {
            return Err(meter.stop(Limit::Capacity, "edges are numbered in 32 bits"));
        }
        meter.reserve(&mut self.symbols, self.targets.capacity() - self.targets.len())
    }

    #[inline]
    fn jump_to(&mut self, from: u32, edges: usize, meter: &mut Meter) -> Result<()> {
        if self.sources.is_empty() {
            if let Some(skipped) = (from as usize).checked_sub(self.offsets.len()) {
                meter.reserve(&mut self.offsets, skipped + 1)?;
                self.offsets.resize(from as usize + 1, edges as u32);
                return Ok(());
            }
            meter.reserve(&mut self.sources, edges)?;
            for (source, &end) in (0..).zip(self.offsets[1..].iter().chain([&(edges as u32)])) {
                self.sources.resize(end as usize, source);
            }
            meter.free(std::mem::take(&mut self.offsets));
        }
        meter.push(&mut self.sources, from)
    }

    /// Counting sort of `count` edges by source.
    fn grouped(
        states: usize,
        count: usize,
        edges: impl Iterator<Item = (u32, u32, u32)> + Clone,
        meter: &mut Meter,
    ) -> Result<Self> {
        let mut offsets = meter.filled(states + 2, 0u32)?;
        edges.clone().for_each(|(from, ..)| offsets[from as usize + 2] += 1);
        (2..offsets.len()).for_each(|index| offsets[index] += offsets[index - 1]);
        let (mut symbols, mut targets) = (meter.filled(count, 0)?, meter.filled(count, 0)?);
        edges.for_each(|(from, symbol, to)| {
            let next = &mut offsets[from as usize + 1];
            (symbols[*next as usize], targets[*next as usize]) = (symbol, to);
            *next += 1;
        });
        offsets.truncate(states);
        Ok(Self { offsets, sources: Vec::new(), symbols, targets })
    }

    /// Sorts the edges and drops repeats. Every source is below `states`.
    pub fn finish(mut self, states: usize, meter: &mut Meter) -> Result<Adjacency> {
        let count = self.len();
        if count == 0 {
            return Ok(Adjacency::default());
        }
        if !self.sources.is_empty() {
            let edges = self.sources.iter().zip(&self.symbols).zip(&self.targets);
            let grouped =
                Self::grouped(states, count, edges.map(|((&p, &a), &q)| (p, a, q)), meter)?;
            let old = std::mem::replace(&mut self, grouped);
            [old.sources, old.symbols, old.targets].into_iter().for_each(|array| meter.free(array));
        }
        let Self { mut offsets, mut symbols, mut targets, .. } = self;
        let missing = states + 1 - offsets.len();
        meter.reserve(&mut offsets, missing)?;
        offsets.resize(states + 1, count as u32);

        let mut row: Vec<u64> = Vec::new();
        let (first_unsorted, mut kept) =
            if symbols_ascend(&offsets, &symbols) { (states, count) } else { (0, 0) };
        for state in first_unsorted..states {
            let range = offsets[state] as usize..offsets[state + 1] as usize;
            meter.tick(range.len() + 1)?;
            offsets[state] = kept as u32;
            let keys = symbols[range.clone()].iter().zip(&targets[range.clone()]);
            let keys = keys.map(|(&symbol, &to)| u64::from(symbol) << 32 | u64::from(to));
            if kept == range.start && keys.clone().is_sorted_by(|a, b| a < b) {
                kept = range.end;
                continue;
            }
            row.clear();
            meter.reserve(&mut row, range.len())?;
            row.extend(keys);
            row.sort_unstable();
            row.dedup();
            for key in &row {
                (symbols[kept], targets[kept]) = ((key >> 32) as u32, *key as u32);
                kept += 1;
            }
        }
        meter.free(row);
        offsets[states] = kept as u32;
        symbols.truncate(kept);
        targets.truncate(kept);
        Ok(Adjacency { offsets: offsets.into(), symbols: symbols.into(), targets: targets.into() })
    }
}
