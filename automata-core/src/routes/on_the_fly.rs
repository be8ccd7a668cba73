//! Minimising while determinising (Nicol and Frohme, TACAS 2026).
//!
//! Subsets are explored depth-first. Now and then the part built is minimised, with each
//! unexplored subset kept apart, so whatever merges is truly equivalent. Language grows with the
//! subset, so a new subset that contains a member of a class and lies within the class's union has
//! that class's language, and is never explored.

use std::sync::Arc;

use super::subsumption::{Query, SubsetIndex, Verdict};
use crate::bit_successors::BitSuccessors;
use crate::ids::NONE;
use crate::interner::{Interner, hash};
use crate::minimize::hopcroft;
use crate::simulation::Simulation;
use crate::{Dfa, Limits, Meter, Nfa, Phase, Result, StateId, StateSet, bits, machine};

/// What is known of one subset.
#[derive(Clone)]
struct Node {
    /// An equivalent subset; a class's leader names itself.
    parent: u32,
    /// A leader's row in `cells`, once it is explored.
    row: u32,
    /// For the leader of several subsets, their union, with all that it simulates.
    union: Option<Box<[u32]>>,
    /// The last search whose subset did not lie within `union`.
    refused: u32,
}

pub(super) struct OnTheFly {
    nfa: Nfa,
    simulation: Option<Arc<Simulation>>,
    successors: BitSuccessors,
    subsets: Interner,
    nodes: Vec<Node>,
    /// The members of merged classes that contain no other member.
    minimal: SubsetIndex,
    stack: Vec<u32>,
    /// The subset and the targets of each explored leader.
    explored: Vec<u32>,
    cells: Vec<u32>,
    next_merge: usize,
    expansions: usize,
    searches: u32,
    row: Vec<u32>,
    closure: Vec<u32>,
    places: Vec<u32>,
    meter: Meter,
}

fn leader(nodes: &mut [Node], mut id: u32) -> u32 {
    while nodes[id as usize].parent != id {
        let grandparent = nodes[nodes[id as usize].parent as usize].parent;
        nodes[id as usize].parent = grandparent;
        id = grandparent;
    }
    id
}

