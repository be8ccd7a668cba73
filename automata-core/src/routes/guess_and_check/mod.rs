//! Guessing the minimal DFA, and proving the guess with antichains.
//!
//! On-the-fly minimisation can skip a subset only after proving its class. Here the classes come
//! from a [`Hypothesis`], so subsets are skipped from the start. An edge from an explored subset is
//! *covered* if its successor lies within the union of the class that the hypothesis expects, and
//! contains an explored subset of that class, its *witness*. Successors that are not covered are
//! explored, smallest first. Each must belong to the expected class, or classes are split.
//!
//! Splits can spoil earlier covers, so now and then a *review* checks those again. When every edge
//! is covered, the guess is proved. By induction on words, each explored subset accepts at least
//! what its class does, because of the witnesses, and at most that, because of the unions.

mod explored;
mod hypothesis;
mod indexes;
mod queue;
mod successor;

use std::sync::Arc;

use explored::Explored;
use hypothesis::{Hypothesis, Place, ROOT};
use queue::{Edge, Queue};
use successor::{Successor, TargetTable};

use crate::ids::NONE;
use crate::simulation::Simulation;
use crate::{Dfa, Limits, Meter, Nfa, Phase, Result, bits, machine};

/// The edges that are checked side by side: about half a millisecond's work on the Walnut NFAs.
const BATCH: usize = 384;

/// How an explored subset was reached, and where it is in the hypothesis.
#[derive(Clone, Copy)]
struct Visit {
    /// `NONE` for the start.
    source: u32,
    symbol: u32,
    place: Place,
}

/// The scratch space of one thread.
struct Checker {
    successor: Successor,
    states: Vec<u32>,
}

pub(super) struct GuessAndCheck {
    table: Arc<TargetTable>,
    width: usize,
    hypothesis: Hypothesis,
    explored: Explored,
    visits: Vec<Visit>,
    /// For each explored subset and symbol, the witness, or `NONE` while the edge is not covered.
    witnesses: Vec<u32>,
    unchecked: Vec<Edge>,
    /// The edges that a check found not to be covered.
    queue: Queue,
    /// The hypothesis's version, and the number of explored subsets, at the last review.
    reviewed: (usize, usize),
    checkers: Vec<Checker>,
    meter: Meter,
}

impl Checker {
    fn new(table: &TargetTable, meter: &mut Meter) -> Result<Self> {
        let states = meter.with_capacity(32 * table.stride())?;
        Ok(Self { successor: Successor::new(table, meter)?, states })
    }

    /// Looks for a witness that covers `edge`. Its successor stays in `self.successor`.
    #[inline(always)]
    fn check(&mut self, edge: &mut Edge, table: &TargetTable, explored: &Explored) {
        let Self { successor, states } = self;
        table.follow(explored.get(edge.source), edge.symbol as usize, successor);
        edge.size = successor.members().len() as u32;
        let likely = std::mem::replace(&mut edge.witness, NONE);
        if !explored.surround(successor, edge.class) {
            return;
        }
        if likely != NONE && explored.first_outside(likely, successor).is_none() {
            edge.witness = likely;
            return;
        }
        let witness = explored.find_within(successor, edge.class, edge.since, states);
        (edge.witness, edge.since) = (witness.unwrap_or(NONE), explored.len() as u32);
    }

    fn check_all(&mut self, edges: &mut [Edge], table: &TargetTable, explored: &Explored) {
        machine::vectorized(
            #[inline(always)]
            || {
                for edge in edges {
                    self.check(edge, table, explored);
                }
            },
        );
    }
}

