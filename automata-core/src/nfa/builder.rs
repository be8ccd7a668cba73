//! The checking builder of NFAs.

use super::Nfa;
use crate::adjacency::EdgeList;
use crate::{Alphabet, Error, Limits, Meter, Phase, Result, StateId, StateSet, Symbol, bits};

/// Builds an [`Nfa`], checking every state and symbol and keeping to the limits.
///
/// Edges may come in any order and may repeat; by ascending source is fastest. For a DFA, take a
/// [`DfaBuilder`](crate::DfaBuilder).
///
/// ```
/// use automata_core::{Alphabet, Limits, NfaBuilder, Symbol};
///
/// // The words over {a, b} that end in a.
/// let (a, b) = (Symbol::new(0), Symbol::new(1));
/// let mut builder = NfaBuilder::new(&Limits::new());
/// let (p, q) = (builder.add_state()?, builder.add_state()?);
/// builder.add_start(p)?;
/// builder.add_final(q)?;
/// builder.add_edge(p, a, p)?;
/// builder.add_edge(p, b, p)?;
/// builder.add_edge(p, a, q)?;
/// let nfa = builder.build(Alphabet::new(['a', 'b'])?)?;
/// assert!(nfa.accepts("bba"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Debug)]
pub struct NfaBuilder {
    meter: Meter,
    states: usize,
    starts: Vec<u32>,
    finals: Vec<u32>,
    edges: EdgeList,
    epsilons: EdgeList,
}

/// What even a state without edges costs, here and in the simplest algorithm.
const BYTES_PER_STATE: usize = 4;

impl NfaBuilder {
    /// A builder with no states.
    pub fn new(limits: &Limits) -> Self {
        Self::in_phase(Phase::Building, limits)
    }

    /// A builder whose errors and progress name `phase`.
    pub(crate) fn in_phase(phase: Phase, limits: &Limits) -> Self {
        Self {
            meter: limits.meter(phase),
            states: 0,
            starts: Vec::new(),
            finals: Vec::new(),
            edges: EdgeList::default(),
            epsilons: EdgeList::default(),
        }
    }

    /// The number of states so far.
    pub fn state_count(&self) -> usize {
        self.states
    }

    /// Adds a state. States are numbered from 0 in the order that they are added.
    ///
    /// # Errors
    /// If a limit is reached.
    #[inline]
    pub fn add_state(&mut self) -> Result<StateId> {
        self.add_states(1)?;
        Ok(StateId(self.states as u32 - 1))
    }

    /// Adds `count` states.
    ///
    /// # Errors
    /// If a limit is reached; nothing is allocated for them then.
    #[inline]
    pub fn add_states(&mut self, count: usize) -> Result<()> {
        let states = self.states.saturating_add(count);
        let words = bits::words_for(states);
        let new_words = words - self.finals.len();
        if new_words > 0 {
            self.meter.charge(new_words.saturating_mul(32 * BYTES_PER_STATE))?;
        }
        self.meter.admit_states(states)?;
        self.meter.reserve(&mut self.finals, new_words)?;
        self.finals.resize(words, 0);
        self.states = states;
        self.meter.tick(1)
    }

    /// Makes `state` a start state.
    ///
    /// # Errors
    /// If it has not been added, or a limit is reached.
    pub fn add_start(&mut self, state: StateId) -> Result<()> {
        self.check(state)?;
        self.meter.push(&mut self.starts, state.0)
    }

    /// Makes `state` final.
    ///
    /// # Errors
    /// If it has not been added.
    #[inline]
    pub fn add_final(&mut self, state: StateId) -> Result<()> {
        self.check(state)?;
        bits::insert(&mut self.finals, state.0);
        Ok(())
    }

    /// Adds an edge. The symbol is checked by [`build`](Self::build).
    ///
    /// # Errors
    /// If a state has not been added, or a limit is reached.
    #[inline(always)]
    pub fn add_edge(&mut self, from: StateId, symbol: Symbol, to: StateId) -> Result<()> {
        self.check(from.max(to))?;
        self.meter.tick(1)?;
        self.edges.push(from.0, symbol.0, to.0, &mut self.meter)
    }

    /// Adds several edges, faster than [`add_edge`](Self::add_edge) does; a few hundred at once
    /// is best.
    ///
    /// # Errors
    /// If a state has not been added, or a limit is reached.
    #[inline]
    pub fn add_edges(&mut self, edges: &[(StateId, Symbol, StateId)]) -> Result<()> {
        let last = edges.iter().map(|&(from, _, to)| from.0.max(to.0)).max();
        last.map_or(Ok(()), |state| self.check(StateId(state)))?;
        self.meter.tick(edges.len())?;
        let numbers = edges.iter().map(|&(from, symbol, to)| (from.0, symbol.0, to.0));
        self.edges.extend(numbers, &mut self.meter)
    }

    /// Makes room for `count` more edges on symbols, which saves moving them as they grow.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn reserve_edges(&mut self, count: usize) -> Result<()> {
        self.edges.reserve(count, &mut self.meter)
    }

    /// Adds an ε-edge.
    ///
    /// # Errors
    /// If a state has not been added, or a limit is reached.
    #[inline]
    pub fn add_epsilon(&mut self, from: StateId, to: StateId) -> Result<()> {
        self.check(from.max(to))?;
        self.meter.tick(1)?;
        self.epsilons.push(from.0, 0, to.0, &mut self.meter)
    }

    /// The finished NFA. The alphabet comes last, since many files declare none.
    ///
    /// # Errors
    /// If an edge's symbol is not in `alphabet`, or a limit is reached.
    #[doc(alias = "readNFA")]
    pub fn build(self, alphabet: Alphabet) -> Result<Nfa> {
        let Self { mut meter, states, mut starts, finals, edges, epsilons } = self;
        let edges = edges.finish(states, &mut meter)?;
        let epsilons = epsilons.finish(states, &mut meter)?;
        let last = edges.symbols.iter().fold(0, |last, &symbol| last.max(symbol)) as usize;
        if !edges.is_empty() && last >= alphabet.len() {
            return Err(Error::out_of_range("symbol", last, alphabet.len()));
        }
        starts.sort_unstable();
        starts.dedup();
        Ok(Nfa { alphabet, states, starts, finals: StateSet::from_words(finals), edges, epsilons })
    }

    #[inline(always)]
    pub(crate) fn check(&self, state: StateId) -> Result<()> {
        if state.index() < self.states {
            Ok(())
        } else {
            Err(Error::out_of_range("state", state.index(), self.states))
        }
    }
}