impl OnTheFly {
    pub fn new(nfa: &Nfa, simulation: Option<Arc<Simulation>>, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Determinization);
        meter.set_method("on the fly");
        let successors = BitSuccessors::required(nfa, &mut meter)?;
        let stride = successors.stride();
        let mut start = vec![0; stride];
        bits::unite(&mut start, nfa.epsilon_closure(nfa.starts()).words());
        let mut search = Self {
            nfa: nfa.clone(),
            simulation,
            subsets: Interner::new(stride),
            nodes: Vec::new(),
            minimal: SubsetIndex::new(stride, &mut meter)?,
            stack: Vec::new(),
            explored: Vec::new(),
            cells: Vec::new(),
            next_merge: limits.tuning.merge_interval,
            expansions: 0,
            searches: 0,
            row: meter.filled(successors.row_length().max(stride), 0)?,
            closure: vec![0; stride],
            places: Vec::new(),
            successors,
            meter,
        };
        search.node_for(&mut start)?;
        Ok(search)
    }

    /// The subsets that have been visited, and all that have been found.
    pub fn progress(&self) -> (usize, usize) {
        (self.subsets.len() - self.stack.len(), self.subsets.len())
    }

    /// The visited subsets that have joined another's class.
    pub fn merged(&self) -> usize {
        self.progress().0 - self.explored.len()
    }

    /// Explores one subset, and tells whether all is done.
    pub fn step(&mut self) -> Result<bool> {
        let Some(id) = self.stack.pop() else { return Ok(true) };
        machine::vectorized(
            #[inline(always)]
            || self.explore(id),
        )?;
        if self.explored.len() >= self.next_merge {
            self.merge()?;
            self.next_merge = self.explored.len()
                + self
                    .meter
                    .limits()
                    .tuning
                    .merge_interval
                    .max((self.explored.len() + self.stack.len()) / 8);
        }
        Ok(false)
    }

    #[inline(always)]
    fn explore(&mut self, id: u32) -> Result<()> {
        let (stride, mut row) = (self.successors.stride(), std::mem::take(&mut self.row));
        row[..stride].copy_from_slice(self.subsets.get(id));
        if let Some(class) = self.covering(&row[..stride]) {
            self.nodes[id as usize].parent = class;
        } else {
            self.expansions += 1;
            if self.expansions.is_power_of_two() && self.expansions >= 64 {
                let samples =
                    (0..16).map(|back| self.subsets.get((self.subsets.len() - 1 - back) as u32));
                self.successors.tune(samples, 1000 * self.expansions, &mut self.meter)?;
            }
            self.successors.expand(self.subsets.get(id), &mut row, &mut self.places);
            self.nodes[id as usize].row = self.explored.len() as u32;
            self.meter.push(&mut self.explored, id)?;
            for successor in row.chunks_exact_mut(stride).take(self.nfa.alphabet.len()) {
                let target = self.node_for(successor)?;
                self.meter.push(&mut self.cells, target)?;
            }
        }
        self.row = row;
        self.meter.tick(16 * self.row.len())
    }

    /// The node of `subset`: its own, its class's, or a new one that waits to be explored.
    #[inline(always)]
    fn node_for(&mut self, subset: &mut [u32]) -> Result<u32> {
        if let Some(simulation) = &self.simulation {
            simulation.prune(subset);
        }
        let hash = hash(subset);
        if let Some(id) = self.subsets.find(subset, hash) {
            return Ok(id);
        }
        let id = self.subsets.intern_hashed(subset, hash, &mut self.meter)?;
        self.meter.admit_states(self.subsets.len())?;
        self.meter
            .push(&mut self.nodes, Node { parent: id, row: NONE, union: None, refused: 0 })?;
        self.meter.push(&mut self.stack, id)?;
        Ok(id)
    }

    /// Sets `closure` to `subset` with all that it simulates.
    #[inline(always)]
    fn saturate(simulation: Option<&Simulation>, subset: &[u32], closure: &mut [u32]) {
        closure.copy_from_slice(subset);
        if let Some(simulation) = simulation {
            simulation.saturate(bits::ones(subset), closure);
        }
    }

    /// The class with a member within `subset` and a union around it.
    #[inline(always)]
    fn covering(&mut self, subset: &[u32]) -> Option<u32> {
        Self::saturate(self.simulation.as_deref(), subset, &mut self.closure);
        self.searches = self.searches.wrapping_add(1);
        let (nodes, search) = (&mut self.nodes, self.searches);
        let verdict = |member| {
            let class = leader(nodes, member);
            let class = &mut nodes[class as usize];
            let surrounds = |union: &[u32]| bits::first_outside(subset, union).is_none();
            if class.refused == search || !class.union.as_deref().is_some_and(surrounds) {
                class.refused = search;
                return Verdict::Unwanted;
            }
            bits::first_outside(self.subsets.get(member), &self.closure)
                .map_or(Verdict::Contained, Verdict::Lacks)
        };
        if search.is_multiple_of(2) {
            self.minimal.observe(&self.closure);
        }
        let query = Query { set: &self.closure, group: 0, since: 0 };
        let member = self.minimal.find(query, &mut self.places, verdict)?;
        Some(leader(&mut self.nodes, member))
    }

    /// The explored leaders, then the waiting subsets, as a DFA in which the latter have no edges.
    fn partial_dfa(&mut self, meter: &mut Meter) -> Result<Dfa> {
        let (width, states) = (self.nfa.alphabet.len(), self.explored.len() + self.stack.len());
        for (row, &id) in (0..).zip(self.explored.iter().chain(&self.stack)) {
            self.nodes[id as usize].row = row;
        }
        let mut row_of = |id| {
            let leader = leader(&mut self.nodes, id);
            self.nodes[leader as usize].row
        };
        let mut cells = meter.with_capacity(states * width)?;
        cells.extend(self.cells.iter().map(|&id| row_of(id)));
        cells.resize(states * width, NONE);
        let start = row_of(0);
        let is_final = |id| bits::intersects(self.subsets.get(id), self.nfa.finals.words());
        let finals: StateSet = (0..)
            .zip(&self.explored)
            .filter(|&(_, &id)| is_final(id))
            .map(|(row, _)| StateId(row))
            .collect();
        Ok(Dfa::from_table(self.nfa.alphabet.clone(), states, start, finals, cells))
    }

    /// Minimises the part built, and records what merged.
    fn merge(&mut self) -> Result<()> {
        let mut meter = self.meter.assistant();
        let dfa = self.partial_dfa(&mut meter)?;
        let (explored, width) = (self.explored.len(), self.nfa.alphabet.len());
        let mut apart = meter.with_capacity(dfa.states)?;
        apart.extend(dfa.states().take(explored).map(|state| 1 + u32::from(dfa.is_final(state))));
        apart.extend((3..).take(self.stack.len()));
        let blocks = hopcroft::refine(&dfa, apart, 3 + self.stack.len(), &mut meter)?;

        let mut joining: Vec<(usize, u32)> = Vec::new();
        let old = self.explored.clone();
        self.explored.clear();
        for (row, &id) in old.iter().enumerate() {
            let first = old[blocks.firsts[blocks.block_of[row] as usize] as usize];
            if first == id {
                self.cells.copy_within(row * width..(row + 1) * width, self.explored.len() * width);
                self.explored.push(id);
                continue;
            }
            let mut union = self.take_union(first, &mut joining)?;
            bits::unite(&mut union, &self.take_union(id, &mut joining)?);
            self.meter.release(4 * union.len());
            self.nodes[first as usize].union = Some(union);
            self.nodes[id as usize].parent = first;
        }
        self.cells.truncate(self.explored.len() * width);

        joining.sort_unstable();
        let mut subset = vec![0; self.successors.stride()];
        for (_, id) in joining {
            self.meter.tick(16 * subset.len())?;
            subset.copy_from_slice(self.subsets.get(id));
            if machine::vectorized(
                #[inline(always)]
                || self.covering(&subset),
            )
            .is_none()
            {
                self.minimal.insert(id, 0, bits::ones(&subset), &mut self.meter)?;
            }
        }
        Ok(())
    }

    /// The union of the class of `id`. A subset that was alone is added to `joining`, with its size.
    fn take_union(&mut self, id: u32, joining: &mut Vec<(usize, u32)>) -> Result<Box<[u32]>> {
        if let Some(union) = self.nodes[id as usize].union.take() {
            return Ok(union);
        }
        self.meter.charge(4 * self.closure.len() + 16)?;
        Self::saturate(self.simulation.as_deref(), self.subsets.get(id), &mut self.closure);
        joining.push((bits::count(&self.closure), id));
        Ok(self.closure.as_slice().into())
    }

    /// A complete DFA for the language, once [`Self::step`] is done. It may not be minimal.
    pub fn finish(mut self) -> Result<Dfa> {
        self.partial_dfa(&mut self.meter.assistant())
    }
}
