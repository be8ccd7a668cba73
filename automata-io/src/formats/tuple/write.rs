//! Writing a DFA as `tuple`, with a line of transitions for each state.

use std::borrow::Cow;

use automata_core::{Alphabet, Label, Nfa};

use crate::excerpt::quoted;
use crate::text::{is_fragile, quote};
use crate::write::{Sink, Spellings};
use crate::{Document, Error, Result};

/// The largest class that is written out as its characters.
const MAX_CLASS: usize = 1024;

pub fn write(document: &Document, sink: &mut Sink<'_>) -> Result<()> {
    let Some(start) = document.nfa.starts().next().filter(|_| document.nfa.is_deterministic())
    else {
        return Err(Error::new("`tuple` holds only a DFA, and this automaton is nondeterministic")
            .with_help("use `automata determinize` or `automata minimize`, or --to json"));
    };
    let nfa = over_single_characters(&document.nfa, sink)?;
    let states = Spellings::new(document, sink, |name| Some(spell(name)))?;
    let labels = nfa.alphabet().labels().iter();
    let symbols: Vec<_> = labels.map(|label| spell(&label.to_string()).into_owned()).collect();

    sink.text("(states, (")?;
    write_list(nfa.states(), ", ", sink, |state, sink| states.write(state, sink))?;
    write!(sink, "))\n(alpha, ({}))\n(trans-func, (", symbols.join(", "))?;
    let sources = nfa.states().filter(|&state| nfa.edges(state).len() > 0);
    write_list(sources, ",\n              ", sink, |from, sink| {
        write_list(nfa.edges(from), ", ", sink, |(symbol, to), sink| {
            write!(sink, "({}, {}, {})", states.get(from), symbols[symbol.index()], states.get(to))
        })
    })?;
    write!(sink, "))\n(start, {})\n(final, (", states.get(start))?;
    write_list(nfa.finals().iter(), ", ", sink, |state, sink| states.write(state, sink))?;
    sink.text("))\n")
}

fn write_list<T>(
    items: impl Iterator<Item = T>,
    separator: &str,
    sink: &mut Sink<'_>,
    mut write_item: impl FnMut(T, &mut Sink<'_>) -> Result<()>,
) -> Result<()> {
    for (index, item) in items.enumerate() {
        sink.text(if index == 0 { "" } else { separator })?;
        write_item(item, sink)?;
    }
    Ok(())
}

/// The same automaton with a symbol for each character of each class.
fn over_single_characters(nfa: &Nfa, sink: &Sink<'_>) -> Result<Nfa> {
    let mut characters = Vec::new();
    for label in nfa.alphabet().labels() {
        match label.chars() {
            Some(class) if class.len() <= MAX_CLASS => characters.extend(class.iter()),
            _ => return Err(no_character(label)),
        }
    }
    Ok(nfa.with_alphabet(&Alphabet::new(characters)?, sink.limits)?)
}

fn no_character(label: &Label) -> Error {
    let shown = quoted(&label.to_string());
    match label.chars() {
        Some(class) => Error::new(format!(
            "`tuple` would list each of the {} characters of {shown}",
            class.len()
        ))
        .with_help("narrow them with --alphabet, or use --to json or --to table"),
        None => Error::new(format!("a symbol of `tuple` is one character, and {shown} is not"))
            .with_help("use --to json or --to table"),
    }
}

/// A name or a symbol, in quotes unless it reads back bare.
fn spell(name: &str) -> Cow<'_, str> {
    let depth = name.chars().try_fold(0_usize, |depth, c| match c {
        '[' | '{' => Some(depth + 1),
        ']' | '}' => depth.checked_sub(1),
        ',' if depth == 0 => None,
        '(' | ')' | '"' | ' ' => None,
        _ => (!is_fragile(c)).then_some(depth),
    });
    if depth == Some(0) && !name.is_empty() { name.into() } else { quote(name, "").into() }
}
