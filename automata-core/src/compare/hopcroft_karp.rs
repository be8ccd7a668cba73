//! Equivalence of two deterministic views (Hopcroft and Karp, 1971).
//!
//! Assume that the starts are equivalent, and so their successors, keeping the assumptions in a
//! union-find. A pair that is already joined is skipped: a word that told it apart would tell an
//! earlier pair apart too. So breadth-first order finds the first difference in shortlex order,
//! after fewer pairs than there are states, in almost linear time. An NFA or a regex is
//! determinised only as far as the search goes.

use super::views::{Deterministic, Operand, Row, Work};
use super::witness::{Difference, Side};
use crate::ids::NONE;
use crate::scheduler::Task;
use crate::{Limits, Result};

/// A state of each side, `NONE` after a missing edge, and the last step of the way to them.
#[derive(Clone, Copy)]
struct Pair {
    states: [u32; 2],
    parent: u32,
    symbol: u32,
}

pub(super) struct HopcroftKarp<'a> {
    views: [Box<dyn Deterministic + 'a>; 2],
    classes: UnionFind,
    pairs: Vec<Pair>,
    next: usize,
    work: Work,
    _operands: [Operand<'a>; 2],
}

impl<'a> HopcroftKarp<'a> {
    pub fn new(operands: &[Operand<'a>; 2], limits: &Limits) -> Result<Self> {
        let mut work = Work::new(limits);
        let views = [operands[0].subsets(&mut work)?, operands[1].subsets(&mut work)?];
        let (mut classes, states) =
            (UnionFind::default(), views.each_ref().map(|view| view.start()));
        classes.join(states, &mut work)?;
        let pairs = vec![Pair { states, parent: NONE, symbol: NONE }];
        Ok(Self { views, classes, pairs, next: 0, work, _operands: operands.clone() })
    }

    fn add_successors(&mut self, states: [u32; 2]) -> Result<()> {
        let Self { views, work, .. } = self;
        let mut rows = [Row::default(); 2];
        for ((row, view), state) in rows.iter_mut().zip(views).zip(states) {
            if state != NONE {
                *row = view.row(state, work)?;
                work.spend(16 + 8 * row.symbols.len())?;
            }
        }
        let mut previous = [NONE; 2];
        while let Some(&symbol) = rows.iter().filter_map(|row| row.symbols.first()).min() {
            let states = rows.each_mut().map(|row| row.take(symbol).first().map_or(NONE, |&to| to));
            if std::mem::replace(&mut previous, states) != states
                && self.classes.join(states, work)?
            {
                work.meter
                    .push(&mut self.pairs, Pair { states, parent: self.next as u32, symbol })?;
            }
        }
        Ok(())
    }

    fn word_of(&self, last: usize) -> Vec<u32> {
        let parent = |pair: &&Pair| self.pairs.get(pair.parent as usize);
        let path = std::iter::successors(self.pairs.get(last), parent);
        let mut word: Vec<u32> = path.map(|pair| pair.symbol).filter(|&a| a != NONE).collect();
        word.reverse();
        word
    }
}

impl Task for HopcroftKarp<'_> {
    type Output = Option<Difference>;

    fn step(&mut self) -> Result<Option<Self::Output>> {
        let end = self.work.done + self.work.turn();
        while self.work.done < end {
            let Some(&Pair { states, .. }) = self.pairs.get(self.next) else {
                return Ok(Some(None));
            };
            let accepts =
                |side: usize| states[side] != NONE && self.views[side].is_final(states[side]);
            if accepts(0) != accepts(1) {
                let side = if accepts(0) { Side::First } else { Side::Second };
                return Ok(Some(Some((self.word_of(self.next), side))));
            }
            self.add_successors(states)?;
            self.next += 1;
        }
        Ok(None)
    }
}

/// Disjoint sets of the states of both sides, with union by rank and path halving. Member 0 is the
/// dead state, and then the sides alternate.
#[derive(Default)]
struct UnionFind {
    parents: Vec<usize>,
    ranks: Vec<u8>,
}

impl UnionFind {
    fn find(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    /// Joins the sets of a state of each side, and tells whether they were apart.
    fn join(&mut self, states: [u32; 2], work: &mut Work) -> Result<bool> {
        let member = |side: usize| {
            if states[side] == NONE { 0 } else { 1 + side + 2 * states[side] as usize }
        };
        let (a, b, known) = (member(0), member(1), self.parents.len());
        if a.max(b) >= known {
            let size = a.max(b) + 64;
            work.meter.reserve(&mut self.parents, size - known)?;
            work.meter.reserve(&mut self.ranks, size - known)?;
            self.parents.extend(known..size);
            self.ranks.resize(size, 0);
        }
        let (a, b) = (self.find(a), self.find(b));
        if a == b {
            return Ok(false);
        }
        let (low, high) = if self.ranks[a] < self.ranks[b] { (a, b) } else { (b, a) };
        self.parents[low] = high;
        self.ranks[high] += u8::from(self.ranks[low] == self.ranks[high]);
        Ok(true)
    }
}
