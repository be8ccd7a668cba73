//! Graphviz's DOT. Nodes are known by number, so a name is only ever a label.

use automata_core::{Nfa, StateId};

use crate::write::Sink;
use crate::{Result, caption};

/// Graphviz refuses a string of over 16,384 bytes, and a character takes up to five.
const MAX_LABEL: usize = 3000;
/// A longer name would make a huge circle, and gets an ellipse.
const LONGEST_IN_CIRCLE: usize = 7;

pub(super) fn write(
    nfa: &Nfa,
    name: impl Fn(StateId) -> String,
    sink: &mut Sink<'_>,
) -> Result<()> {
    sink.text("digraph automaton {\n  rankdir=LR;\n  node [shape=circle];\n")?;
    for state in nfa.starts() {
        writeln!(sink, "  start{state} [shape=none, label=\"\", width=0, height=0];")?;
        writeln!(sink, "  start{state} -> {state};")?;
    }
    for state in nfa.states() {
        let name = name(state);
        let shape = match (name.chars().count() > LONGEST_IN_CIRCLE, nfa.is_final(state)) {
            (false, false) => "",
            (false, true) => ", shape=doublecircle",
            (true, false) => ", shape=ellipse",
            (true, true) => ", shape=ellipse, peripheries=2",
        };
        writeln!(sink, "  {state} [label=\"{}\"{shape}];", escape(name))?;
    }
    for state in nfa.states() {
        sink.meter.tick(16 * nfa.edges(state).len())?;
        for (to, label) in caption::arrows(nfa, state) {
            writeln!(sink, "  {state} -> {to} [label=\"{}\"];", escape(label))?;
        }
    }
    sink.text("}\n")
}

/// Graphviz reads both backslash escapes and HTML entities in a label.
fn escape(text: String) -> String {
    let text = caption::shortened(text, MAX_LABEL);
    text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}
