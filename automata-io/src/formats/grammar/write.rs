//! Writing a right-linear grammar, with a variable for each state.

use std::borrow::Cow;

use automata_core::StateId;
use foldhash::HashSet;

use super::statements::{LONGEST_NAME, is_sentential};
use crate::excerpt::quoted;
use crate::notation::epsilon;
use crate::text::{escape, quote};
use crate::write::{Sink, Spellings, Usage};
use crate::{Document, Error, Result};

pub fn write(document: &Document, sink: &mut Sink<'_>) -> Result<()> {
    let nfa = &document.nfa;
    let labels = nfa.alphabet().labels();
    let terminals: Vec<_> = labels.iter().map(|label| terminal(&label.to_string())).collect();
    if let Some(long) = terminals.iter().find(|text| text.len() > LONGEST_NAME) {
        let message = format!("the symbol {} is too long for a `grammar`", quoted(long));
        return Err(Error::new(message).with_help("use `definition` or `json`"));
    }
    sink.note_blurred_classes(labels.iter());
    let taken: HashSet<&str> = terminals.iter().map(String::as_str).collect();
    let names = Spellings::new(document, sink, |name| variable(name, &taken))?;
    let name = |state: StateId| match names.get(state) {
        number if number.starts_with(|c: char| c.is_ascii_digit()) => format!("Q{number}").into(),
        name => name,
    };

    // The rules alone show an alphabet of letters and digits, if each is on an edge.
    let is_plain = |text: &String| text.len() == 1 && text != "e";
    let is_evident = terminals.iter().all(is_plain)
        && !nfa.has_epsilon()
        && nfa.finals().iter().next().is_some()
        && Usage::new(nfa, sink)?.has_every_symbol();
    if !is_evident {
        writeln!(sink, "Σ = {{{}}}", terminals.join(", "))?;
    }
    let start = nfa.starts().next().filter(|_| nfa.starts().len() == 1);
    let has =
        |wanted: &str| nfa.states().any(|state| name(state).trim_matches(['<', '>']) == wanted);
    match start {
        Some(start) if name(start) != "S" && has("S") => writeln!(sink, "start = {}", name(start))?,
        Some(_) => {}
        None => {
            let longest = nfa.states().map(|state| name(state).matches('\'').count()).max();
            let primes = if has("S") { longest.unwrap_or(0) + 1 } else { 0 };
            let starts = nfa.starts().map(|state| name(state).into_owned());
            write_rule(&format!("S{}", "'".repeat(primes)), starts, sink)?;
        }
    }
    for from in start.into_iter().chain(nfa.states().filter(|&state| Some(state) != start)) {
        let steps =
            nfa.edges(from).map(|(on, to)| format!("{} {}", terminals[on.index()], name(to)));
        let jumps = nfa.epsilon_targets(from).map(|to| name(to).into_owned());
        let end = nfa.is_final(from).then(|| "ε".to_owned());
        write_rule(&name(from), steps.chain(jumps).chain(end), sink)?;
    }
    Ok(())
}

fn write_rule(left: &str, rights: impl Iterator<Item = String>, sink: &mut Sink<'_>) -> Result<()> {
    write!(sink, "{left} →")?;
    let mut separator = "";
    for right in rights {
        write!(sink, "{separator} {right}")?;
        separator = " |";
    }
    sink.text(if separator.is_empty() { " ∅\n" } else { "\n" })
}

/// A small letter or a digit stands as it is. Anything else could be taken for a variable or a sign.
fn terminal(text: &str) -> String {
    match text.as_bytes() {
        [b'a'..=b'z' | b'0'..=b'9'] => text.into(),
        _ => quote(text, "<"),
    }
}

/// A name such as `q0` as it is, and any other in angle brackets.
fn variable<'n>(name: &'n str, terminals: &HashSet<&str>) -> Option<Cow<'n, str>> {
    // `AB` would pass for two variables in a row.
    let is_capitals = name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_uppercase());
    let is_bare = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && !is_capitals
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && epsilon(name).is_none()
        && !is_sentential(name)
        && !terminals.contains(name)
        && !terminals.contains(&*format!("\"{name}\""));
    let is_reserved = |at, c: char| {
        // `<eps>` is ε, and `<sub>` is markup.
        let is_taken = epsilon(name).is_some() || name == "sub";
        !(c.is_alphanumeric() || "[]{}(),_".contains(c)) || at == 0 && is_taken
    };
    let spelling: Cow<'_, str> = match is_bare {
        true => name.into(),
        false => format!("<{}>", escape(name, is_reserved)).into(),
    };
    Some(spelling).filter(|spelling| !name.is_empty() && spelling.len() < LONGEST_NAME)
}
