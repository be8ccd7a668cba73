//! Dropping dead states, and adding one.

use automata_core::{Limits, Nfa, NfaBuilder, Phase, StateId, StateSet};

use super::named_dfa::{DEAD_STATE_ADDED, EMPTY_LANGUAGE, traps};
use super::{NamedDfa, naming};
use crate::{Document, Result};

impl NamedDfa {
    /// The same without the states that reach no final state. The start state always stays.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn trim(self, limits: &Limits) -> Result<Self> {
        if self.is_minimal && traps(&self.dfa).next().is_none() {
            return Ok(self);
        }
        // States that have only numbers are numbered afresh, so equal languages stay equal.
        let names = if self.names.are_numbers() {
            self.names
        } else if self.is_empty_language {
            naming::kept(vec![self.dfa.start()], &self.names)
        } else {
            naming::kept(self.dfa.live_states(limits)?.iter().collect(), &self.names)
        };
        Ok(Self { dfa: self.dfa.trim(limits)?, names, has_added_dead_state: false, ..self })
    }

    /// The same with every transition defined: missing ones lead to a dead state, added last.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn complete(self, limits: &Limits) -> Result<Self> {
        if self.dfa.is_complete() {
            return Ok(self);
        }
        if self.is_empty_language && self.dfa.state_count() == 1 {
            // The one state is dead already, and a second would make the DFA no longer minimal.
            return Ok(Self { dfa: self.dfa.to_nfa(limits)?.minimize(limits)?, ..self });
        }
        let names = naming::with_dead_state(self.dfa.state_count(), &self.names);
        Ok(Self { dfa: self.dfa.complete(limits)?, names, has_added_dead_state: true, ..self })
    }
}

impl Document {
    /// The same without the states that reach no final state. The empty language keeps a start state.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn trim(&self, limits: &Limits) -> Result<Self> {
        let nfa = &self.nfa;
        let live = live_states(nfa, limits)?;
        let is_empty_language = !nfa.starts().any(|start| live.contains(start));
        let kept: Vec<_> =
            if is_empty_language { nfa.starts().take(1).collect() } else { live.iter().collect() };
        let renamed = |state| {
            let place = kept.binary_search(&state).ok()?;
            Some(StateId::new(place as u32))
        };
        let mut builder = NfaBuilder::new(limits);
        builder.add_states(kept.len())?;
        if is_empty_language {
            nfa.starts().filter_map(renamed).try_for_each(|start| builder.add_start(start))?;
        } else {
            copy(nfa, renamed, &mut builder)?;
        }
        let unchanged = kept.len() == nfa.state_count();
        let names = if unchanged { self.names.clone() } else { naming::kept(kept, &self.names) };
        let mut trimmed = self.derive(builder.build(nfa.alphabet().clone())?, names);
        trimmed.notes.extend(is_empty_language.then(|| EMPTY_LANGUAGE.into()));
        Ok(trimmed)
    }

    /// The same with every transition defined: missing ones lead to a dead state, added last.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn complete(&self, limits: &Limits) -> Result<Self> {
        let nfa = &self.nfa;
        if nfa.is_complete() {
            return Ok(self.derive(nfa.clone(), self.names.clone()));
        }
        let mut builder = NfaBuilder::new(limits);
        builder.add_states(nfa.state_count())?;
        let dead = builder.add_state()?;
        copy(nfa, Some, &mut builder)?;
        for state in nfa.states().chain([dead]) {
            let mut missing =
                nfa.alphabet().symbols().filter(|&a| nfa.targets(state, a).len() == 0);
            missing.try_for_each(|symbol| builder.add_edge(state, symbol, dead))?;
        }
        let names = naming::with_dead_state(nfa.state_count(), &self.names);
        let mut completed = self.derive(builder.build(nfa.alphabet().clone())?, names);
        completed.notes.push(DEAD_STATE_ADDED.into());
        Ok(completed)
    }
}

/// The states from which a final state can be reached.
fn live_states(nfa: &Nfa, limits: &Limits) -> Result<StateSet> {
    let reversed = nfa.reverse(limits)?;
    let mut meter = limits.meter(Phase::Reachability);
    meter.charge(nfa.heap_size() + reversed.heap_size() + 4 * nfa.state_count())?;
    let mut live = nfa.finals().clone();
    let mut pending: Vec<_> = live.iter().collect();
    while let Some(state) = pending.pop() {
        meter.tick(reversed.edges(state).len() + 1)?;
        let sources = reversed.edges(state).map(|(_, from)| from);
        pending.extend(sources.chain(reversed.epsilon_targets(state)).filter(|&s| live.insert(s)));
    }
    Ok(live)
}

/// Gives `builder` the marks and edges of `nfa` among the states that `renamed` keeps.
fn copy(
    nfa: &Nfa,
    renamed: impl Fn(StateId) -> Option<StateId>,
    builder: &mut NfaBuilder,
) -> Result<()> {
    nfa.starts().filter_map(&renamed).try_for_each(|state| builder.add_start(state))?;
    nfa.finals().iter().filter_map(&renamed).try_for_each(|state| builder.add_final(state))?;
    for (old, from) in nfa.states().filter_map(|old| Some((old, renamed(old)?))) {
        let mut edges = nfa.edges(old).filter_map(|(symbol, to)| Some((symbol, renamed(to)?)));
        edges.try_for_each(|(symbol, to)| builder.add_edge(from, symbol, to))?;
        let mut epsilons = nfa.epsilon_targets(old).filter_map(&renamed);
        epsilons.try_for_each(|to| builder.add_epsilon(from, to))?;
    }
    Ok(())
}
