//! Successors of subsets kept as sorted lists of states: the cost follows the edges taken, not
//! the size of the NFA or its alphabet. ε-edges are followed afresh, so no closure is stored.

use crate::{Meter, Nfa, Result, bits};

/// The scratch space of one thread.
#[derive(Default)]
pub(super) struct ListSuccessors {
    by_symbol: Vec<Vec<u32>>,
    symbols: Vec<u32>,
    closure: Vec<u32>,
    seen: Vec<u32>,
}

impl ListSuccessors {
    /// Gives `emit` each symbol that has a successor, in order, with that successor; and the first
    /// symbol that has none, with the empty list. Returns the steps taken.
    #[inline]
    pub fn expand(
        &mut self,
        nfa: &Nfa,
        subset: &[u32],
        meter: &mut Meter,
        mut emit: impl FnMut(u32, &[u32], &mut Meter) -> Result<()>,
    ) -> Result<usize> {
        let width = nfa.alphabet.len();
        if self.by_symbol.len() != width {
            meter.charge(if nfa.has_epsilon() { 8 * nfa.states } else { 0 })?;
            self.by_symbol = meter.filled(width, Vec::new())?;
            self.seen = meter.filled(bits::words_for(nfa.states), 0)?;
        }
        let mut work = 16 + subset.len();
        for &state in subset {
            for (symbol, to) in nfa.edges.row(state) {
                let targets = &mut self.by_symbol[symbol as usize];
                if targets.is_empty() {
                    self.symbols.push(symbol);
                }
                meter.push(targets, to)?;
            }
        }
        self.symbols.sort_unstable();
        let first_missing =
            (0..).zip(&self.symbols).take_while(|(index, symbol)| index == *symbol).count();
        if first_missing < width {
            self.symbols.insert(first_missing, first_missing as u32);
        }
        for symbol in self.symbols.drain(..) {
            let targets = &mut self.by_symbol[symbol as usize];
            work += 16 + 4 * targets.len();
            if nfa.has_epsilon() {
                self.closure.clear();
                self.closure.append(targets);
                nfa.close(&mut self.closure, &mut self.seen);
                self.closure.sort_unstable();
                work += 8 * self.closure.len();
                emit(symbol, &self.closure, meter)?;
                continue;
            }
            if !targets.is_sorted_by(|a, b| a < b) {
                targets.sort_unstable();
                targets.dedup();
            }
            emit(symbol, targets, meter)?;
            targets.clear();
        }
        Ok(work)
    }
}
