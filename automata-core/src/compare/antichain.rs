//! Breadth-first search for a word that `left` accepts and `right` rejects, with antichains
//! (De Wulf, Doyen, Henzinger and Raskin, 2006).
//!
//! A word leads to pairs `(p, S)`: one state of `left`, and all the states of `right`. A pair is
//! dropped if an earlier `(p, S')` has `S' ⊆ S`, since whatever continuation breaks the inclusion
//! from the larger set breaks it from the smaller one too. So the first word found is a shortest.
//! The cost is exponential at worst, and most often far below that of the subset construction.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::ids::NONE;
use crate::interner::Interner;
use crate::nfa::Stepper;
use crate::simulation::SimulationSearch;
use crate::{Limits, Meter, Nfa, Phase, Result, StateId, bits};

/// An entry of a hash map, with room for the moment when the map grows.
const BYTES_PER_BUCKET: usize = 48;

pub(super) enum Verdict {
    /// No word up to the horizon breaks the inclusion.
    Holds,
    Fails(Vec<u32>),
}

/// The order in which the words of one length are visited.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    /// The word found is the first in alphabet order.
    Alphabet,
    /// Smaller sets come first, which can drop exponentially more pairs.
    Size,
}

/// The pairs of one word. The two sets are numbers in [`Search::sets`].
#[derive(Clone, Copy)]
struct Node {
    left: u32,
    right: u32,
    parent: u32,
    symbol: u32,
}

pub(super) struct Search {
    left: Stepper,
    right: Stepper,
    order: Order,
    sets: Interner,
    /// The queue, by length of word.
    nodes: Vec<Node>,
    next: usize,
    /// Where the words of each length begin, up to those being added.
    levels: Vec<usize>,
    antichain: Antichain,
    simulation: Option<Rc<SimulationSearch>>,
    work: usize,
    meter: Meter,
}

impl Search {
    pub fn new(left: &Nfa, right: &Nfa, order: Order, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Comparison);
        Ok(Self {
            left: Stepper::new(left, &mut meter)?,
            right: Stepper::new(right, &mut meter)?,
            order,
            sets: Interner::new(0),
            nodes: Vec::new(),
            next: 0,
            levels: vec![0],
            antichain: Antichain::new(right.states, &mut meter)?,
            simulation: None,
            work: 0,
            meter,
        })
    }

    /// From now on also drops `(p, S)` if a member of `S` simulates `p`, and so accepts all that it
    /// does (Abdulla and others, 2010). `simulation` is finished, and is of `left.union(right)`.
    pub fn prune_by(&mut self, simulation: Rc<SimulationSearch>) {
        self.simulation = Some(simulation);
    }

    /// Goes on for about `quantum` steps, among the words of at most `horizon` symbols.
    pub fn run(&mut self, quantum: usize, horizon: usize) -> Result<Option<Verdict>> {
        let (mut left, mut right) = (Vec::new(), Vec::new());
        if self.nodes.is_empty() {
            self.left.start(&mut left);
            self.right.start(&mut right);
            if self.add(&mut left, &mut right, NONE, NONE)? {
                return Ok(Some(Verdict::Fails(Vec::new())));
            }
        }
        let (mut fresh, mut symbols) = (Vec::new(), Vec::new());
        let end = self.work + quantum;
        while self.work < end {
            if self.levels.last() == Some(&self.next) {
                self.begin_level()?;
            }
            let node = self.nodes.get(self.next).filter(|_| self.levels.len() - 1 <= horizon);
            let Some(&node) = node else { return Ok(Some(Verdict::Holds)) };
            fresh.clear();
            fresh.extend(self.sets.get(node.left));
            if let Some(simulation) = &self.simulation {
                let (set, offset) = (self.sets.get(node.right), self.left.nfa().states as u32);
                retain_metered(&mut fresh, &mut self.meter, |p| {
                    (!set.iter().any(|&q| simulation.is_below(p, offset + q)), set.len())
                })?;
            }
            self.work +=
                self.antichain.admit(&mut fresh, node.right, &self.sets, &mut self.meter)?;

            self.left.symbols_from(&fresh, &mut symbols);
            for &symbol in &symbols {
                self.left.step(&fresh, symbol, &mut left);
                self.right.step(self.sets.get(node.right), symbol, &mut right);
                let sources = fresh.len() + self.sets.get(node.right).len();
                self.spend(16 + 4 * (sources + left.len() + right.len()))?;
                if self.add(&mut left, &mut right, self.next as u32, symbol)? {
                    return Ok(Some(Verdict::Fails(self.newest_word())));
                }
            }
            self.next += 1;
        }
        Ok(None)
    }

    /// The states of `left` and of `right` for the words of `length` symbols, which is less than
    /// that of the word found. Every pair of that length is here, or was dropped for one that is.
    pub fn level(&self, length: usize) -> impl Iterator<Item = (&[u32], &[u32])> {
        let range = self.levels[length]..self.levels[length + 1];
        self.nodes[range].iter().map(|node| (self.sets.get(node.left), self.sets.get(node.right)))
    }

    fn spend(&mut self, work: usize) -> Result<()> {
        self.work += work;
        self.meter.tick(work)
    }

    fn begin_level(&mut self) -> Result<()> {
        if self.order == Order::Size {
            self.nodes[self.next..].sort_by_key(|node| self.sets.get(node.right).len());
        }
        self.meter.push(&mut self.levels, self.nodes.len())
    }

    /// Queues the pairs of a word, and tells whether it breaks the inclusion.
    fn add(
        &mut self,
        left: &mut Vec<u32>,
        right: &mut Vec<u32>,
        parent: u32,
        symbol: u32,
    ) -> Result<bool> {
        let mut number = |nfa: &Nfa, set: &mut Vec<u32>| {
            // A state with only ε-edges has done its part once the set is closed.
            set.retain(|&state| !nfa.edges.range(state).is_empty() || nfa.is_final(StateId(state)));
            set.sort_unstable();
            self.sets.intern(set, &mut self.meter)
        };
        let sets = (number(self.left.nfa(), left)?, number(self.right.nfa(), right)?);
        self.meter.push(&mut self.nodes, Node { left: sets.0, right: sets.1, parent, symbol })?;
        Ok(self.left.accepts(left) && !self.right.accepts(right))
    }

    fn newest_word(&self) -> Vec<u32> {
        let parent = |node: &&Node| self.nodes.get(node.parent as usize);
        let path = std::iter::successors(self.nodes.last(), parent);
        let mut word: Vec<u32> = path.map(|node| node.symbol).filter(|&a| a != NONE).collect();
        word.reverse();
        word
    }
}

