//! The result of an operation that gives a DFA.

use automata_core::{Algorithm, Dfa, Limits, Nfa, StateId};

use crate::document::Origin;
use crate::{Document, Names, Result};

pub(super) const EMPTY_LANGUAGE: &str = "the language is empty: no word is accepted";
pub(super) const DEAD_STATE_ADDED: &str =
    "a dead state was added, so that every transition is defined";

/// A DFA made from a [`Document`], with the names of its states and notes on the result.
///
/// It stays in the compact form that the algorithm left it in, and makes a name only when asked,
/// so its size is known at no cost. [`to_document`](Self::to_document) readies it for writing.
#[derive(Clone, Debug)]
pub struct NamedDfa {
    pub(super) dfa: Dfa,
    pub(super) names: Names,
    pub(super) origin: Origin,
    /// If so, it has at most one dead state, and that has only self-loops.
    pub(super) is_minimal: bool,
    pub(super) is_empty_language: bool,
    pub(super) has_added_dead_state: bool,
    /// How many states of the input were dropped as unreachable.
    pub(super) unreachable: usize,
    /// A note of the operation's own.
    pub(super) remark: Option<String>,
}

impl NamedDfa {
    /// A result whose states are all reachable.
    pub(super) fn new(dfa: Dfa, names: Names, origin: Origin) -> Self {
        Self {
            is_empty_language: dfa.finals().is_empty(),
            dfa,
            names,
            origin,
            is_minimal: false,
            has_added_dead_state: false,
            unreachable: 0,
            remark: None,
        }
    }

    /// The complete, breadth-first minimal DFA of `nfa`.
    pub(super) fn minimal(
        nfa: &Nfa,
        algorithm: Algorithm,
        origin: Origin,
        limits: &Limits,
    ) -> Result<Self> {
        Self::of_minimal(&nfa.minimize_with(algorithm, limits)?, nfa.is_complete(), origin, limits)
    }

    /// The result for `dfa`, the complete minimal DFA of an input that `was_complete` or not.
    pub(crate) fn of_minimal(
        dfa: &Dfa,
        was_complete: bool,
        origin: Origin,
        limits: &Limits,
    ) -> Result<Self> {
        let dfa = dfa.regroup_symbols(limits)?;
        let may_be_added = !dfa.finals().is_empty() && !was_complete;
        let has_added_dead_state = may_be_added && traps(&dfa).next().is_some();
        Ok(Self {
            is_minimal: true,
            has_added_dead_state,
            ..Self::new(dfa, Names::default(), origin)
        })
    }

    /// The automaton.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The names of the states.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// A line for each thing about this result that is right but may look wrong.
    pub fn notes(&self) -> Vec<String> {
        let dropped = match self.unreachable {
            0 => None,
            1 => Some("1 unreachable state was dropped".into()),
            count => Some(format!("{count} unreachable states were dropped")),
        };
        let empty = self.is_empty_language.then(|| EMPTY_LANGUAGE.into());
        let added =
            self.has_added_dead_state.then(|| format!("{DEAD_STATE_ADDED}; --trim leaves it out"));
        [self.remark.clone(), dropped, empty, added].into_iter().flatten().collect()
    }

    /// The same as a document, to write, draw or operate on.
    ///
    /// # Errors
    /// If a limit is reached: a document lists every edge, which can take far more room.
    pub fn to_document(&self, limits: &Limits) -> Result<Document> {
        let document = Document::new(self.dfa.to_nfa(limits)?, self.names.clone());
        Ok(Document { origin: self.origin.clone(), notes: self.notes(), ..document })
    }
}

/// The states that are not final and have only self-loops. Nearly every other state is ruled out
/// by its first edge.
pub(super) fn traps(dfa: &Dfa) -> impl Iterator<Item = StateId> {
    dfa.states()
        .filter(|&state| dfa.edges(state).all(|(_, to)| to == state) && !dfa.is_final(state))
}
