//! Writing a definition as a textbook does, with a line for each state and symbol that has a target.

use std::borrow::Cow;

use automata_core::StateId;

use crate::notation::{epsilon, is_nothing};
use crate::text::quote;
use crate::write::{Sink, Spellings};
use crate::{Document, Error, Result};

pub fn write(document: &Document, sink: &mut Sink<'_>) -> Result<()> {
    let nfa = &document.nfa;
    if nfa.starts().len() == 0 {
        return Err(Error::new("a `definition` needs a start state")
            .with_help("use `minimize`, which gives every automaton one"));
    }
    let states = Spellings::new(document, sink, |name| Some(spell_state(name)))?;
    let labels = nfa.alphabet().labels();
    sink.note_blurred_classes(labels.iter());
    let symbols: Vec<_> = labels.iter().map(|label| spell_symbol(label.to_string())).collect();
    let write_set = |members: &mut dyn Iterator<Item = StateId>, sink: &mut Sink<'_>| {
        sink.text("{")?;
        for (index, state) in members.enumerate() {
            sink.text(if index == 0 { "" } else { ", " })?;
            states.write(state, sink)?;
        }
        sink.text("}\n")
    };

    sink.text("Q = ")?;
    write_set(&mut nfa.states(), sink)?;
    write!(sink, "Σ = {{{}}}\nstart = ", symbols.join(", "))?;
    match nfa.starts().next().filter(|_| nfa.starts().len() == 1) {
        Some(start) => writeln!(sink, "{}", states.get(start))?,
        None => write_set(&mut nfa.starts(), sink)?,
    }
    sink.text("F = ")?;
    write_set(&mut nfa.finals().iter(), sink)?;

    let is_deterministic = nfa.is_deterministic();
    let (mut edges, mut has_edges) = (Vec::new(), false);
    for from in nfa.states() {
        edges.clear();
        edges.extend(nfa.edges(from).map(|(symbol, to)| (&*symbols[symbol.index()], to)));
        edges.extend(nfa.epsilon_targets(from).map(|to| ("ε", to)));
        for group in edges.chunk_by(|a, b| a.0 == b.0) {
            has_edges = true;
            write!(sink, "δ({}, {}) = ", states.get(from), group[0].0)?;
            match is_deterministic {
                true => writeln!(sink, "{}", states.get(group[0].1))?,
                false => write_set(&mut group.iter().map(|edge| edge.1), sink)?,
            }
        }
    }
    sink.text(if has_edges { "" } else { "δ = {}\n" })
}

/// The name of a subset, such as `[2,5]`, reads back as it is.
fn spell_state(name: &str) -> Cow<'_, str> {
    let members = name.strip_prefix('[').and_then(|name| name.strip_suffix(']'));
    let is_subset = members.is_some_and(|members| members.split(',').all(is_word));
    match is_subset || is_word(name) && !is_nothing(name) {
        true => name.into(),
        false => quote(name, "").into(),
    }
}

fn spell_symbol(text: String) -> String {
    let is_plain = is_word(&text) && epsilon(&text).is_none() && !is_nothing(&text);
    if is_plain { text } else { quote(&text, "") }
}

fn is_word(text: &str) -> bool {
    text.starts_with(char::is_alphanumeric)
        && text.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '\'')
}
