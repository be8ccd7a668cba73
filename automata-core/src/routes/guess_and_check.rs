//! Guessing the minimal DFA, and proving the guess with antichains.
//!
//! On-the-fly minimisation can skip a subset only after proving its class. Here the classes come
//! from a [`Hypothesis`], so subsets are skipped from the start. A *pass* explores subsets, smallest
//! first, each with the class that the hypothesis expects of it. One that contains an explored
//! subset of that class, and lies within the union of them, is skipped. Any other must really
//! belong to that class, or the hypothesis is refined.
//!
//! A pass that ends with no refinement is a proof. By induction on words, each explored subset
//! accepts at least what its class does, since every successor contains an explored subset of the
//! next class; and at most that, since every successor lies within the next class's union.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::hypothesis::{Hypothesis, Successors};
use super::subsumption::{SubsetIndex, Verdict};
use crate::ids::NONE;
use crate::interner::Interner;
use crate::simulation::Simulation;
use crate::subsets::bit_sets::stride_for;
use crate::{Dfa, Limits, Meter, Nfa, Phase, Result, bits, machine};

/// How a subset was first reached in this pass.
#[derive(Clone, Copy)]
struct Visit {
    /// `NONE` for the subset that stands for a class.
    source: u32,
    symbol: u32,
    class: u32,
}

pub(super) struct GuessAndCheck {
    hypothesis: Hypothesis,
    simulation: Option<Arc<Simulation>>,
    width: usize,
    subsets: Interner,
    visits: Vec<Visit>,
    /// Size and id.
    queue: BinaryHeap<Reverse<(u32, u32)>>,
    /// The explored subsets that contain no earlier one, grouped by class.
    minimal: SubsetIndex,
    /// For each class, a bit set of what its explored subsets hold or simulate.
    unions: Vec<u32>,
    explored: usize,
    /// Set once this pass has refined the hypothesis: it goes on this long to find more faults.
    explore_until: Option<usize>,
    subset: Vec<u32>,
    closure: Vec<u32>,
    successors: Successors,
    meter: Meter,
}

impl GuessAndCheck {
    /// `nfa` has no ε-edges.
    pub fn new(nfa: &Nfa, simulation: Option<Arc<Simulation>>, limits: &Limits) -> Result<Self> {
        let (mut meter, stride) = (limits.meter(Phase::Determinization), stride_for(nfa.states));
        let mut search = Self {
            hypothesis: Hypothesis::new(nfa, simulation.clone(), meter.assistant())?,
            simulation,
            width: nfa.alphabet.len(),
            subsets: Interner::new(0),
            visits: Vec::new(),
            queue: BinaryHeap::new(),
            minimal: SubsetIndex::new(stride, &mut meter)?,
            unions: Vec::new(),
            explored: 0,
            explore_until: None,
            subset: Vec::new(),
            closure: vec![0; stride],
            successors: Successors::default(),
            meter,
        };
        search.begin_pass()?;
        Ok(search)
    }

    /// The subsets that this pass has visited, and all that it has found.
    pub fn progress(&self) -> (usize, usize) {
        (self.subsets.len() - self.queue.len(), self.subsets.len())
    }

    /// A lower bound on the states of the minimal DFA.
    pub fn class_count(&self) -> usize {
        self.hypothesis.class_count()
    }

    fn begin_pass(&mut self) -> Result<()> {
        std::mem::replace(&mut self.subsets, Interner::new(0)).free(&mut self.meter);
        self.meter.release(16 * self.visits.len());
        self.visits.clear();
        self.queue.clear();
        self.minimal.clear();
        self.unions.clear();
        (self.explored, self.explore_until) = (0, None);
        for class in 0..self.hypothesis.class_count() as u32 {
            let id = self.subsets.intern(self.hypothesis.subset_of(class), &mut self.meter)?;
            self.enqueue(id, 0, Visit { source: NONE, symbol: 0, class })?;
        }
        Ok(())
    }

