//! Nondeterministic automata.

mod builder;
mod reshape;
mod run;
mod stepper;

pub use builder::NfaBuilder;
pub(crate) use stepper::Stepper;

use crate::adjacency::{Adjacency, EdgeList};
use crate::{Alphabet, Limits, Phase, Result, StateId, StateSet, Symbol};

/// A nondeterministic finite automaton, with any number of start states and ε-edges.
///
/// It is immutable, and clones share their edges. Make one with [`NfaBuilder`] or
/// [`Regex::to_nfa`](crate::Regex::to_nfa). `==` compares structure; [`compare`](Self::compare)
/// compares languages. A state or symbol that is out of range has no edges.
///
/// ```
/// use automata_core::{Limits, Regex};
///
/// let limits = Limits::new();
/// let even = Regex::parse("(aa)*")?.to_nfa(&limits)?;
/// let thirds = Regex::parse("(aaa)*")?.to_nfa(&limits)?;
/// let both = even.intersect(&thirds, &limits)?;
/// assert!(both.accepts("aaaaaa") && !both.accepts("aaaa"));
/// assert_eq!(both.minimize(&limits)?.state_count(), 6);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    pub(crate) alphabet: Alphabet,
    pub(crate) states: usize,
    /// Ascending, without repeats.
    pub(crate) starts: Vec<u32>,
    pub(crate) finals: StateSet,
    pub(crate) edges: Adjacency,
    /// All on symbol 0.
    pub(crate) epsilons: Adjacency,
}

impl Nfa {
    /// The alphabet.
    #[inline]
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    #[inline]
    pub fn state_count(&self) -> usize {
        self.states
    }

    /// The number of edges, ε-edges included.
    pub fn edge_count(&self) -> usize {
        self.edges.len() + self.epsilons.len()
    }

    /// The states, ascending.
    pub fn states(
        &self,
    ) -> impl ExactSizeIterator<Item = StateId> + DoubleEndedIterator + Clone + use<> {
        (0..self.states as u32).map(StateId)
    }

    /// The start states, ascending.
    pub fn starts(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + '_ {
        self.starts.iter().copied().map(StateId)
    }

    /// The final states.
    pub fn finals(&self) -> &StateSet {
        &self.finals
    }

    /// Whether `state` is a start state.
    pub fn is_start(&self, state: StateId) -> bool {
        self.starts.binary_search(&state.0).is_ok()
    }

    /// Whether `state` is final.
    #[inline]
    pub fn is_final(&self, state: StateId) -> bool {
        self.finals.contains(state)
    }

    /// The edges that leave `state` on a symbol, by symbol and then target.
    #[inline]
    pub fn edges(
        &self,
        state: StateId,
    ) -> impl ExactSizeIterator<Item = (Symbol, StateId)> + Clone + '_ {
        self.edges.row(state.0).map(|(symbol, to)| (Symbol(symbol), StateId(to)))
    }

    /// The targets of `state` on `symbol`, ascending.
    #[inline]
    pub fn targets(
        &self,
        state: StateId,
        symbol: Symbol,
    ) -> impl ExactSizeIterator<Item = StateId> + Clone + '_ {
        self.edges.targets_on(state.0, symbol.0).iter().copied().map(StateId)
    }

    /// The targets of the ε-edges of `state`, ascending.
    #[inline]
    pub fn epsilon_targets(
        &self,
        state: StateId,
    ) -> impl ExactSizeIterator<Item = StateId> + Clone + '_ {
        self.epsilons.neighbours(state.0).iter().copied().map(StateId)
    }

    /// Whether there is an ε-edge.
    pub fn has_epsilon(&self) -> bool {
        !self.epsilons.is_empty()
    }

    /// Whether there is one start state, no ε-edge, and at most one target for a state and symbol.
    pub fn is_deterministic(&self) -> bool {
        self.starts.len() == 1 && !self.has_epsilon() && self.edges.is_deterministic()
    }

    /// Whether every state has an edge on every symbol.
    pub fn is_complete(&self) -> bool {
        let symbols = |state: StateId| {
            self.edges.symbols[self.edges.range(state.0)].chunk_by(|a, b| a == b).count()
        };
        self.states().all(|state| symbols(state) == self.alphabet.len())
    }

    /// The same automaton over `alphabet`, matching symbols by label. A set of characters may be
    /// split into several symbols, as by [`Alphabet::union`]; edges on whatever `alphabet` lacks
    /// are dropped.
    ///
    /// # Errors
    /// If a symbol of `alphabet` lies only partly within one of this automaton's, or a limit is
    /// reached.
    pub fn with_alphabet(&self, alphabet: &Alphabet, limits: &Limits) -> Result<Self> {
        if self.alphabet == *alphabet {
            return Ok(self.clone());
        }
        let parts = self.alphabet.spelled_in(alphabet, limits)?;
        let mut meter = limits.meter(Phase::Building);
        meter.charge(self.heap_size())?;
        let mut edges = EdgeList::default();
        for (from, symbol, to) in self.edges.iter() {
            meter.tick(parts[symbol as usize].len())?;
            parts[symbol as usize]
                .iter()
                .try_for_each(|part| edges.push(from, part.0, to, &mut meter))?;
        }
        Ok(Self {
            alphabet: alphabet.clone(),
            edges: edges.finish(self.states, &mut meter)?,
            ..self.clone()
        })
    }

    /// The automaton with every edge turned round and the start and final states exchanged. It
    /// accepts the words of this one, backwards.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn reverse(&self, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Building);
        meter.charge(self.heap_size())?;
        Ok(Self {
            alphabet: self.alphabet.clone(),
            states: self.states,
            starts: self.finals.iter().map(|state| state.0).collect(),
            finals: self.starts().collect(),
            edges: self.edges.reversed(self.states, &mut meter)?,
            epsilons: self.epsilons.reversed(self.states, &mut meter)?,
        })
    }

    /// Roughly the bytes that this automaton holds, for charging to a [`Meter`](crate::Meter).
    pub fn heap_size(&self) -> usize {
        self.alphabet.heap_size()
            + self.edges.heap_size()
            + self.epsilons.heap_size()
            + 4 * self.starts.len()
            + self.states / 8
    }
}
