//! The states of a regex on demand: partial derivatives, with counters and assertions.
//!
//! A *sequence* is what remains to be matched, with counted repetitions kept as numbers. A *term*
//! is a sequence under a *guard*, which holds the look-aheads that are still open. A state is a
//! *set* of terms in a *context*, which holds, for each look-behind, the set of its matches that
//! have begun. A guard is a list of sets that must or must not accept the rest of the word, so one
//! derivative of sets serves the pattern, its guards and its context.
//!
//! Invariant: after reading `u`, a state accepts the words `v` for which the regex matches `uv`.
//! The sets within a guard come from assertions that are nested deeper, so there are finitely many
//! states. A step costs time linear in the terms of the state, and is taken once.
//!
//! Sources: Antimirov, "Partial derivatives of regular expressions and finite automaton
//! constructions", 1996; Miyazaki and Minamide, "Derivatives of regular expressions with
//! lookahead", 2019.

mod automata;
mod containment;
mod facts;
mod lazy_dfa;
mod moves;
mod sequences;
mod step;
mod terms;
#[cfg(test)]
mod tests;

use std::ops::Range;

use rustc_hash::FxHashMap;

pub(super) use automata::{are_equal_within, nfa, small_dfa};
use facts::Lengths;
pub use lazy_dfa::LazyDfa;
use moves::Moves;
use sequences::Sequences;
use terms::{Set, Term, Terms};

use super::Regex;
use super::tree::Tree;
use crate::ids::NONE;
use crate::{Alphabet, Limits, Meter, Phase, Result, Symbol};

/// An entry of one of the hash tables, with the room that the table keeps free or needs to grow.
const BYTES_PER_ENTRY: usize = 64;

/// The number of a list that has a set for each look-behind.
type Context = u32;
/// The context of what has no look-behind left to ask.
const NO_CONTEXT: Context = NONE;

/// A state of a [`Derivatives`]. States are numbered without gaps, as they are met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct State(pub u32);

impl State {
    /// It has no terms. With assertions, other states may accept nothing too.
    pub const DEAD: Self = Self(0);
    /// It accepts every word over the alphabet.
    pub const ALL: Self = Self(1);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug)]
struct StateEntry {
    set: Set,
    context: Context,
    is_final: bool,
    /// Its part of [`Derivatives::edges`], once that is known.
    edges: Option<Range<usize>>,
}

/// A regex as an automaton that is built as it is explored, deterministically
/// ([`next`](Self::next)) or not ([`edges`](Self::edges)).
#[derive(Debug)]
pub(crate) struct Derivatives<'a> {
    tree: &'a Tree,
    alphabet: Alphabet,
    sequences: Sequences<'a>,
    terms: Terms,
    moves: Moves,
    steps: step::Steps,
    states: Vec<StateEntry>,
    numbers: FxHashMap<(Set, Context), State>,
    successors: FxHashMap<(State, Symbol), State>,
    edges: Vec<(Symbol, State)>,
    start: State,
    work: u64,
    meter: Meter,
}

impl<'a> Derivatives<'a> {
    /// No symbol of `alphabet` may lie only partly within a set of `regex`.
    pub fn new(regex: &'a Regex, alphabet: &Alphabet, limits: &Limits) -> Result<Self> {
        Self::of_tree(&regex.0, alphabet, limits.unreported().meter(Phase::RegexExpansion))
    }

    fn of_tree(tree: &'a Tree, alphabet: &Alphabet, mut meter: Meter) -> Result<Self> {
        let sequences = Sequences::new(tree, alphabet, &mut meter)?;
        let mut this = Self {
            tree,
            alphabet: alphabet.clone(),
            terms: Terms::new(&mut meter)?,
            sequences,
            moves: Moves::default(),
            steps: step::Steps::new(tree, &mut meter)?,
            states: Vec::new(),
            numbers: FxHashMap::default(),
            successors: FxHashMap::default(),
            edges: Vec::new(),
            start: State::DEAD,
            work: 0,
            meter,
        };
        this.state(terms::EMPTY, NO_CONTEXT)?;
        this.state(terms::EVERYTHING, NO_CONTEXT)?;
        let (whole, context) =
            (this.set_of_node(tree.root, sequences::END)?, this.first_context()?);
        this.start = this.state(whole, context)?;
        Ok(this)
    }

