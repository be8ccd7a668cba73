//! A diagram on a page.

use automata_core::{Nfa, StateId};

use crate::diagram::Diagram;
use crate::draw::Tint;
use crate::layout::Graph;

#[derive(Debug)]
pub(crate) struct Figure {
    pub graph: Graph,
    /// For each state of the graph.
    pub tints: Vec<Option<Tint>>,
    /// What it shows, unless its labels are regular expressions.
    pub subject: Option<Subject>,
}

/// The automaton behind a figure, with the states that are not drawn.
#[derive(Debug)]
pub(crate) struct Subject {
    pub nfa: Nfa,
    /// For each state.
    pub names: Vec<String>,
    pub keep_dead: bool,
}

impl Subject {
    pub fn diagram(&self) -> Diagram<'_> {
        Diagram::new(&self.nfa, self.keep_dead)
    }

    pub fn name(&self, state: StateId) -> String {
        self.names[state.index()].clone()
    }
}
