//! The search for a word that `left` accepts and `right` rejects, with antichains (De Wulf, Doyen,
//! Henzinger and Raskin, 2006).
//!
//! A word leads to pairs `(p, S)`: one state of `left`, and all the states of `right`. A pair is
//! dropped if an earlier `(p, S')` has `S' ⊆ S`, since whatever continuation breaks the inclusion
//! from the larger set breaks it from the smaller one too. So breadth-first order finds a shortest
//! word. The cost is exponential at worst, and most often far below that of the subset construction.

use std::sync::Arc;

use super::antichain::{Antichain, Sides};
use super::queue::SizeQueue;
use crate::compare::views::{Operand, Successors, Work};
use crate::ids::NONE;
use crate::simulation::SimulationSearch;
use crate::{Limits, Result, Symbol};

/// A word that breaks the inclusion, or `None` if no word up to the horizon does.
pub(in crate::compare) type Counterexample = Option<Vec<u32>>;

/// The order in which words are visited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::compare) enum Order {
    /// By length and then by the alphabet, so the word found is the first of the shortest.
    Alphabet,
    /// By length and then smaller sets first, which can drop exponentially more pairs.
    Length,
    /// Smaller sets first, however long the word. They subsume the most and are the nearest to
    /// failing, so this is the quickest way to a verdict. It heeds no horizon.
    Size,
}

/// The pairs of one word.
#[derive(Clone, Copy)]
struct Node {
    /// Where the states of `left` begin and end in [`Search::states`].
    left: (usize, usize),
    right: u32,
    parent: u32,
    symbol: u32,
}

pub(in crate::compare) struct Search<'a> {
    sides: Sides<'a>,
    order: Order,
    nodes: Vec<Node>,
    states: Vec<u32>,
    /// The first node that has not been visited, where words are visited by length.
    next: usize,
    /// Where the words of each length begin, up to those being added.
    levels: Vec<usize>,
    /// The nodes that have not been visited, for [`Order::Size`].
    by_size: SizeQueue,
    antichain: Antichain,
    /// Whether pairs go to the antichain when they are made, which spares queueing most of them.
    /// Where a smaller set may overtake them in the queue, they wait until they are visited.
    admits_early: bool,
    /// Only words that part from this one at its last symbol, with an earlier symbol, are visited.
    branch: Vec<u32>,
    /// Of the two automata side by side, and the number there of the first state of `right`.
    simulation: Option<(Arc<SimulationSearch>, u32)>,
    /// The symbols of `left`, if `right` has counters that may allow all words over them.
    left_symbols: Option<Vec<Symbol>>,
    scratch: Scratch,
    /// The work that the turns so far have allowed.
    allowance: usize,
    work: Work,
    _operands: [Operand<'a>; 2],
}

#[derive(Default)]
struct Scratch {
    successors: Successors,
    left: Vec<u32>,
    right: Vec<u32>,
}

impl<'a> Search<'a> {
    pub fn new(
        left: &Operand<'a>,
        right: &Operand<'a>,
        order: Order,
        limits: &Limits,
    ) -> Result<Self> {
        let mut work = Work::new(limits);
        let sides = Sides { left: left.states(&mut work)?, right: right.subsets(&mut work)? };
        let both_count = sides.left.has_counters() && sides.right.has_counters();
        let start = sides.right.start();
        let has_sets = start != NONE && sides.right.members(start).is_some();
        Ok(Self {
            admits_early: order == Order::Alphabet || !has_sets,
            left_symbols: both_count.then(|| left.symbols(limits)).transpose()?,
            sides,
            order,
            nodes: Vec::new(),
            states: Vec::new(),
            next: 0,
            levels: vec![0],
            by_size: SizeQueue::default(),
            antichain: Antichain::default(),
            branch: Vec::new(),
            simulation: None,
            scratch: Scratch::default(),
            allowance: work.done,
            work,
            _operands: [left.clone(), right.clone()],
        })
    }

    /// From now on also drops `(p, S)` if a member of `S` simulates `p`, and so accepts all that it
    /// does (Abdulla and others, 2010). `simulation` is finished, and is of `left.union(right)`.
    pub fn prune_by(&mut self, simulation: Arc<SimulationSearch>, left_states: usize) {
        self.simulation = Some((simulation, left_states as u32));
    }

    /// Keeps to the words that agree with `word` up to its last symbol, and have an earlier one there.
    pub fn branching_from(self, word: &[u32]) -> Self {
        Self { branch: word.to_vec(), ..self }
    }

    /// Goes on for a while, among the words of at most `horizon` symbols.
    pub fn step(&mut self, horizon: usize) -> Result<Option<Counterexample>> {
        if self.nodes.is_empty() {
            self.scratch.left.extend(self.sides.left.starts());
            if self.add(self.sides.right.start(), NONE, NONE)? {
                return Ok(Some(Some(Vec::new())));
            }
        }
        self.allowance += self.work.turn();
        while self.work.done < self.allowance {
            let Some(index) = self.take_next(horizon)? else { return Ok(Some(None)) };
            if self.visit(index)? {
                return Ok(Some(Some(self.newest_word())));
            }
        }
        Ok(None)
    }

    /// The states of `left` and of `right` for the words of `length` symbols, which is less than
    /// that of the word found. Every pair of that length is here, or is subsumed by one that is or
    /// by a shorter one. `right` is an automaton.
    pub fn level(&self, length: usize) -> impl Iterator<Item = (&[u32], &[u32])> {
        let nodes = &self.nodes[self.levels[length]..self.levels[length + 1]];
        nodes
            .iter()
            .map(|node| (&self.states[node.left.0..node.left.1], members(&self.sides, &node.right)))
    }