    pub fn start(&self) -> State {
        self.start
    }

    /// How many states have been met.
    pub fn len(&self) -> usize {
        self.states.len()
    }

    /// The steps taken so far, which do not depend on timing.
    pub fn work(&self) -> u64 {
        self.work
    }

    pub fn is_final(&self, state: State) -> bool {
        self.states[state.index()].is_final
    }

    /// No accepted word is shorter. Without assertions one is this long, unless it is `u64::MAX`.
    pub fn shortest(&self, state: State) -> u64 {
        self.lengths(state).shortest
    }

    /// No accepted word is longer; `u64::MAX` if there is no bound.
    pub fn longest(&self, state: State) -> u64 {
        self.lengths(state).longest
    }

    fn lengths(&self, state: State) -> Lengths {
        self.terms.summary(self.states[state.index()].set).lengths
    }

    /// The state that accepts what `state` accepts after `symbol`.
    #[inline]
    pub fn next(&mut self, state: State, symbol: Symbol) -> Result<State> {
        self.tick(2)?;
        if let Some(&known) = self.successors.get(&(state, symbol)) {
            return Ok(known);
        }
        let target = self.uncached_next(state, symbol)?;
        self.meter.charge(BYTES_PER_ENTRY)?;
        self.successors.insert((state, symbol), target);
        Ok(target)
    }

    fn uncached_next(&mut self, state: State, symbol: Symbol) -> Result<State> {
        let StateEntry { set, context, .. } = self.states[state.index()];
        let target = self.derive(set, context, symbol)?;
        self.state_after(target, context, symbol)
    }

    /// Sets `row` to the [`next`](Self::next) state on each symbol, at a cost that follows the edges.
    fn fill_row(&mut self, state: State, row: &mut Vec<State>) -> Result<()> {
        let StateEntry { set, context, .. } = self.states[state.index()];
        let (mut moves, mut edges) = (Vec::with_capacity(16), Vec::new());
        self.each_move(set, context, |step| moves.push(step))?;
        for step in moves {
            let symbols = self.symbols_in(step.class)?;
            self.meter.reserve(&mut edges, symbols.len().max(16))?;
            edges.extend(self.steps.symbols[symbols].iter().map(|&symbol| (symbol, step.then)));
        }
        self.tick(self.alphabet.len() + 16 * edges.len())?;
        edges.sort_unstable_by_key(|&(symbol, _)| symbol);
        row.clear();
        row.resize(self.alphabet.len(), State::DEAD);
        for edges in edges.chunk_by(|a, b| a.0 == b.0) {
            let (symbol, first) = (edges[0].0, self.terms.pending.len());
            for &(_, term) in edges {
                let guard = self.derive_guard(term.guard, context, symbol)?;
                self.meter.push(&mut self.terms.pending, Term { guard, ..term })?;
            }
            let target = self.take_set(first)?;
            row[symbol.index()] = self.state_after(target, context, symbol)?;
        }
        self.meter.free(edges);
        Ok(())
    }

    /// The edges from `state` to states of one term each, in order.
    pub fn edges(&mut self, state: State) -> Result<&[(Symbol, State)]> {
        if self.states[state.index()].edges.is_none() {
            let first = self.edges.len();
            if let Err(error) = self.append_edges(state) {
                self.edges.truncate(first);
                return Err(error);
            }
            self.edges[first..].sort_unstable();
            let distinct = deduplicate(&mut self.edges[first..]);
            self.edges.truncate(first + distinct);
            self.states[state.index()].edges = Some(first..first + distinct);
        }
        Ok(self.known_edges(state))
    }

