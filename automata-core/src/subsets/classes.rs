//! Symbol classes: symbols with the same edges everywhere need only one column between them.
//!
//! Columns are grouped by an order-free hash of their edges, and each group is then confirmed
//! edge by edge. O(edges + symbols).

use std::collections::HashMap;
use std::sync::Arc;

use crate::adjacency::EdgeList;
use crate::dfa::rows::Rows;
use crate::interner::mix;
use crate::{Alphabet, Dfa, Limits, Meter, Nfa, Phase, Result};

/// The way back from an automaton over classes to one over the symbols.
pub(crate) struct Classes {
    alphabet: Alphabet,
    /// Classes are ordered by their first symbol. `None` if each symbol is alone.
    class_of: Option<Arc<[u32]>>,
}

impl Classes {
    /// The classes of `nfa`, and the same NFA with one symbol for each.
    pub fn of(nfa: &Nfa, limits: &Limits) -> Result<(Self, Nfa)> {
        let mut meter = limits.unreported().meter(Phase::Determinization);
        meter.charge(nfa.heap_size() + 64 * nfa.alphabet.len())?;
        let mut columns = vec![(0u64, 0u32); nfa.alphabet.len()];
        nfa.edges.iter().for_each(|(from, symbol, to)| {
            let (sum, count) = &mut columns[symbol as usize];
            *sum = sum.wrapping_add(mix(mix(!(u64::from(from) << 32 | u64::from(to)))));
            *count += 1;
        });
        let (mut numbers, mut firsts) = (HashMap::with_capacity(columns.len()), Vec::new());
        let mut class = |(symbol, column)| {
            *numbers.entry(column).or_insert_with(|| {
                firsts.push(symbol);
                firsts.len() as u32 - 1
            })
        };
        let class_of: Arc<[u32]> = (0u32..).zip(columns).map(&mut class).collect();

        let alphabet = nfa.alphabet.clone();
        if firsts.len() < alphabet.len()
            && let Some(edges) = confirmed_edges(nfa, &class_of, &firsts, &mut meter)?
        {
            let edges = edges.finish(nfa.states, &mut meter)?;
            let merged = Nfa {
                alphabet: Alphabet::numbered(firsts.len(), meter.limits())?,
                edges,
                ..nfa.clone()
            };
            return Ok((Self { alphabet, class_of: Some(class_of) }, merged));
        }
        Ok((Self { alphabet, class_of: None }, nfa.clone()))
    }

    /// `dfa`, which is over the classes, over the symbols.
    pub fn restore(&self, mut dfa: Dfa, limits: &Limits) -> Result<Dfa> {
        dfa.alphabet = self.alphabet.clone();
        let Some(class_of) = &self.class_of else { return Ok(dfa) };
        let Rows::Sparse { width, edges, sink } = &dfa.rows else {
            return Ok(Dfa { columns: Some(class_of.clone()), ..dfa });
        };
        let mut meter = limits.unreported().meter(Phase::Determinization);
        meter.charge(dfa.heap_size())?;
        let mut members = vec![Vec::new(); *width];
        (0..)
            .zip(class_of.iter())
            .for_each(|(symbol, &class)| members[class as usize].push(symbol));
        let spelled_out: usize =
            edges.symbols.iter().map(|&class| members[class as usize].len()).sum();
        if 2 * spelled_out >= dfa.states * width {
            let rows = Rows::table(dfa.states, *width, edges, *sink, &mut meter)?;
            return Ok(Dfa { rows, columns: Some(class_of.clone()), ..dfa });
        }
        let mut list = EdgeList::default();
        for (from, class, to) in edges.iter() {
            members[class as usize]
                .iter()
                .try_for_each(|&symbol| list.push(from, symbol, to, &mut meter))?;
        }
        let rows = Rows::Sparse {
            width: class_of.len(),
            edges: list.finish(dfa.states, &mut meter)?,
            sink: *sink,
        };
        Ok(Dfa { rows, ..dfa })
    }
}

/// The edges on each class's first symbol, if every other edge has its twin among them. The
/// columns of a class are equally long, so they are then equal.
fn confirmed_edges(
    nfa: &Nfa,
    class_of: &[u32],
    firsts: &[u32],
    meter: &mut Meter,
) -> Result<Option<EdgeList>> {
    let mut edges = EdgeList::default();
    let mut latest: Vec<(u32, &[u32])> = vec![(0, &[]); firsts.len()];
    for from in 0..nfa.states as u32 {
        let mut targets = nfa.edges.neighbours(from);
        meter.tick(targets.len() + 1)?;
        for run in nfa.edges.symbols[nfa.edges.range(from)].chunk_by(|a, b| a == b) {
            let (class, own) = (class_of[run[0] as usize], &targets[..run.len()]);
            targets = &targets[run.len()..];
            let first = &mut latest[class as usize];
            if firsts[class as usize] == run[0] {
                *first = (from, own);
                own.iter().try_for_each(|&to| edges.push(from, class, to, meter))?;
            } else if first.0 != from || !first.1.iter().eq(own) {
                return Ok(None);
            }
        }
    }
    Ok(Some(edges))
}
