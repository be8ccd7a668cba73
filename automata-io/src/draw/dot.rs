//! Graphviz's DOT. Nodes are known by number, so a name is only ever a label.

use automata_core::StateId;

use super::exact;
use crate::diagram::{Diagram, Legend};
use crate::write::Sink;
use crate::{Result, caption};

/// Graphviz refuses a string of over 16,384 bytes, and a character takes up to five.
const MAX_LABEL: usize = 3000;
/// A longer name would make a huge circle, and gets an ellipse.
const LONGEST_IN_CIRCLE: usize = 7;

pub(super) fn write(
    diagram: &Diagram<'_>,
    name: impl Fn(StateId) -> String,
    sink: &mut Sink<'_>,
) -> Result<()> {
    let nfa = diagram.nfa;
    sink.text("digraph automaton {\n  rankdir=LR;\n  node [shape=circle];\n")?;
    writeln!(sink, "  alphabet={};", long_string(&exact::alphabet(nfa.alphabet())))?;
    for state in nfa.starts() {
        writeln!(sink, "  start{state} [shape=none, label=\"\", width=0, height=0];")?;
        writeln!(sink, "  start{state} -> {state};")?;
    }
    for state in diagram.states() {
        let name = name(state);
        let shape = match (name.chars().count() > LONGEST_IN_CIRCLE, nfa.is_final(state)) {
            (false, false) => "",
            (false, true) => ", shape=doublecircle",
            (true, false) => ", shape=ellipse",
            (true, true) => ", shape=ellipse, peripheries=2",
        };
        writeln!(sink, "  {state} [label=\"{}\"{shape}];", escape(name))?;
    }
    let mut legend = Legend::None;
    for state in diagram.states() {
        sink.meter.tick(16 * nfa.edges(state).len())?;
        for arrow in diagram.arrows(state) {
            legend = legend.max(arrow.legend());
            let symbols = exact::symbols(&arrow, nfa.alphabet());
            let symbols = symbols.map(|list| format!(", symbols={}", long_string(&list)));
            let (to, label) = (arrow.to, escape(arrow.label));
            writeln!(
                sink,
                "  {state} -> {to} [label=\"{label}\"{}];",
                symbols.unwrap_or_default()
            )?;
        }
    }
    let caption: Vec<_> = diagram.caption(name, legend).into_iter().map(escape).collect();
    if !caption.is_empty() {
        writeln!(sink, "  label=\"{}\";", caption.join(r"\n"))?;
    }
    sink.text("}\n")
}

/// `ascii` in quotes, as a sum of strings if it is too long for one.
fn long_string(ascii: &str) -> String {
    let pieces = exact::pieces(ascii, MAX_LABEL);
    Vec::from_iter(pieces.map(|piece| format!("\"{}\"", piece.replace('"', "\\\"")))).join(" + ")
}

/// Graphviz reads both backslash escapes and HTML entities in a label.
fn escape(text: String) -> String {
    let text = caption::shortened(text, MAX_LABEL);
    text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}