    /// What [`edges`](Self::edges) has given for `state`.
    pub fn known_edges(&self, state: State) -> &[(Symbol, State)] {
        let known = self.states[state.index()].edges.clone();
        debug_assert!(known.is_some());
        &self.edges[known.unwrap_or_default()]
    }

    /// The [`edges`](Self::edges) on `symbol`.
    #[cfg(test)]
    pub fn targets(&mut self, state: State, symbol: Symbol) -> Result<&[(Symbol, State)]> {
        let edges = self.edges(state)?;
        let from = &edges[edges.partition_point(|edge| edge.0 < symbol)..];
        Ok(&from[..from.partition_point(|edge| edge.0 == symbol)])
    }

    fn append_edges(&mut self, state: State) -> Result<()> {
        let StateEntry { set, context, .. } = self.states[state.index()];
        let mut moves = Vec::new();
        self.each_move(set, context, |step| moves.push(step))?;
        for step in moves {
            let symbols = self.symbols_in(step.class)?;
            self.tick(4 * symbols.len())?;
            self.meter.reserve(&mut self.edges, symbols.len())?;
            let is_alike_on_all = step.then.guard == terms::TRUE && context == NO_CONTEXT;
            let mut target = None;
            for index in symbols {
                let symbol = self.steps.symbols[index];
                if !is_alike_on_all || target.is_none() {
                    let guard = self.derive_guard(step.then.guard, context, symbol)?;
                    let set = self.set_of([Term { guard, ..step.then }])?;
                    target = Some(self.state_after(set, context, symbol)?);
                }
                self.edges.extend(target.filter(|&to| to != State::DEAD).map(|to| (symbol, to)));
            }
        }
        Ok(())
    }

    /// The state of `set`, which `symbol` has led to from a state in `context`.
    fn state_after(&mut self, set: Set, context: Context, symbol: Symbol) -> Result<State> {
        if !self.terms.summary(set).looks_behind {
            return self.state(set, NO_CONTEXT);
        }
        let context = self.derive_context(context, symbol)?;
        self.state(set, context)
    }

    fn state(&mut self, set: Set, context: Context) -> Result<State> {
        let context = self.context_for(set, context);
        if let Some(&known) = self.numbers.get(&(set, context)) {
            return Ok(known);
        }
        let is_final = self.accepts_empty_word(set, context)?;
        let state = State(next_number(self.states.len(), &self.meter)?);
        self.meter.charge(BYTES_PER_ENTRY)?;
        self.meter.push(&mut self.states, StateEntry { set, context, is_final, edges: None })?;
        self.numbers.insert((set, context), state);
        Ok(state)
    }

    /// Forgets the context where it cannot matter, so that it does not multiply the states.
    fn context_for(&self, set: Set, context: Context) -> Context {
        if self.terms.summary(set).looks_behind { context } else { NO_CONTEXT }
    }

    #[inline]
    fn tick(&mut self, work: usize) -> Result<()> {
        self.work += work as u64;
        self.meter.tick(work)
    }
}

/// The number for a new item of a table that has `count`. A guard takes one bit of it for a sign.
fn next_number(count: usize, meter: &Meter) -> Result<u32> {
    if count >= i32::MAX as usize {
        return Err(meter.stop(crate::Limit::Capacity, "derivatives are numbered in 31 bits"));
    }
    Ok(count as u32)
}

/// Moves the distinct items of a sorted list to its front, and counts them.
fn deduplicate<T: Copy + PartialEq>(items: &mut [T]) -> usize {
    let mut kept = 0;
    for index in 0..items.len() {
        if kept == 0 || items[kept - 1] != items[index] {
            items[kept] = items[index];
            kept += 1;
        }
    }
    kept
}
