//! The edges of a set of states, grouped by symbol with a counting sort.

use super::{View, Work};
use crate::Result;

#[derive(Default)]
pub(in crate::compare) struct Successors {
    /// The symbols that have an edge, ascending.
    symbols: Vec<u32>,
    /// Where the targets of each of those begin, and then where the last ones end.
    bounds: Vec<usize>,
    targets: Vec<u32>,
    /// A counter for each symbol of the alphabet; all zero between calls.
    places: Vec<usize>,
    edge_symbols: Vec<u32>,
    edge_targets: Vec<u32>,
}

impl Successors {
    pub fn symbols(&self) -> &[u32] {
        &self.symbols
    }

    /// The targets on the symbol at `index` in [`Self::symbols`], in no order and with repeats.
    #[inline]
    pub fn targets(&self, index: usize) -> &[u32] {
        &self.targets[self.bounds[index]..self.bounds[index + 1]]
    }

    pub fn gather(
        &mut self,
        view: &mut (impl View + ?Sized),
        states: &[u32],
        work: &mut Work,
    ) -> Result<()> {
        self.symbols.clear();
        self.bounds.clear();
        self.bounds.push(0);
        self.targets.clear();
        if let [state] = *states {
            let row = view.row(state, work)?;
            work.meter.reserve(&mut self.targets, row.targets.len())?;
            self.targets.extend_from_slice(row.targets);
            let mut end = 0;
            for run in row.symbols.chunk_by(|a, b| a == b) {
                end += run.len();
                self.symbols.push(run[0]);
                self.bounds.push(end);
            }
            return work.spend(8 + 2 * end);
        }
        self.edge_symbols.clear();
        self.edge_targets.clear();
        let mut last_symbol = 0;
        for &state in states {
            let row = view.row(state, work)?;
            work.meter.reserve(&mut self.edge_symbols, row.symbols.len())?;
            work.meter.reserve(&mut self.edge_targets, row.symbols.len())?;
            self.edge_symbols.extend_from_slice(row.symbols);
            self.edge_targets.extend_from_slice(row.targets);
            last_symbol = row.symbols.last().map_or(last_symbol, |&last| last_symbol.max(last));
        }
        work.extend_to(&mut self.places, last_symbol, 0)?;
        work.meter.reserve(&mut self.targets, self.edge_targets.len())?;
        self.sort_edges();
        work.spend(8 * states.len() + 4 * self.targets.len())
    }

    fn sort_edges(&mut self) {
        for &symbol in &self.edge_symbols {
            if self.places[symbol as usize] == 0 {
                self.symbols.push(symbol);
            }
            self.places[symbol as usize] += 1;
        }
        self.symbols.sort_unstable();
        let mut end = 0;
        for &symbol in &self.symbols {
            end += std::mem::replace(&mut self.places[symbol as usize], end);
            self.bounds.push(end);
        }
        self.targets.resize(end, 0);
        for (&symbol, &to) in self.edge_symbols.iter().zip(&self.edge_targets) {
            self.targets[self.places[symbol as usize]] = to;
            self.places[symbol as usize] += 1;
        }
        for &symbol in &self.symbols {
            self.places[symbol as usize] = 0;
        }
    }
}
