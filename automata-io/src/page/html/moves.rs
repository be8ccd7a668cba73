//! What the stepper is told, as JSON in attributes. `stepper.js` has its shape.

use crate::draw::exact;
use crate::draw::svg::escape;
use crate::page::Subject;

/// An automaton with more edges or symbols would make the page large, and is not stepped through.
const MAX_SIZE: usize = 50_000;

/// The automaton of `subject`, as the value of an attribute.
pub(super) fn json(subject: &Subject) -> Option<String> {
    let nfa = &subject.nfa;
    if nfa.edge_count().max(nfa.alphabet().len()) > MAX_SIZE {
        return None;
    }
    let states = nfa.states().map(|state| {
        let edges = nfa.edges(state).map(|(symbol, to)| format!("[{},{to}]", symbol.index()));
        format!(
            r#"{{"name":{},"isStart":{},"isFinal":{},"edges":{},"epsilons":{}}}"#,
            exact::string(&subject.name(state)),
            nfa.is_start(state),
            nfa.is_final(state),
            array(edges),
            array(nfa.epsilon_targets(state).map(|to| to.to_string()))
        )
    });
    let alphabet = exact::alphabet(nfa.alphabet());
    Some(escape(&format!(r#"{{"alphabet":{alphabet},"states":{}}}"#, array(states))))
}

/// A string, as the value of an attribute.
pub(super) fn text(text: &str) -> String {
    escape(&exact::string(text))
}

fn array(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", Vec::from_iter(items).join(","))
}
