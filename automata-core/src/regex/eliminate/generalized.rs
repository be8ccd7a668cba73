//! State elimination one state at a time, for those who show or check each step. It is the graph,
//! the simplifying rules and the choice of order that [`Nfa::to_regex`] uses, on the automaton as
//! it is given.

use std::fmt;

use super::graph::Graph;
use super::terms::{Term, Terms};
use super::{SEARCH_EFFORT, SMALL, best_next, refuse_names};
use crate::regex::Regex;
use crate::{Limits, Nfa, Phase, Result, StateId, bits};

/// A generalised NFA: an automaton with a regular expression on each edge, one start state that no
/// edge enters, and one final state that no edge leaves.
///
/// ```
/// use automata_core::classic::GeneralizedNfa;
/// use automata_core::{Limits, Regex};
///
/// let limits = Limits::new();
/// let nfa = Regex::parse("ab*")?.minimize(&limits)?.to_nfa(&limits)?;
/// let mut gnfa = GeneralizedNfa::new(&nfa, &limits)?;
/// while let Some(state) = gnfa.next_state()? {
///     gnfa.eliminate(state)?;
/// }
/// let regex = gnfa.label(gnfa.start(), gnfa.final_state()).expect("some word is accepted");
/// assert_eq!(regex.to_string(), "ab*");
/// # Ok::<(), automata_core::Error>(())
/// ```
#[doc(alias = "gnfa")]
pub struct GeneralizedNfa {
    graph: Graph,
    terms: Terms,
    /// The number outside of each state of `graph`, ascending.
    ids: Vec<StateId>,
    /// The best result that looking ahead has found.
    best: Option<Term>,
}

impl GeneralizedNfa {
    /// The states of `nfa` that some accepted word passes through, under their own numbers, and
    /// after all of its numbers a new start state and a new final state.
    ///
    /// # Errors
    /// Those of [`Nfa::to_regex`].
    pub fn new(nfa: &Nfa, limits: &Limits) -> Result<Self> {
        let mut terms = Terms::new(limits.meter(Phase::StateElimination))?;
        let meter = &mut terms.meter;
        meter.admit_states(nfa.states + 2)?;
        let trimmed = nfa.trimmed(meter)?;
        refuse_names(&trimmed)?;
        let forward = nfa.reachable_states(meter)?;
        let backward = nfa.reverse(limits)?.reachable_states(meter)?;
        let useful = bits::ones(&forward).filter(|&state| bits::contains(&backward, state));
        let added = nfa.states as u32..nfa.states as u32 + 2;
        let ids = useful.chain(added).map(StateId).collect();
        Ok(Self { graph: Graph::new(&trimmed, &mut terms)?, terms, ids, best: None })
    }

    /// The start state.
    pub fn start(&self) -> StateId {
        self.ids[self.ids.len() - 2]
    }

    /// The final state.
    pub fn final_state(&self) -> StateId {
        self.ids[self.ids.len() - 1]
    }

    /// The states that are still to be eliminated, ascending.
    pub fn states(&self) -> impl Iterator<Item = StateId> + Clone + '_ {
        self.graph.remaining().map(|state| self.ids[state as usize])
    }

    /// The source and target of each edge, by source and then target.
    pub fn edges(&self) -> impl Iterator<Item = (StateId, StateId)> + '_ {
        self.graph.edges().map(|(from, to)| (self.ids[from as usize], self.ids[to as usize]))
    }

    /// The expression on the edge between two states, if there is one. Its text can be
    /// exponentially long.
    pub fn label(&self, from: StateId, to: StateId) -> Option<Regex> {
        let term = self.graph.label(self.place(from)?, self.place(to)?)?;
        Some(Regex(self.terms.to_tree(term)))
    }

    /// The state to eliminate next for a short result, or `None` if only the start state and the
    /// final state are left. It looks at every state that remains.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn next_state(&mut self) -> Result<Option<StateId>> {
        let Self { graph, terms, ids, best } = self;
        terms.meter.tick(ids.len())?;
        if best.is_none() && ids.len() <= SMALL && terms.paths_joined < SEARCH_EFFORT {
            *best = graph.clone().finish(LONGEST_SEARCHED, terms)?;
        }
        let looked_ahead = match best {
            Some(best) => best_next(graph, best, SEARCH_EFFORT, terms)?,
            None => None,
        };
        let chosen = looked_ahead.or_else(|| graph.states_by_weight().first().copied());
        Ok(chosen.map(|state| ids[state as usize]))
    }

    /// Removes `state`, and joins each path through it into one edge: `direct + in loop* out`,
    /// simplified. The language stays the same. Any but one of [`states`](Self::states) is left alone.
    ///
    /// # Errors
    /// If a limit is reached. The automaton is then no longer of use.
    pub fn eliminate(&mut self, state: StateId) -> Result<()> {
        match self.place(state).filter(|_| state < self.start()) {
            Some(place) => self.graph.eliminate(place, &mut self.terms).map(drop),
            None => Ok(()),
        }
    }

    fn place(&self, state: StateId) -> Option<u32> {
        self.ids.binary_search(&state).ok().map(|place| place as u32)
    }
}

/// No order is searched for where the greedy one gives labels that nobody would read.
const LONGEST_SEARCHED: usize = 1 << 14;

impl fmt::Debug for GeneralizedNfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let edges = Vec::from_iter(self.edges());
        f.debug_struct("GeneralizedNfa").field("edges", &edges).finish_non_exhaustive()
    }
}
