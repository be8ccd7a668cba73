//! Why a submission is not of the form that is required.

use automata_core::{Nfa, StateId};

use super::Requirement;
use crate::Document;
use crate::caption::counted;
use crate::excerpt::quoted;

/// The first way in which `document` fails `required`. `aligned` is its automaton with the symbols
/// of the reference too, and `minimum` the size that it should have.
pub(super) fn failure(
    required: &[Requirement],
    document: &Document,
    aligned: &Nfa,
    minimum: Option<usize>,
) -> Option<String> {
    if required.is_empty() {
        return None;
    }
    let name = |state| quoted(&document.names.get(state).to_string());
    let is_required = |requirement| required.contains(&requirement);
    if let Some(cause) = nondeterminism(aligned, name) {
        return Some(format!("it is not deterministic: {cause}"));
    }
    if let Some(cause) = is_required(Requirement::Complete).then(|| gap(aligned, name)).flatten() {
        return Some(format!("it is not complete: {cause}"));
    }
    let states = aligned.state_count();
    let minimum = minimum.filter(|&least| is_required(Requirement::Minimal) && states > least)?;
    Some(format!("it is not minimal: it has {states} states, and {minimum} would do"))
}

fn nondeterminism(nfa: &Nfa, name: impl Fn(StateId) -> String) -> Option<String> {
    if nfa.starts().len() != 1 {
        return Some(format!("it has {}", counted(nfa.starts().len(), "start state")));
    }
    nfa.states().find_map(|state| {
        if nfa.epsilon_targets(state).len() > 0 {
            return Some(format!("{} has an ε-transition", name(state)));
        }
        let mut pairs = nfa.edges(state).zip(nfa.edges(state).skip(1));
        let ((symbol, _), _) = pairs.find(|(first, second)| first.0 == second.0)?;
        let symbol = quoted(&nfa.alphabet().label(symbol).to_string());
        Some(format!("{} has more than one transition on {symbol}", name(state)))
    })
}

/// A missing transition of a deterministic automaton.
fn gap(dfa: &Nfa, name: impl Fn(StateId) -> String) -> Option<String> {
    let alphabet = dfa.alphabet();
    let state = dfa.states().find(|&state| dfa.edges(state).len() < alphabet.len())?;
    let symbol = alphabet.symbols().find(|&symbol| dfa.targets(state, symbol).len() == 0)?;
    let symbol = quoted(&alphabet.label(symbol).to_string());
    Some(format!("{} has no transition on {symbol}", name(state)))
}
