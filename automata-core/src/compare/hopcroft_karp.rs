//! Equivalence of two DFAs (Hopcroft and Karp, 1971).
//!
//! Assume that the starts are equivalent, and so their successors, keeping the assumptions in a
//! union-find. A pair that is already joined is skipped: a word that told it apart would tell an
//! earlier pair apart too. So breadth-first order finds the first difference in shortlex order,
//! after fewer pairs than there are states, in almost linear time.

use super::{Difference, Side};
use crate::ids::NONE;
use crate::{Meter, Nfa, Result, StateId};

/// A state of each side, `NONE` after a missing edge, and the last step of the way to them.
#[derive(Clone, Copy)]
struct Pair {
    states: (u32, u32),
    parent: u32,
    symbol: u32,
}

/// Both automata are deterministic, perhaps partial, and have one alphabet.
pub(super) fn difference(a: &Nfa, b: &Nfa, meter: &mut Meter) -> Result<Option<Difference>> {
    // Member 0 is the dead state that missing edges lead to.
    let mut classes = UnionFind::new(1 + a.states + b.states, meter)?;
    let member = |state: u32, offset| if state == NONE { 0 } else { 1 + offset + state as usize };
    let mut join = |(p, q)| classes.join(member(p, 0), member(q, a.states));

    let starts = (a.starts[0], b.starts[0]);
    join(starts);
    let mut pairs = vec![Pair { states: starts, parent: NONE, symbol: NONE }];
    let mut next = 0;
    while let Some(&Pair { states: (p, q), .. }) = pairs.get(next) {
        if a.is_final(StateId(p)) != b.is_final(StateId(q)) {
            let side = if a.is_final(StateId(p)) { Side::First } else { Side::Second };
            return Ok(Some((word_of(&pairs, next), side)));
        }
        let (mut left, mut right) = (a.edges.row(p).peekable(), b.edges.row(q).peekable());
        meter.tick(4 * (1 + left.len() + right.len()))?;
        while let Some(&(symbol, _)) = left.peek().into_iter().chain(right.peek()).min() {
            let target = |edge: Option<(u32, u32)>| edge.map_or(NONE, |(_, to)| to);
            let is_due = |edge: &(u32, u32)| edge.0 == symbol;
            let states = (target(left.next_if(is_due)), target(right.next_if(is_due)));
            if join(states) {
                meter.push(&mut pairs, Pair { states, parent: next as u32, symbol })?;
            }
        }
        next += 1;
    }
    Ok(None)
}

fn word_of(pairs: &[Pair], last: usize) -> Vec<u32> {
    let path = std::iter::successors(pairs.get(last), |pair| pairs.get(pair.parent as usize));
    let mut word: Vec<u32> = path.map(|pair| pair.symbol).filter(|&a| a != NONE).collect();
    word.reverse();
    word
}

/// Disjoint sets, with union by rank and path halving.
struct UnionFind {
    parents: Vec<usize>,
    ranks: Vec<u8>,
}

impl UnionFind {
    fn new(size: usize, meter: &mut Meter) -> Result<Self> {
        let mut parents = meter.with_capacity(size)?;
        parents.extend(0..size);
        Ok(Self { parents, ranks: meter.filled(size, 0)? })
    }

    fn find(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    /// Joins two sets, and tells whether they were apart.
    fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        if a == b {
            return false;
        }
        let (low, high) = if self.ranks[a] < self.ranks[b] { (a, b) } else { (b, a) };
        self.parents[low] = high;
        self.ranks[high] += u8::from(self.ranks[low] == self.ranks[high]);
        true
    }
}
