//! Intersecting one operand at a time, and minimising after each.
//!
//! The result so far is a minimal DFA without a dead state. Its product with the next operand
//! determinises that one only as far as the result reaches. Where the operands constrain each other
//! in few ways, the results stay small, though the product of all has exponentially many tuples.
//! Each step costs its product, and the last result gives the first of the shortest words.

use super::product::Product;
use super::search::{CommonWord, Order, Search};
use crate::adjacency::{Adjacency, EdgeList};
use crate::compare::views::{Deterministic, Operand, Work};
use crate::ids::NONE;
use crate::interner::Interner;
use crate::scheduler::Task;
use crate::{Dfa, Limits, Nfa, Result, StateId, StateSet};

/// The work of minimising and trimming a DFA, for each state and edge.
const MINIMIZING_EFFORT: usize = 32;

pub(in crate::compare) struct Stepwise<'a> {
    /// The result so far, then the operands that are not in it yet; the last comes first.
    operands: Vec<Operand<'a>>,
    product: Option<PairProduct<'a>>,
    /// The turns that minimising took in advance.
    debt: usize,
    limits: Limits,
}

impl<'a> Stepwise<'a> {
    /// There is at least one operand.
    pub fn new(mut operands: Vec<Operand<'a>>, limits: &Limits) -> Self {
        operands.reverse();
        Self { operands, product: None, debt: 0, limits: limits.clone() }
    }
}

impl Task for Stepwise<'_> {
    type Output = CommonWord;

    fn step(&mut self) -> Result<Option<CommonWord>> {
        let limits = &self.limits;
        if self.debt > 0 {
            self.debt -= 1;
            return Ok(None);
        }
        let product = match (&mut self.product, &self.operands[..]) {
            (Some(product), _) => product,
            (none, [.., next, result]) => none.insert(PairProduct::new([result, next], limits)?),
            (none, operands) => none.insert(PairProduct::new([&operands[0]; 2], limits)?),
        };
        if !product.step()? {
            return Ok(None);
        }
        let Some(product) = self.product.take() else { return Ok(None) };
        self.debt =
            MINIMIZING_EFFORT * (product.pairs.len() + product.edges.len()) / product.work.turn();
        let Some(dfa) = product.finish(&self.operands[0], limits)? else { return Ok(Some(None)) };
        let result = self.operands[0].with_dfa(dfa, limits)?;
        self.operands.truncate(self.operands.len().saturating_sub(2));
        if self.operands.is_empty() {
            let mut work = Work::new(limits);
            let factor = result.states(&mut work)?;
            return Search::new(Product::new(vec![factor], work), Order::Shortlex).run().map(Some);
        }
        self.operands.push(result);
        Ok(None)
    }
}

/// The reachable product of two deterministic views, with all its edges.
struct PairProduct<'a> {
    views: [Box<dyn Deterministic + 'a>; 2],
    pairs: Interner,
    next: u32,
    edges: EdgeList,
    finals: StateSet,
    targets: Vec<u32>,
    allowance: usize,
    work: Work,
}

impl<'a> PairProduct<'a> {
    fn new([first, second]: [&Operand<'a>; 2], limits: &Limits) -> Result<Self> {
        let mut work = Work::new(limits);
        let views = [first.subsets(&mut work)?, second.subsets(&mut work)?];
        let (mut pairs, starts) = (Interner::new(2), views.each_ref().map(|view| view.start()));
        if !starts.contains(&NONE) {
            pairs.intern(&starts, &mut work.meter)?;
        }
        let (edges, finals) = (EdgeList::default(), StateSet::new());
        Ok(Self { views, pairs, next: 0, edges, finals, targets: Vec::new(), allowance: 0, work })
    }

    /// Goes on for a while, and tells whether the product is whole.
    fn step(&mut self) -> Result<bool> {
        let Self { views: [first, second], pairs, targets, work, .. } = self;
        self.allowance += work.turn();
        while work.done < self.allowance && (self.next as usize) < pairs.len() {
            let (p, q) = (pairs.get(self.next)[0], pairs.get(self.next)[1]);
            if first.is_final(p) && second.is_final(q) {
                self.finals.insert(StateId(self.next));
            }
            let row = first.row(p, work)?;
            targets.clear();
            second.step(q, row.symbols, targets, work)?;
            for ((&symbol, &p), &q) in row.symbols.iter().zip(row.targets).zip(&*targets) {
                if q != NONE {
                    let to = pairs.intern(&[p, q], &mut work.meter)?;
                    self.edges.push(self.next, symbol, to, &mut work.meter)?;
                }
            }
            work.meter.admit_states(pairs.len())?;
            work.spend(32 + 24 * targets.len())?;
            self.next += 1;
        }
        Ok(self.next as usize == pairs.len())
    }

    /// Its minimal DFA without a dead state, over the alphabet of `like`; `None` if it is empty.
    fn finish(mut self, like: &Operand<'_>, limits: &Limits) -> Result<Option<Dfa>> {
        if self.finals.is_empty() {
            return Ok(None);
        }
        let (states, meter) = (self.pairs.len(), &mut self.work.meter);
        self.pairs.free(meter);
        let nfa = Nfa {
            alphabet: like.alphabet.clone(),
            states,
            starts: vec![0],
            finals: self.finals,
            edges: self.edges.finish(states, meter)?,
            epsilons: Adjacency::default(),
        };
        nfa.minimize(limits)?.trim(limits).map(Some)
    }
}
