//! The first step: the automaton as it is given.

use automata_core::Nfa;

use super::cast::{self, Cast};
use crate::caption::{counted, visible};
use crate::document::Origin;
use crate::page::{Line, Page, Span, phrase};

pub(super) const KEY: &str = "In tables, → marks a start state and * a final one.";

/// Introduces `nfa`, which may have been built from a regex.
pub(super) fn explain(nfa: &Nfa, cast: &Cast<'_>, origin: &Origin, page: &mut Page) {
    let states = counted(nfa.state_count(), "state");
    let size = phrase![states, " over the alphabet ", cast::alphabet(nfa.alphabet()), ". ", KEY];
    if origin.is_regex {
        let (title, method) = if origin.has_assertions {
            (
                "Partial derivatives",
                "A state is what remains to be matched, with the assertions that are still open",
            )
        } else {
            (
                "Thompson's construction",
                "Each symbol becomes an edge, and each operator joins the automata of its parts",
            )
        };
        page.step(title);
        page.say(phrase![
            "The regular expression is ",
            regex(&origin.pattern),
            format!(". {method}. The result is an NFA with "),
            size
        ]);
    } else {
        let kind = kind(nfa);
        page.step(&format!("The given {kind}"));
        page.say(phrase![format!("The {kind} has "), size]);
    }
    cast.show(nfa, page);
}

pub(super) fn kind(nfa: &Nfa) -> &'static str {
    if nfa.is_deterministic() { "DFA" } else { "NFA" }
}

/// A pattern as the user wrote it.
pub(super) fn regex(pattern: &str) -> Line {
    if pattern.is_empty() { "ε".into() } else { Span::name(visible(pattern)).into() }
}
