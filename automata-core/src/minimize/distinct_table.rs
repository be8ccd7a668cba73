//! The table-filling algorithm (Huffman, Moore; as in Hopcroft and Ullman).
//!
//! Round 0 marks each pair of a final and a non-final state. Round k marks the pairs that some
//! symbol takes to a pair marked in round k − 1, found by following edges backwards. Pairs never
//! marked are equivalent. O(symbols × n²) time and O(n²) memory.

use fixedbitset::FixedBitSet;

use crate::adjacency::EdgeList;
use crate::ids::NONE;
use crate::{Dfa, Limits, Partition, Phase, Result, StateId, Symbol};

/// Which pairs of states some word tells apart, and a shortest such word for each.
///
/// A pair is marked in the round that is the length of its [`word`](Self::word). A missing edge
/// counts as an edge to a dead state.
///
/// ```
/// use automata_core::classic::DistinctTable;
/// use automata_core::{Limits, Regex, StateId, Symbol};
///
/// let limits = Limits::new();
/// let table = DistinctTable::new(&Regex::parse("aaa*")?.minimize(&limits)?, &limits)?;
/// assert_eq!(table.word(StateId::new(0), StateId::new(1)), Some(vec![Symbol::new(0)]));
/// assert_eq!(table.partition().block_count(), 3);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "findequiv")]
pub struct DistinctTable {
    dfa: Dfa,
    /// By [`cell`]; one extra state, the last, stands for a missing edge.
    marked: FixedBitSet,
    /// The first symbol of each marked pair's word; `NONE` for the empty word.
    first_symbols: Vec<u32>,
    partition: Partition,
}

/// The place of a pair of different states in the triangle.
fn cell(p: u32, q: u32) -> usize {
    let (low, high) = (p.min(q) as usize, p.max(q) as usize);
    high * (high - 1) / 2 + low
}

fn step(dfa: &Dfa, state: u32, symbol: Symbol) -> u32 {
    dfa.target(StateId(state), symbol).map_or(dfa.states as u32, |to| to.0)
}

impl DistinctTable {
    /// Fills the table for all states of `dfa`, reachable or not.
    ///
    /// # Errors
    /// If a limit is reached, as it is for more than some tens of thousands of states.
    pub fn new(dfa: &Dfa, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Minimization);
        meter.set_method("distinct table");
        let dead = dfa.states as u32;
        let cells = dfa.states.saturating_mul(dfa.states + 1) / 2;
        meter.charge(dfa.heap_size() + cells / 8)?;
        let mut first_symbols = meter.filled(cells, NONE)?;
        let mut marked = FixedBitSet::with_capacity(cells);

        let mut incoming = EdgeList::default();
        for from in 0..=dead {
            dfa.alphabet.symbols().try_for_each(|symbol| {
                incoming.push(step(dfa, from, symbol), symbol.0, from, &mut meter)
            })?;
        }
        let incoming = incoming.finish(dfa.states + 1, &mut meter)?;

        let (mut round, mut previous) = (Vec::new(), Vec::new());
        for p in dfa.finals.iter() {
            meter.tick(dfa.states)?;
            for q in (0..=dead).filter(|&q| !dfa.is_final(StateId(q))) {
                marked.insert(cell(p.0, q));
                meter.push(&mut round, (p.0, q))?;
            }
        }
        while !round.is_empty() {
            std::mem::swap(&mut round, &mut previous);
            round.clear();
            // Symbols go in order, so that each word is the first of its length.
            for symbol in 0..dfa.alphabet.len() as u32 {
                for &(p, q) in &previous {
                    let others = incoming.targets_on(q, symbol);
                    meter.tick(4)?;
                    for &p in incoming.targets_on(p, symbol) {
                        meter.tick(others.len())?;
                        for &q in others.iter().filter(|&&q| !marked.put(cell(p, q))) {
                            first_symbols[cell(p, q)] = symbol;
                            meter.push(&mut round, (p, q))?;
                        }
                    }
                }
            }
        }
        let first_equal = |q| (0..q).find(|&p| !marked.contains(cell(p, q))).unwrap_or(q);
        let partition =
            Partition::from_keys((0..dead).map(first_equal).collect(), dfa.states, &mut meter)?;
        Ok(Self { dfa: dfa.clone(), marked, first_symbols, partition })
    }

    /// The shortest word, and the first of its length, that just one of `p` and `q` accepts;
    /// `None` if they are equivalent or out of range.
    pub fn word(&self, p: StateId, q: StateId) -> Option<Vec<Symbol>> {
        if p == q || p.max(q).index() >= self.dfa.states || !self.marked.contains(cell(p.0, q.0)) {
            return None;
        }
        let (mut p, mut q, mut word) = (p.0, q.0, Vec::new());
        while self.first_symbols[cell(p, q)] != NONE {
            let symbol = Symbol(self.first_symbols[cell(p, q)]);
            (p, q) = (step(&self.dfa, p, symbol), step(&self.dfa, q, symbol));
            word.push(symbol);
        }
        Some(word)
    }

    /// The blocks of equivalent states.
    pub fn partition(&self) -> &Partition {
        &self.partition
    }
}
