//! Which states and symbols an automaton mentions, for the formats that declare neither.

use automata_core::{Nfa, StateId};

use super::Sink;
use crate::Result;
use crate::excerpt::quoted;

/// The states that are on an edge, and the symbols that label one.
pub(crate) struct Usage<'a> {
    nfa: &'a Nfa,
    states: Vec<bool>,
    symbols: Vec<bool>,
}

impl<'a> Usage<'a> {
    pub fn new(nfa: &'a Nfa, sink: &mut Sink<'_>) -> Result<Self> {
        sink.meter.charge(nfa.state_count() + nfa.alphabet().len())?;
        let mut states = vec![false; nfa.state_count()];
        let mut symbols = vec![false; nfa.alphabet().len()];
        for from in nfa.states() {
            sink.meter.tick(nfa.edges(from).len() + 1)?;
            let targets = nfa.edges(from).map(|(symbol, to)| {
                symbols[symbol.index()] = true;
                to
            });
            for to in targets.chain(nfa.epsilon_targets(from)) {
                (states[from.index()], states[to.index()]) = (true, true);
            }
        }
        Ok(Self { nfa, states, symbols })
    }

    /// Whether `state` is on no edge, and neither a start nor final.
    pub fn is_idle(&self, state: StateId) -> bool {
        !self.states[state.index()] && !self.nfa.is_final(state) && !self.nfa.is_start(state)
    }

    pub fn idle_states(&self) -> usize {
        self.nfa.states().filter(|&state| self.is_idle(state)).count()
    }

    pub fn has_every_symbol(&self) -> bool {
        !self.symbols.contains(&false)
    }

    /// Notes the symbols that are lost if only edges are written.
    pub fn note_unused_symbols(&self, sink: &mut Sink<'_>) {
        let labels = self.nfa.alphabet().labels().iter().zip(&self.symbols);
        sink.note_blurred_classes(labels.clone().filter(|pair| *pair.1).map(|pair| pair.0));
        let mut unused = labels.filter(|(_, is_used)| !**is_used);
        if let Some((first, _)) = unused.next() {
            let first = quoted(&first.to_string());
            let others = match unused.count() {
                0 => String::new(),
                count => format!(" and {count} more"),
            };
            sink.note(format_args!("symbols that are on no edge are left out: {first}{others}"));
        }
    }
}