impl GuessAndCheck {
    /// `nfa` has no ε-edges.
    pub fn new(nfa: &Nfa, simulation: Option<Arc<Simulation>>, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Determinization);
        let table = Arc::new(TargetTable::new(nfa, simulation, &mut meter)?);
        let hypothesis = Hypothesis::new(nfa, table.clone(), meter.assistant())?;
        let mut explored = Explored::new(table.stride(), &mut meter)?;
        let mut start = bits::from_members(table.stride(), nfa.starts.iter().copied());
        table.saturate(&mut start, &mut Vec::new());
        explored.add(&nfa.starts, &start, 0, true, &mut meter)?;
        let mut search = Self {
            width: nfa.alphabet.len(),
            reviewed: (hypothesis.version(), 0),
            hypothesis,
            explored,
            visits: Vec::new(),
            witnesses: Vec::new(),
            unchecked: Vec::new(),
            queue: Queue::default(),
            checkers: vec![Checker::new(&table, &mut meter)?],
            table,
            meter,
        };
        search.add_edges(Visit { source: NONE, symbol: 0, place: ROOT }, 0)?;
        Ok(search)
    }

    /// The subsets that have been explored, and those with the edges that wait.
    pub fn progress(&self) -> (usize, usize) {
        (self.explored.len(), self.explored.len() + self.queue.len())
    }

    /// A lower bound on the states of the minimal DFA.
    pub fn class_count(&self) -> usize {
        self.hypothesis.class_count()
    }

    /// Explores a few subsets and checks their edges. Tells whether the hypothesis is proved.
    pub fn step(&mut self) -> Result<bool> {
        if self.unchecked.is_empty() {
            let (version, explored) = self.reviewed;
            // Reviews at doubling sizes cost a constant for each edge.
            let is_due = self.queue.is_empty() || self.explored.len() > 2 * explored;
            if is_due && version != self.hypothesis.version() {
                self.review()?;
            } else if self.queue.is_empty() {
                return Ok(true);
            }
        }
        // Large batches would explore subsets that a successor of the same batch makes needless.
        let batch = (self.explored.len() / 8).clamp(1, BATCH);
        // A long search is left to the threads. If it fails again, the edge soon comes back.
        let is_parallel = batch == BATCH && self.meter.limits().free_threads() > 1;
        let recent = if is_parallel { self.explored.len() / 32 * 31 } else { 0 };
        for _ in 0..batch {
            if self.unchecked.len() >= batch {
                break;
            }
            let Some(mut edge) = self.queue.pop(&mut self.meter) else { break };
            self.expect_class(&mut edge)?;
            if (1..recent).contains(&(edge.since as usize)) {
                self.meter.push(&mut self.unchecked, edge)?;
            } else {
                self.visit(edge)?;
            }
        }
        self.explored.refile_if_due(&self.table, &mut self.meter)?;
        self.check_batch()?;
        Ok(false)
    }

    /// Checks some unchecked edges, on all free threads, and queues those that are not covered.
    fn check_batch(&mut self) -> Result<()> {
        let first = self.unchecked.len().saturating_sub(2 * BATCH);
        let (edges, limits) = (&mut self.unchecked[first..], self.meter.limits());
        let members: usize =
            edges.iter().map(|edge| 16 + self.explored.get(edge.source).len()).sum();
        let work = 8 * members + edges.len() * self.table.stride() / 8;
        let threads = if work > limits.tuning.grain { limits.free_threads() } else { 1 };
        while self.checkers.len() < threads {
            self.checkers.push(Checker::new(&self.table, &mut self.meter)?);
        }
        // The edges of one subset go to one thread, in whose cache their targets then are.
        let pieces = std::sync::Mutex::new(edges.chunks_mut(self.width.clamp(8, 32)));
        self.meter.limits().in_parallel(self.checkers[..threads].iter_mut(), |checker| {
            while let Some(edges) = pieces.lock().ok().and_then(|mut pieces| pieces.next()) {
                checker.check_all(edges, &self.table, &self.explored);
            }
        });
        for edge in self.unchecked.drain(first..) {
            self.witnesses[edge.source as usize * self.width + edge.symbol as usize] = edge.witness;
            if edge.witness == NONE {
                self.queue.push(edge, &mut self.meter)?;
            }
        }
        self.meter.tick(work)
    }

    /// The class of the explored subset `id`, as the hypothesis is now.
    fn class_of(&mut self, id: u32) -> Result<u32> {
        self.hypothesis.sift(&mut self.visits[id as usize].place, self.explored.get(id))
    }

    /// Brings the class that `edge` expects up to date with the hypothesis.
    fn expect_class(&mut self, edge: &mut Edge) -> Result<()> {
        let source_class = self.class_of(edge.source)?;
        let expected = self.hypothesis.target(source_class, edge.symbol as usize)?;
        if expected != edge.class {
            (edge.class, edge.since) = (expected, 0);
        }
        Ok(())
    }

    /// Explores the successor of `edge`, unless a subset explored since its check covers it.
    fn visit(&mut self, mut edge: Edge) -> Result<()> {
        let symbol = edge.symbol as usize;
        let checker = &mut self.checkers[0];
        checker.check_all(std::slice::from_mut(&mut edge), &self.table, &self.explored);
        self.meter.tick(8 * edge.size as usize + self.table.stride())?;
        let cell = edge.source as usize * self.width + symbol;
        if edge.witness != NONE {
            self.witnesses[cell] = edge.witness;
            return Ok(());
        }

        let (successor, mut place) = (&checker.successor, ROOT);
        let mut source_place = self.visits[edge.source as usize].place;
        let source = (&mut source_place, self.explored.get(edge.source));
        let has_split =
            self.hypothesis.reconcile(source, symbol, (&mut place, successor.members()))?;
        let class = self.hypothesis.sift(&mut place, successor.members())?;
        let since = if class == edge.class { edge.since } else { 0 };
        let witness = self.explored.find_within(successor, class, since, &mut checker.states);
        self.witnesses[cell] = match witness {
            Some(witness) if self.explored.surround(successor, class) => witness,
            _ => {
                let (members, closure) = (successor.members(), successor.closure());
                let id = self.explored.add(
                    members,
                    closure,
                    class,
                    witness.is_none(),
                    &mut self.meter,
                )?;
                self.add_edges(Visit { source: edge.source, symbol: edge.symbol, place }, class)?;
                id
            }
        };
        if has_split { self.reconcile_path(edge.source) } else { Ok(()) }
    }

    /// Records `visit` for the subset explored last, of `class`, and lists its edges as unchecked.
    fn add_edges(&mut self, visit: Visit, class: u32) -> Result<()> {
        let source = self.visits.len() as u32;
        self.meter.push(&mut self.visits, visit)?;
        self.meter.reserve(&mut self.witnesses, self.width)?;
        self.witnesses.resize(self.visits.len() * self.width, NONE);
        for symbol in 0..self.width as u32 {
            let class = self.hypothesis.target(class, symbol as usize)?;
            let edge = Edge { size: 0, source, symbol, class, since: 0, witness: NONE };
            self.meter.push(&mut self.unchecked, edge)?;
        }
        Ok(())
    }

    /// A split that moved the subset `id` is likely to call for one at each step of the way to it.
    fn reconcile_path(&mut self, mut id: u32) -> Result<()> {
        while let Visit { source, symbol, mut place } = self.visits[id as usize]
            && source != NONE
        {
            let from = (&mut self.visits[source as usize].place, self.explored.get(source));
            let to = (&mut place, self.explored.get(id));
            if !self.hypothesis.reconcile(from, symbol as usize, to)? {
                break;
            }
            id = source;
        }
        Ok(())
    }

    /// Files each subset under its present class, and lists as unchecked the edges whose cover the
    /// splits since the last review may have spoilt.
    fn review(&mut self) -> Result<()> {
        self.reviewed = (self.hypothesis.version(), self.explored.len());
        let mut classes = self.meter.with_capacity(self.explored.len())?;
        for id in 0..self.explored.len() as u32 {
            classes.push(self.class_of(id)?);
        }
        let count = self.hypothesis.class_count();
        let is_doubtful = self.explored.reclassify(classes, count, &self.table, &mut self.meter)?;
        for cell in (0..self.witnesses.len()).filter(|&cell| self.witnesses[cell] != NONE) {
            self.meter.tick(8)?;
            let (source, symbol) = ((cell / self.width) as u32, cell % self.width);
            let class = self.hypothesis.target(self.explored.class_of(source), symbol)?;
            let old = self.witnesses[cell];
            let witness = if self.explored.class_of(old) == class { old } else { NONE };
            if witness == NONE || is_doubtful[class as usize] {
                let edge =
                    Edge { size: 0, source, symbol: symbol as u32, class, since: 0, witness };
                self.meter.push(&mut self.unchecked, edge)?;
            }
        }
        Ok(())
    }

    /// The minimal DFA in some order, once [`Self::step`] is done.
    pub fn finish(self) -> Result<Dfa> {
        self.hypothesis.into_dfa()
    }
}
