//! Writing `json`, with a line for each transition.

use std::fmt::Write as _;
use std::io::Write;

use automata_core::{Limits, StateId};

use super::{EPSILON, MAX_NESTING, identity, is_dollar};
use crate::text::is_fragile;
use crate::text::{Roster, Strings};
use crate::write::{Sink, Spellings};
use crate::{Document, Name, Result};

impl Document {
    /// Writes the language as a textbook regex in a JSON object, and returns any notes.
    ///
    /// ```
    /// use automata_core::Limits;
    /// use automata_io::{Document, ReadOptions};
    ///
    /// let limits = Limits::new();
    /// let mut text = Vec::new();
    /// Document::from_regex_text("a*", &ReadOptions::default(), &limits)?
    ///     .write_json_regex(&mut text, &limits)?;
    /// assert_eq!(text, b"{\"regex\": \"a*\"}\n");
    /// # Ok::<(), automata_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a textbook regex cannot spell the symbols, `out` fails, or a limit is reached.
    pub fn write_json_regex(&self, out: &mut dyn Write, limits: &Limits) -> Result<Vec<String>> {
        let pattern = self.nfa.to_regex(limits)?.to_textbook(limits)?;
        let mut sink = Sink::new(out, limits);
        writeln!(sink, "{{\"regex\": {}}}", string(&pattern))?;
        sink.finish()
    }
}

pub fn write(document: &Document, sink: &mut Sink<'_>) -> Result<()> {
    let nfa = &document.nfa;
    let states = spell_states(document, sink)?;
    sink.note_blurred_classes(nfa.alphabet().labels().iter());
    let letters = spell_letters(document, sink);
    let epsilon = string(EPSILON);
    let key = match document.origin.json_matrix_key {
        true => "transition_matrix",
        false => "transition_function",
    };

    sink.text("{\n  \"states\": ")?;
    write_states(nfa.states(), &states, sink)?;
    write!(sink, ",\n  \"letters\": [{}],\n  \"{key}\": [", letters.join(", "))?;
    let mut separator = "";
    for from in nfa.states() {
        let edges = nfa.edges(from).map(|(symbol, to)| (&letters[symbol.index()], to));
        for (letter, to) in edges.chain(nfa.epsilon_targets(from).map(|to| (&epsilon, to))) {
            let (from, to) = (states.get(from.index()), states.get(to.index()));
            write!(sink, "{separator}\n    [{from}, {letter}, {to}]")?;
            separator = ",";
        }
    }
    sink.text(if separator.is_empty() { "]" } else { "\n  ]" })?;
    sink.text(",\n  \"start_states\": ")?;
    write_states(nfa.starts(), &states, sink)?;
    sink.text(",\n  \"final_states\": ")?;
    write_states(nfa.finals().iter(), &states, sink)?;
    sink.text("\n}\n")
}

fn write_states(
    states: impl Iterator<Item = StateId>,
    spellings: &Strings,
    sink: &mut Sink<'_>,
) -> Result<()> {
    sink.text("[")?;
    for (index, state) in states.enumerate() {
        sink.text(if index == 0 { "" } else { ", " })?;
        sink.text(spellings.get(state.index()))?;
    }
    sink.text("]")
}

fn spell_letters(document: &Document, sink: &mut Sink<'_>) -> Vec<String> {
    let spell = |mut letter: String| {
        if letter == EPSILON {
            sink.note("the symbol `$` is written `\\$`, since `$` is ε");
        }
        if is_dollar(&letter) {
            letter.insert(0, '\\');
        }
        string(&letter)
    };
    document.nfa.alphabet().labels().iter().map(ToString::to_string).map(spell).collect()
}

/// Each state as a number, a string or an array; but as a string if two would read back as one, or
/// one is nested too deep.
fn spell_states(document: &Document, sink: &mut Sink<'_>) -> Result<Strings> {
    let states = document.nfa.states();
    let mut identities = Roster::new("state", 8 * states.len(), sink.limits);
    let mut spellings = Strings::default();
    for state in states.clone() {
        let name = document.names.get(state);
        let Some(spelling) = value(&name, 0) else { break };
        identities.intern(&identity(&name))?;
        push(&mut spellings, &spelling, sink)?;
    }
    if identities.len() < states.len() {
        let distinct = Spellings::new(document, sink, |name| Some(string(name).into()))?;
        spellings = Strings::default();
        for state in states {
            push(&mut spellings, &distinct.get(state), sink)?;
        }
    }
    Ok(spellings)
}

fn push(spellings: &mut Strings, spelling: &str, sink: &mut Sink<'_>) -> Result<()> {
    sink.meter.charge(2 * (spelling.len() + size_of::<usize>()))?;
    spellings.push(spelling);
    Ok(())
}

/// A name that lies within so many `sets`, unless it goes too deep to be read.
fn value(name: &Name<'_>, sets: usize) -> Option<String> {
    match name {
        Name::Number(number) => Some(number.to_string()),
        Name::Text(text) => Some(string(text)),
        Name::Set(_) if sets == MAX_NESTING => None,
        Name::Set(members) => {
            let members: Option<Vec<_>> = members.iter().map(|m| value(m, sets + 1)).collect();
            Some(format!("[{}]", members?.join(", ")))
        }
    }
}

/// `text` as a JSON string, with more escapes than JSON needs: decoding would change odd spaces.
fn string(text: &str) -> String {
    let mut string = String::new();
    for c in serde_json::Value::from(text).to_string().chars() {
        if is_fragile(c) {
            for unit in c.encode_utf16(&mut [0; 2]) {
                write!(string, "\\u{unit:04x}").expect("a string takes any text");
            }
        } else {
            string.push(c);
        }
    }
    string
}
