//! `edges`: each connected pair of states with its symbols, as Python prints tuples and lists,
//! then a summary. It is only written.

use crate::excerpt::{is_invisible, printable};
use crate::write::{Sink, Spellings};
use crate::{Document, Result};

pub(super) fn write(document: &Document, sink: &mut Sink<'_>) -> Result<()> {
    let nfa = &document.nfa;
    let states = Spellings::new(document, sink, |name| Some(name.into()))?;
    // ε comes after the symbols.
    let labels = nfa.alphabet().labels().iter().map(ToString::to_string).chain(["ε".to_owned()]);
    let symbols: Vec<_> = labels.map(|label| python_string(&label)).collect();

    let mut row = Vec::new();
    for from in nfa.states() {
        row.clear();
        row.extend(nfa.edges(from).map(|(symbol, to)| (to, symbol.index())));
        row.extend(nfa.epsilon_targets(from).map(|to| (to, symbols.len() - 1)));
        row.sort_unstable();
        let mut pairs: Vec<_> = row.chunk_by(|a, b| a.0 == b.0).collect();
        pairs.sort_by_key(|pair| pair[0].1);
        let from = python_string(&states.get(from));
        for pair in pairs {
            write!(sink, "({from}, {}) : [", python_string(&states.get(pair[0].0)))?;
            for (index, &(_, symbol)) in pair.iter().enumerate() {
                sink.text(if index == 0 { "" } else { ", " })?;
                sink.text(&symbols[symbol])?;
            }
            sink.text("]\n")?;
        }
    }

    write!(sink, "{} states. {} final states. ", nfa.state_count(), nfa.finals().len())?;
    sink.text(match nfa.starts().len() {
        0 => "no start state",
        1 => "start state - ",
        _ => "start states - ",
    })?;
    for (index, start) in nfa.starts().enumerate() {
        sink.text(if index == 0 { "" } else { ", " })?;
        sink.text(&printable(&states.get(start)))?;
    }
    sink.text("\n")
}

fn python_string(text: &str) -> String {
    let quote = if text.contains('\'') && !text.contains('"') { '"' } else { '\'' };
    let mut literal = String::from(quote);
    for c in text.chars() {
        match c {
            _ if c == quote || c == '\\' => literal.extend(['\\', c]),
            '\t' | '\n' | '\r' => literal.extend(c.escape_default()),
            _ if is_invisible(c) => literal += &format!("\\u{:04x}", u32::from(c)),
            _ => literal.push(c),
        }
    }
    literal.push(quote);
    literal
}
