//! Writing `att`.

use std::borrow::Cow;

use automata_core::StateId;

use super::{EPSILONS, NAMED_BLANKS, is_epsilon, is_flag};
use crate::text::escape;
use crate::write::{Sink, Usage, spell_symbols};
use crate::{Document, Result};

pub(super) fn spell(label: &str) -> Cow<'_, str> {
    let is_special = is_epsilon(label) || is_flag(label);
    let is_named = |at: usize| NAMED_BLANKS.iter().any(|(name, _)| label[at..].starts_with(name));
    let escaped = escape(label, |at, _| (at == 0 && is_special) || is_named(at));
    if !label.contains([' ', '\t']) {
        return escaped;
    }
    let name = |text: String, (name, blank): &(&str, &str)| {
        text.replace(&blank.escape_unicode().to_string(), name)
    };
    // Beside `@` or `_`, a name could run into the text around it.
    if label.contains(['@', '_']) {
        escaped
    } else {
        NAMED_BLANKS.iter().fold(escaped.into(), name).into()
    }
}

pub(crate) fn write(document: &Document, sink: &mut Sink<'_>) -> Result<()> {
    let nfa = &document.nfa;
    let usage = Usage::new(nfa, sink)?;
    usage.note_unused_symbols(sink);
    let ending = |symbol: &str| format!("\t{symbol}\t{symbol}\n");
    let symbols = spell_symbols(nfa.alphabet(), sink, spell)?;
    if nfa.alphabet().labels().iter().any(|label| label.as_char() == Some(' ')) {
        sink.note("a space is written `@_SPACE_@`, as HFST wants it; foma wants a bare space");
    }
    let endings: Vec<_> = symbols.iter().map(|symbol| ending(symbol)).collect();
    let epsilon = ending(EPSILONS[0]);

    // A lone start moves to the front as state 0; otherwise a new state goes there.
    let start = nfa.starts().next().filter(|_| nfa.starts().len() == 1);
    let number = |state: StateId| match start {
        Some(start) if state == start => 0,
        Some(start) if state > start => state.index(),
        _ => state.index() + 1,
    };
    if start.is_none() {
        sink.note("`att` has one start state: state 0 is added, with an ε-edge to each start");
        nfa.starts().try_for_each(|to| write_edge(0, number(to), &epsilon, sink))?;
    }
    // An ε-loop mentions a state that would else be lost, or would not come first.
    let has_edges = |state| nfa.edges(state).len() + nfa.epsilon_targets(state).len() > 0;
    if start.map_or(nfa.starts().len() == 0, |start| !has_edges(start)) {
        write_edge(0, 0, &epsilon, sink)?;
    }
    let order = start.into_iter().chain(nfa.states().filter(|&state| Some(state) != start));
    for state in order.clone() {
        let from = number(state);
        for (symbol, to) in nfa.edges(state) {
            write_edge(from, number(to), &endings[symbol.index()], sink)?;
        }
        let targets = nfa.epsilon_targets(state).chain(usage.is_idle(state).then_some(state));
        targets.map(number).try_for_each(|to| write_edge(from, to, &epsilon, sink))?;
    }
    for state in order.filter(|&state| nfa.is_final(state)) {
        sink.number(number(state))?;
        sink.text("\n")?;
    }
    Ok(())
}

#[inline(always)]
fn write_edge(from: usize, to: usize, ending: &str, sink: &mut Sink<'_>) -> Result<()> {
    sink.number(from)?;
    sink.text("\t")?;
    sink.number(to)?;
    sink.text(ending)
}