/// Keeps the states that pass `test`, which also tells its steps. Two large sets make the steps
/// quadratic, so the limits are looked at on the way.
#[inline]
fn retain_metered(
    states: &mut Vec<u32>,
    meter: &mut Meter,
    mut test: impl FnMut(u32) -> (bool, usize),
) -> Result<()> {
    let mut kept = 0;
    for index in 0..states.len() {
        let (passes, steps) = test(states[index]);
        meter.tick(steps)?;
        states[kept] = states[index];
        kept += usize::from(passes);
    }
    states.truncate(kept);
    Ok(())
}

/// The pairs that were kept, in lists by `p` and the last member of `S`, or `NONE` if it is empty.
/// Only the lists of a set's own members can hold a subset of it.
struct Antichain {
    heads: FxHashMap<(u32, u32), u32>,
    /// A set, and the next link of its list.
    links: Vec<(u32, u32)>,
    /// The states that are the last member of some set.
    is_key: Vec<u32>,
    /// The members of the set being admitted; otherwise all zero.
    members: Vec<u32>,
    keys: Vec<u32>,
    /// For each set, the last that it was compared with, and whether it lies within that one.
    /// Many states share a set, and it is compared once for them all.
    compared: Vec<(u32, bool)>,
}

impl Antichain {
    fn new(states: usize, meter: &mut Meter) -> Result<Self> {
        Ok(Self {
            heads: FxHashMap::default(),
            links: Vec::new(),
            is_key: meter.filled(bits::words_for(states), 0)?,
            members: meter.filled(bits::words_for(states), 0)?,
            keys: Vec::new(),
            compared: Vec::new(),
        })
    }

    /// Records the pairs of each of `states` and `set` that no earlier pair covers, and drops the
    /// others from `states`. Returns the work done.
    fn admit(
        &mut self,
        states: &mut Vec<u32>,
        set: u32,
        sets: &Interner,
        meter: &mut Meter,
    ) -> Result<usize> {
        let members = sets.get(set);
        self.keys.clear();
        self.keys.extend(members.iter().rev().filter(|&&q| bits::contains(&self.is_key, q)));
        self.keys.push(NONE);
        members.iter().for_each(|&q| _ = bits::insert(&mut self.members, q));
        let missing = sets.len() - self.compared.len();
        meter.reserve(&mut self.compared, missing)?;
        self.compared.resize(sets.len(), (NONE, false));
        let mut is_subset = |other: u32| {
            let last = &mut self.compared[other as usize];
            if last.0 != set {
                *last = (set, sets.get(other).iter().all(|&q| bits::contains(&self.members, q)));
            }
            last.1
        };
        let mut work = members.len();
        meter.tick(work)?;
        retain_metered(states, meter, |p| {
            let heads = self.keys.iter().filter_map(|&key| self.heads.get(&(p, key)));
            let link = |index: u32| self.links.get(index as usize);
            let list = |&head: &u32| std::iter::successors(link(head), move |last| link(last.1));
            let mut steps = 4 * self.keys.len();
            let is_covered = heads.flat_map(list).any(|&(other, _)| {
                steps += 8;
                other == set || is_subset(other)
            });
            work += steps;
            (!is_covered, steps)
        })?;
        members.iter().for_each(|&q| self.members[q as usize / 32] = 0);

        let key = members.last().copied();
        key.inspect(|&key| _ = bits::insert(&mut self.is_key, key));
        for &p in states.iter() {
            let older = self.heads.insert((p, key.unwrap_or(NONE)), self.links.len() as u32);
            if older.is_none() {
                meter.charge(BYTES_PER_BUCKET)?;
            }
            meter.push(&mut self.links, (set, older.unwrap_or(NONE)))?;
        }
        meter.admit_states(self.links.len())?;
        Ok(work)
    }
}