    fn take_next(&mut self, horizon: usize) -> Result<Option<usize>> {
        if self.order == Order::Size {
            return Ok(self.by_size.pop().map(|index| index as usize));
        }
        if self.levels.last() == Some(&self.next) {
            if self.order == Order::Length {
                self.nodes[self.next..].sort_by_key(|node| members(&self.sides, &node.right).len());
            }
            self.work.meter.push(&mut self.levels, self.nodes.len())?;
        }
        if self.next == self.nodes.len() || self.levels.len() - 1 > horizon {
            return Ok(None);
        }
        self.next += 1;
        Ok(Some(self.next - 1))
    }

    /// Adds the children of a node, and tells whether the last one breaks the inclusion.
    fn visit(&mut self, index: usize) -> Result<bool> {
        let Node { left: (start, end), right, .. } = self.nodes[index];
        self.scratch.left.clear();
        self.scratch.left.extend_from_slice(&self.states[start..end]);
        self.work.spend(32)?;
        if !self.admits_early {
            self.admit(right)?;
        }
        let Self { sides, scratch, work, .. } = self;
        if scratch.left.is_empty() {
            return Ok(false);
        }
        scratch.successors.gather(&mut *sides.left, &scratch.left, work)?;
        let count = scratch.successors.symbols().len();
        scratch.right.clear();
        match right {
            NONE => scratch.right.resize(count, NONE),
            _ => sides.right.step(right, scratch.successors.symbols(), &mut scratch.right, work)?,
        }
        let mut previous = None;
        for child in 0..count {
            let Scratch { successors, left, right } = &mut self.scratch;
            let (symbol, targets) = (successors.symbols()[child], successors.targets(child));
            let is_twin =
                |other| right[other] == right[child] && successors.targets(other) == targets;
            if !allows(&self.branch, self.levels.len().wrapping_sub(2), symbol)
                || previous.replace(child).is_some_and(is_twin)
            {
                continue;
            }
            left.clear();
            left.extend_from_slice(targets);
            let right = right[child];
            if self.add(right, index as u32, symbol)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Keeps those scratch states of `left` whose pairs with `right` have to be searched.
    fn admit(&mut self, right: u32) -> Result<()> {
        if right != NONE {
            self.drop_included(right)?;
        }
        self.antichain.admit(&mut self.scratch.left, right, &mut self.sides, &mut self.work)
    }

    /// Drops the states of `left` of which `set` is known to accept every word.
    fn drop_included(&mut self, set: u32) -> Result<()> {
        let Self { sides, scratch: Scratch { left, .. }, work, .. } = self;
        if let Some(symbols) = &self.left_symbols {
            left.retain(|&p| !sides.right.accepts_all(set, symbols, sides.left.lengths(p)));
        }
        if let Some((simulation, offset)) = &self.simulation {
            let members = members(sides, &set);
            // Two large sets make this quadratic, so the limits are looked at on the way.
            for index in (0..left.len()).rev() {
                work.spend(members.len())?;
                if members.iter().any(|&q| simulation.is_below(left[index], offset + q)) {
                    left.swap_remove(index);
                }
            }
        }
        Ok(())
    }

    /// Queues the pairs of `right` and the scratch states of `left`, and tells whether their word
    /// breaks the inclusion.
    fn add(&mut self, right: u32, parent: u32, symbol: u32) -> Result<bool> {
        let Self { sides, scratch: Scratch { left, .. }, work, .. } = self;
        sides.left.close(left);
        work.spend(24 + 4 * left.len())?;
        let is_rejected = right == NONE || !sides.right.is_final(right);
        let breaks = is_rejected && left.iter().any(|&p| sides.left.is_final(p));
        if self.admits_early && !breaks {
            self.admit(right)?;
            if self.scratch.left.is_empty() && parent != NONE {
                return Ok(false);
            }
        }
        let Self { sides, scratch: Scratch { left, .. }, work, .. } = self;
        work.meter.reserve(&mut self.states, left.len())?;
        let span = (self.states.len(), self.states.len() + left.len());
        self.states.extend_from_slice(left);
        work.meter.push(&mut self.nodes, Node { left: span, right, parent, symbol })?;
        if self.nodes.len() >= NONE as usize {
            return Err(work.meter.stop(crate::Limit::Capacity, "words are numbered in 32 bits"));
        }
        if self.order == Order::Size {
            self.by_size.push(members(sides, &right).len() as u32, work)?;
        }
        Ok(breaks)
    }

    fn newest_word(&self) -> Vec<u32> {
        let parent = |node: &&Node| self.nodes.get(node.parent as usize);
        let path = std::iter::successors(self.nodes.last(), parent);
        let mut word: Vec<u32> = path.map(|node| node.symbol).filter(|&a| a != NONE).collect();
        word.reverse();
        word
    }
}

/// The states that `set` stands for. A state of a DFA, or of a regex, is its own only member.
fn members<'a>(sides: &'a Sides<'_>, set: &'a u32) -> &'a [u32] {
    if *set == NONE { &[] } else { sides.right.members(*set).unwrap_or(std::slice::from_ref(set)) }
}

/// Whether a word that parts from `branch` at its end can have `symbol` at `position`.
fn allows(branch: &[u32], position: usize, symbol: u32) -> bool {
    match branch.get(position..) {
        Some([last]) => symbol < *last,
        Some([inner, ..]) => symbol == *inner,
        _ => true,
    }
}