    fn enqueue(&mut self, id: u32, size: usize, visit: Visit) -> Result<()> {
        self.meter.admit_states(self.subsets.len())?;
        self.meter.charge(16)?;
        self.queue.push(Reverse((size as u32, id)));
        self.meter.push(&mut self.visits, visit)
    }

    /// Takes one subset off the queue, and tells whether the hypothesis is proved.
    pub fn step(&mut self) -> Result<bool> {
        let goes_on = self.explore_until.is_none_or(|end| self.explored < end);
        match self.queue.pop().filter(|_| goes_on) {
            Some(Reverse((_, id))) => machine::vectorized(
                #[inline(always)]
                || self.visit(id),
            )?,
            None if self.explore_until.is_some() => self.begin_pass()?,
            None => return Ok(true),
        }
        Ok(false)
    }

    #[inline(always)]
    fn visit(&mut self, id: u32) -> Result<()> {
        let (stride, expected) = (self.closure.len(), self.visits[id as usize].class);
        self.subset.clear();
        self.subset.extend_from_slice(self.subsets.get(id));
        self.meter.tick(stride + 32 * self.subset.len())?;
        self.closure.fill(0);
        self.subset.iter().for_each(|&state| _ = bits::insert(&mut self.closure, state));
        if let Some(simulation) = &self.simulation {
            simulation.saturate(self.subset.iter().copied(), &mut self.closure);
        }
        let judge = |smaller| {
            let mut members = self.subsets.get(smaller).iter().copied();
            members
                .find(|&state| !bits::contains(&self.closure, state))
                .map_or(Verdict::Contained, Verdict::Lacks)
        };
        let contains_explored = self.minimal.find(&self.closure, expected, judge).is_some();
        if contains_explored
            && self
                .subset
                .iter()
                .all(|&state| bits::contains(&self.unions[expected as usize * stride..], state))
        {
            return Ok(());
        }

        let class = self.hypothesis.classify(&self.subset)?;
        if class != expected {
            self.visits[id as usize].class = class;
            self.refine(id, self.visits[id as usize])?;
        }
        if !contains_explored || class != expected {
            self.minimal.insert(id, class, self.subset.iter().copied(), &mut self.meter)?;
        }
        let missing = (self.hypothesis.class_count() * stride).saturating_sub(self.unions.len());
        self.meter.reserve(&mut self.unions, missing)?;
        self.unions.resize(self.unions.len() + missing, 0);
        bits::unite(&mut self.unions[class as usize * stride..][..stride], &self.closure);
        self.explored += 1;

        self.hypothesis.expand(&self.subset, &mut self.successors)?;
        for symbol in 0..self.width {
            let visit = Visit {
                source: id,
                symbol: symbol as u32,
                class: self.hypothesis.target(class, symbol)?,
            };
            let successor = self.subsets.intern(self.successors.on(symbol), &mut self.meter)?;
            match self.visits.get(successor as usize) {
                None => self.enqueue(successor, self.successors.on(symbol).len(), visit)?,
                Some(first) if first.class != visit.class => {
                    // One subset is expected in two classes, so one of the two ways to it is wrong.
                    self.refine(successor, self.visits[successor as usize])?;
                    self.refine(successor, visit)?;
                    self.visits[successor as usize].class =
                        self.hypothesis.classify(self.subsets.get(successor))?;
                }
                Some(_) => {}
            }
        }
        Ok(())
    }

    /// Makes the hypothesis agree with the edge `visit` into `id`, and with the path before it.
    fn refine(&mut self, mut id: u32, mut visit: Visit) -> Result<()> {
        self.explore_until.get_or_insert(2 * (self.explored + self.hypothesis.class_count()) + 100);
        while visit.source != NONE
            && self.hypothesis.reconcile(
                self.subsets.get(visit.source),
                visit.symbol as usize,
                self.subsets.get(id),
            )?
        {
            (id, visit) = (visit.source, self.visits[visit.source as usize]);
        }
        Ok(())
    }

    /// The minimal DFA in some order, once [`Self::step`] is done.
    pub fn finish(self) -> Result<Dfa> {
        self.hypothesis.into_dfa()
    }
}
