//! An automaton whose edges carry expressions (Brzozowski and McCluskey, 1963).
//!
//! Eliminating a state joins each path through it into one edge, `in loop* out`, which keeps the
//! language between the added source and sink. The state of least weight goes first: the weight is
//! the length that its elimination adds (Delgado and Morais, 2004). That takes O(n³) joins at
//! worst, and O(n) on a chain.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::terms::{Term, Terms};
use crate::{CharSet, Nfa, Result};

/// A state, the first nodes of its two maps, and its place in the queue.
const BYTES_PER_STATE: usize = 320;
const BYTES_PER_EDGE: usize = 32;

#[derive(Clone, Default)]
struct State {
    targets: BTreeMap<u32, Term>,
    sources: BTreeSet<u32>,
    own_loop: Option<Term>,
    /// The lengths of the labels that enter, that leave and that loop.
    entering: usize,
    leaving: usize,
    looping: usize,
}

/// The weight, and then the length that would be joined: short pieces go first on a chain.
type Weight = (u128, usize);

impl State {
    fn weight(&self) -> Weight {
        let (ins, outs) = (self.sources.len() as u128, self.targets.len() as u128);
        let added = outs.saturating_sub(1) * self.entering as u128
            + ins.saturating_sub(1) * self.leaving as u128
            + (ins * outs).saturating_sub(1) * self.looping as u128;
        (added, self.entering + self.leaving + self.looping)
    }
}

#[derive(Clone)]
pub(super) struct Graph {
    /// The states of the automaton, then the source and the sink.
    states: Vec<State>,
    edges: usize,
    /// The length of all labels together.
    length: usize,
}

impl Graph {
    /// No edge of `nfa` has a named symbol.
    pub fn new(nfa: &Nfa, terms: &mut Terms) -> Result<Self> {
        terms.hold(nfa.states * BYTES_PER_STATE + nfa.edge_count() * BYTES_PER_EDGE)?;
        let mut graph =
            Self { states: vec![State::default(); nfa.states + 2], edges: 0, length: 0 };
        let (source, sink) = graph.ends();
        let marks = nfa.starts.iter().map(|&state| (source, state));
        let marks = marks.chain(nfa.finals.iter().map(|state| (state.0, sink)));
        for (from, to) in marks.chain(nfa.epsilons.iter().map(|(from, _, to)| (from, to))) {
            graph.add(from, Term::EPSILON, to, terms)?;
        }
        let mut row = Vec::new();
        for from in 0..nfa.states as u32 {
            row.clear();
            row.extend(nfa.edges.row(from).map(|(symbol, to)| (to, symbol as usize)));
            row.sort_unstable();
            for parallel in row.chunk_by(|a, b| a.0 == b.0) {
                let sets = parallel.iter().filter_map(|edge| nfa.alphabet.labels()[edge.1].chars());
                let label = terms.set(CharSet::new(sets.flat_map(CharSet::ranges)))?;
                graph.add(from, label, parallel[0].0, terms)?;
            }
        }
        Ok(graph)
    }

    /// The states that remain, ascending, without the source and the sink.
    pub fn remaining(&self) -> impl Iterator<Item = u32> + Clone {
        (0..self.ends().0).filter(|&state| self.remains(state))
    }

    /// The ends of every edge, loops included, ascending.
    pub fn edges(&self) -> impl Iterator<Item = (u32, u32)> {
        (0..).zip(&self.states).flat_map(|(from, state)| {
            let targets = state.targets.keys().copied().chain(state.own_loop.map(|_| from));
            BTreeSet::from_iter(targets).into_iter().map(move |to| (from, to))
        })
    }

    pub fn label(&self, from: u32, to: u32) -> Option<Term> {
        let source = &self.states[from as usize];
        if from == to { source.own_loop } else { source.targets.get(&to).copied() }
    }

    /// The states that remain, lightest first.
    pub fn states_by_weight(&self) -> Vec<u32> {
        let mut states: Vec<u32> = self.remaining().collect();
        states.sort_by_key(|&state| self.states[state as usize].weight());
        states
    }

    /// Eliminates all remaining states greedily, unless the labels get longer than `bound`.
    pub fn finish(mut self, bound: usize, terms: &mut Terms) -> Result<Option<Term>> {
        let entry =
            |graph: &Self, state: u32| Reverse((graph.states[state as usize].weight(), state));
        let (source, sink) = self.ends();
        let mut queue: BinaryHeap<_> = (0..source).map(|state| entry(&self, state)).collect();
        let bound = bound.max(2 * self.length);
        while let Some(next @ Reverse((_, state))) = queue.pop() {
            // A state is queued anew whenever its weight changes.
            if !self.remains(state) || next != entry(&self, state) {
                continue;
            }
            let neighbours = self.eliminate(state, terms)?;
            if self.length > bound {
                return Ok(None);
            }
            queue.extend(neighbours.into_iter().filter(|&s| s < source).map(|s| entry(&self, s)));
            if queue.len() > 2 * self.states.len() {
                queue = (0..source).map(|state| entry(&self, state)).collect();
            }
        }
        Ok(Some(*self.states[source as usize].targets.get(&sink).unwrap_or(&Term::NOTHING)))
    }

    /// Eliminates `state`, and returns its neighbours.
    pub fn eliminate(&mut self, state: u32, terms: &mut Terms) -> Result<Vec<u32>> {
        let gone = std::mem::take(&mut self.states[state as usize]);
        self.length -= gone.entering + gone.leaving + gone.looping;
        self.edges -= gone.sources.len() + gone.targets.len();
        for (&to, &label) in &gone.targets {
            self.states[to as usize].sources.remove(&state);
            self.states[to as usize].entering -= terms.length(label);
        }
        let around = terms.refuelled().star(gone.own_loop.unwrap_or(Term::EPSILON))?;
        for &from in &gone.sources {
            let source = &mut self.states[from as usize];
            let Some(enter) = source.targets.remove(&state) else { continue };
            source.leaving -= terms.length(enter);
            let through = terms.refuelled().concat(&[enter, around])?;
            for (&to, &leave) in &gone.targets {
                let path = terms.refuelled().concat(&[through, leave])?;
                self.add(from, path, to, terms)?;
            }
            terms.paths_joined += gone.targets.len();
            terms.hold(self.states.len() * BYTES_PER_STATE + self.edges * BYTES_PER_EDGE)?;
        }
        Ok(gone.sources.into_iter().chain(gone.targets.into_keys()).collect())
    }

    /// The source and the sink.
    fn ends(&self) -> (u32, u32) {
        (self.states.len() as u32 - 2, self.states.len() as u32 - 1)
    }

    fn remains(&self, state: u32) -> bool {
        let state = &self.states[state as usize];
        !state.sources.is_empty() || !state.targets.is_empty()
    }

    /// Adds `label` as a further way from `from` to `to`.
    fn add(&mut self, from: u32, label: Term, to: u32, terms: &mut Terms) -> Result<()> {
        let old = self.label(from, to);
        let source = &mut self.states[from as usize];
        let new = old.map_or(Ok(label), |old| terms.refuelled().union(old, label))?;
        let (before, after) = (old.map_or(0, |old| terms.length(old)), terms.length(new));
        let update = |length: &mut usize| *length = *length - before + after;
        update(&mut self.length);
        if from == to {
            (source.own_loop, source.looping) = (Some(new), after);
        } else {
            source.targets.insert(to, new);
            update(&mut source.leaving);
            let target = &mut self.states[to as usize];
            self.edges += usize::from(target.sources.insert(from));
            update(&mut target.entering);
        }
        terms.meter.tick(64)
    }
}
