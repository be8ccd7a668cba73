//! A DFA displayed as its transition table.

use std::fmt;

use super::Dfa;
use crate::{Label, StateId};

/// The transition table: `→` marks the start, `*` a final state, and `∅` a missing edge.
///
/// ```
/// use automata_core::{Limits, Regex};
///
/// let limits = Limits::new();
/// let dfa = Regex::parse("[a-z][0-9]*")?.minimize(&limits)?.trim(&limits)?;
/// let table = dfa.to_string();
/// assert_eq!(table.lines().collect::<Vec<_>>(), [
///     "     [0-9]  [a-z]",
///     " →0      ∅      1",
///     " *1      1      ∅",
/// ]);
/// # Ok::<(), automata_core::Error>(())
/// ```
impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = (self.states - 1).to_string().len();
        let headings: Vec<String> = self.alphabet.labels().iter().map(heading).collect();
        let widths: Vec<usize> =
            headings.iter().map(|heading| heading.chars().count().max(digits)).collect();
        let margin = digits + "→*".chars().count();

        write!(f, "{:margin$}", "")?;
        for (heading, &width) in headings.iter().zip(&widths) {
            write_cell(f, heading, width + GAP)?;
        }
        for state in self.states() {
            writeln!(f)?;
            write_cell(f, &self.marked(state), margin)?;
            for (symbol, &width) in self.alphabet.symbols().zip(&widths) {
                let target = self.target(state, symbol).map_or("∅".into(), |to| to.to_string());
                write_cell(f, &target, width + GAP)?;
            }
        }
        Ok(())
    }
}

const GAP: usize = 2;

/// Pads by hand, since a format's width is 16 bits and a label can be longer.
fn write_cell(f: &mut fmt::Formatter<'_>, text: &str, width: usize) -> fmt::Result {
    write!(f, "{}{text}", " ".repeat(width - text.chars().count()))
}

/// The label, quoted if it would not be seen or would break the table.
fn heading(label: &Label) -> String {
    let text = label.to_string();
    let is_plain = !text.contains(|c: char| c.is_whitespace() || c.is_control());
    if is_plain { text } else { format!("{text:?}") }
}

impl Dfa {
    fn marked(&self, state: StateId) -> String {
        let arrow = if state == self.start() { "→" } else { "" };
        let star = if self.is_final(state) { "*" } else { "" };
        format!("{arrow}{star}{state}")
    }
}
