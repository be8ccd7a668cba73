//! The checking builder of DFAs.

use super::Dfa;
use crate::{Alphabet, Error, Limits, NfaBuilder, Result, StateId, Symbol};

/// Builds a [`Dfa`], checking every state and symbol and keeping to the limits.
///
/// Edges may come in any order, and some may be missing. The first state is the start, unless
/// [`set_start`](Self::set_start) names another.
///
/// ```
/// use automata_core::{Alphabet, DfaBuilder, Limits, Symbol};
///
/// // An even number of a's.
/// let a = Symbol::new(0);
/// let mut builder = DfaBuilder::new(&Limits::new());
/// let (even, odd) = (builder.add_state()?, builder.add_state()?);
/// builder.add_final(even)?;
/// builder.add_edge(even, a, odd)?;
/// builder.add_edge(odd, a, even)?;
/// let dfa = builder.build(Alphabet::new(['a'])?)?;
/// assert!(dfa.accepts("aa") && !dfa.accepts("aaa"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Debug)]
pub struct DfaBuilder {
    nfa: NfaBuilder,
    start: StateId,
}

impl DfaBuilder {
    /// A builder with no states.
    pub fn new(limits: &Limits) -> Self {
        Self { nfa: NfaBuilder::new(limits), start: StateId(0) }
    }

    /// The number of states so far.
    pub fn state_count(&self) -> usize {
        self.nfa.state_count()
    }

    /// Adds a state. States are numbered from 0 in the order that they are added.
    ///
    /// # Errors
    /// If a limit is reached.
    #[inline]
    pub fn add_state(&mut self) -> Result<StateId> {
        self.nfa.add_state()
    }

    /// Adds `count` states.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn add_states(&mut self, count: usize) -> Result<()> {
        self.nfa.add_states(count)
    }

    /// Makes `state` the start state.
    ///
    /// # Errors
    /// If it has not been added.
    pub fn set_start(&mut self, state: StateId) -> Result<()> {
        self.nfa.check(state)?;
        self.start = state;
        Ok(())
    }

    /// Makes `state` final.
    ///
    /// # Errors
    /// If it has not been added.
    #[inline]
    pub fn add_final(&mut self, state: StateId) -> Result<()> {
        self.nfa.add_final(state)
    }

    /// Adds an edge. The symbol is checked by [`build`](Self::build).
    ///
    /// # Errors
    /// If a state has not been added, or a limit is reached.
    #[inline]
    pub fn add_edge(&mut self, from: StateId, symbol: Symbol, to: StateId) -> Result<()> {
        self.nfa.add_edge(from, symbol, to)
    }

    /// The finished DFA.
    ///
    /// # Errors
    /// If there is no state, a state has two targets on one symbol, an edge's symbol is not in
    /// `alphabet`, or a limit is reached.
    pub fn build(mut self, alphabet: Alphabet) -> Result<Dfa> {
        if self.state_count() == 0 {
            return Err(Error::invalid("a DFA needs at least one state, its start"));
        }
        self.nfa.add_start(self.start)?;
        let nfa = self.nfa.build(alphabet)?;
        nfa.as_dfa().ok_or_else(|| {
            let mut neighbours = nfa.edges.iter().zip(nfa.edges.iter().skip(1));
            let ((from, symbol, one), (.., other)) = neighbours
                .find(|(edge, next)| (edge.0, edge.1) == (next.0, next.1))
                .expect("with one start and no ε-edge, only two targets make a choice");
            let label = nfa.alphabet.label(Symbol(symbol));
            Error::invalid(format!(
                "state {from} has edges on `{label}` to both {one} and {other}, and a DFA has one"
            ))
        })
    }
}
