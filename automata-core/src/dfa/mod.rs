//! Deterministic automata.

mod builder;
mod convert;
mod reshape;
pub(crate) mod rows;
mod table;

use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub use builder::DfaBuilder;
use rows::Rows;

use crate::ids::NONE;
use crate::{Alphabet, StateId, StateSet, Symbol};

/// A deterministic finite automaton, possibly partial: a missing edge means "reject".
///
/// It is immutable, has at least one state, and clones share their edges. Get one from
/// [`Regex::minimize`](crate::Regex::minimize), [`Nfa::minimize`](crate::Nfa::minimize),
/// [`from_words`](Self::from_words) or a [`DfaBuilder`]. `==` and `Hash` go by structure, which
/// for [`canonical`](Self::canonical) DFAs is by language. It displays as a table. A state or
/// symbol that is out of range has no edges. To run it on much text, compile a
/// [`Matcher`](crate::Matcher).
///
/// ```
/// use automata_core::{Limits, Regex};
///
/// let dfa = Regex::parse("[0-9]+x")?.minimize(&Limits::new())?;
/// let step = |state, c| dfa.target(state, dfa.alphabet().find_char(c)?);
/// let end = "42x".chars().try_fold(dfa.start(), step);
/// assert!(end.is_some_and(|state| dfa.is_final(state)));
/// assert_eq!(step(dfa.start(), '?'), None);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dfa {
    pub(crate) alphabet: Alphabet,
    pub(crate) states: usize,
    pub(crate) start: u32,
    pub(crate) finals: StateSet,
    pub(crate) rows: Rows,
    /// The column of each symbol, if some share one. Columns are ordered by their first symbol,
    /// and sparse rows never share.
    pub(crate) columns: Option<Arc<[u32]>>,
}

impl Dfa {
    /// The DFA whose `cells` hold a target, or `NONE`, for each state and symbol.
    pub(crate) fn from_table(
        alphabet: Alphabet,
        states: usize,
        start: u32,
        finals: StateSet,
        cells: Vec<u32>,
    ) -> Self {
        let rows = Rows::Dense { width: alphabet.len(), cells: cells.into() };
        Self { alphabet, states, start, finals, rows, columns: None }
    }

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

    /// The number of edges, those to dead states included.
    pub fn edge_count(&self) -> usize {
        match &self.rows {
            Rows::Sparse { edges, sink: NONE, .. } => edges.len(),
            Rows::Sparse { .. } => self.states.saturating_mul(self.alphabet.len()),
            Rows::Dense { width, cells } => {
                let mut symbols_in = vec![0; *width];
                for symbol in self.alphabet.symbols() {
                    symbols_in[self.column_of(symbol) as usize] += 1;
                }
                let weighed = cells.iter().zip(symbols_in.iter().cycle());
                weighed.filter(|&(&to, _)| to != NONE).map(|(_, symbols)| symbols).sum()
            }
        }
    }

    /// The states, ascending.
    pub fn states(
        &self,
    ) -> impl ExactSizeIterator<Item = StateId> + DoubleEndedIterator + Clone + use<> {
        (0..self.states as u32).map(StateId)
    }

    /// The start state.
    pub fn start(&self) -> StateId {
        StateId(self.start)
    }

    /// The final states.
    pub fn finals(&self) -> &StateSet {
        &self.finals
    }

    /// Whether `state` is final.
    #[inline]
    pub fn is_final(&self, state: StateId) -> bool {
        self.finals.contains(state)
    }

    /// The state that `symbol` leads to from `state`.
    #[inline]
    pub fn target(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        if state.index() >= self.states || symbol.index() >= self.alphabet.len() {
            return None;
        }
        Some(self.rows.get(state.0, self.column_of(symbol))).filter(|&to| to != NONE).map(StateId)
    }

    #[inline]
    pub(crate) fn column_of(&self, symbol: Symbol) -> u32 {
        self.columns.as_ref().map_or(symbol.0, |columns| columns[symbol.index()])
    }

    /// The edges that leave `state`, in alphabet order.
    pub fn edges(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> + Clone + '_ {
        let listed = match &self.rows {
            Rows::Sparse { edges, sink: NONE, .. } => Some(edges.row(state.0)),
            _ => None,
        };
        let looked_up = self.alphabet.symbols().take(if listed.is_some() { 0 } else { usize::MAX });
        let listed = listed.into_iter().flatten().map(|(symbol, to)| (Symbol(symbol), StateId(to)));
        listed
            .chain(looked_up.filter_map(move |symbol| Some((symbol, self.target(state, symbol)?))))
    }

    /// Whether every state has an edge on every symbol.
    pub fn is_complete(&self) -> bool {
        match &self.rows {
            Rows::Dense { cells, .. } => !cells.contains(&NONE),
            Rows::Sparse { width, edges, sink } => {
                *sink != NONE || edges.len() == self.states * width
            }
        }
    }

    /// Whether the characters of `word` spell an accepted word.
    pub fn accepts(&self, word: &str) -> bool {
        let end = word
            .chars()
            .try_fold(self.start(), |state, c| self.target(state, self.alphabet.find_char(c)?));
        end.is_some_and(|state| self.is_final(state))
    }

    /// Whether the word of these symbols is accepted.
    pub fn accepts_symbols(&self, word: impl IntoIterator<Item = Symbol>) -> bool {
        let end =
            word.into_iter().try_fold(self.start(), |state, symbol| self.target(state, symbol));
        end.is_some_and(|state| self.is_final(state))
    }

    /// Roughly the bytes that this automaton holds, for charging to a [`Meter`](crate::Meter).
    pub fn heap_size(&self) -> usize {
        self.alphabet.heap_size() + self.rows.heap_size() + self.states / 8
    }
}

impl PartialEq for Dfa {
    fn eq(&self, other: &Self) -> bool {
        (self.states, self.start, &self.finals, &self.alphabet)
            == (other.states, other.start, &other.finals, &other.alphabet)
            && self.states().all(|state| self.edges(state).eq(other.edges(state)))
    }
}

impl Eq for Dfa {}

impl Hash for Dfa {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.states, self.start, self.finals.words(), self.alphabet.labels()).hash(hasher);
        // Equal DFAs may store their edges differently, so those are taken as `==` takes them.
        for from in self.states() {
            for edge in self.edges(from) {
                (from, edge).hash(hasher);
            }
        }
    }
}
