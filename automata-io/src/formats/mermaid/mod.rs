//! `mermaid`: the state diagrams and flowcharts that GitHub and many other sites draw from Markdown.

mod flowchart;
mod label;
mod states;
mod write;

pub(super) use write::write;

use self::states::first_word;
use crate::description::{Fit, Source};
use crate::{Document, Result};

/// `text` from its first statement on: below blank lines, comments and front matter.
fn below_preamble(mut text: &str) -> &str {
    let after = |text: &'_ str, end: &str| text.find(end).map_or(text.len(), |at| at + end.len());
    loop {
        text = text.trim_start();
        text = match text {
            _ if text.starts_with("%%{") => &text[after(text, "}%%")..],
            _ if text.starts_with("%%") => &text[after(text, "\n")..],
            _ if text.starts_with("---\n") => &text[after(text, "\n---")..],
            _ => return text,
        };
    }
}

fn is_state_diagram(header: &str) -> bool {
    ["stateDiagram", "stateDiagram-v2"].iter().any(|word| word.eq_ignore_ascii_case(header))
}

/// The statements after the `header` of a flowchart and its direction, with which `rest` begins.
fn flowchart_body<'a>(header: &str, rest: &'a str) -> Option<&'a str> {
    match (header, first_word(rest)) {
        ("flowchart" | "graph", ("LR" | "RL" | "TD" | "TB" | "BT", body)) => Some(body),
        ("flowchart", ("", body)) => Some(body),
        _ => None,
    }
}

pub(super) fn sniff(text: &str) -> Fit {
    let (header, rest) = first_word(below_preamble(text));
    match flowchart_body(header, rest) {
        _ if is_state_diagram(header) => Fit::Certain,
        Some(body) if flowchart::has_circles(body) => Fit::Certain,
        // That is enough for it to be refused by name, but not to compete with an automaton.
        Some(_) => Fit::Plausible,
        None => Fit::No,
    }
}

pub(super) fn read(source: &mut Source<'_>) -> Result<Document> {
    let (header, rest) = first_word(below_preamble(source.text));
    match flowchart_body(header, rest) {
        _ if is_state_diagram(header) => states::read(rest, source),
        Some(body) if flowchart::has_circles(body) => flowchart::read(body, source),
        Some(_) => {
            Err(source.error(header, "this flowchart has no circles, so it is no automaton"))
        }
        None => Err(source.error(header, "expected a `stateDiagram` or a `flowchart`")),
    }
}
