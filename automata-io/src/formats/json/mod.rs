//! `json`: an automaton in any of the dialects that programs give it, or a textbook regex. One
//! dialect is written: states, letters, transitions, start states and final states.

mod edges;
mod graph;
mod object;
mod read;
mod relaxed;
mod value;
mod write;

use std::borrow::Cow;

pub(super) use read::read;
pub(super) use write::write;

use crate::Name;
use crate::description::Fit;
use crate::text::{head, quoted_length};

/// The letter of an ε-edge. A real `$` is spelled with a backslash before it.
const EPSILON: &str = "$";
/// How deep sets may lie within the name of a state.
const MAX_NESTING: usize = 32;

pub(super) fn sniff(text: &str) -> Fit {
    let text = head(text).trim_start();
    let first = text.strip_prefix('[').map_or(text, str::trim_start);
    let Some(members) = first.strip_prefix('{').map(str::trim_start) else {
        return Fit::No;
    };
    match quoted_length(members) {
        Some(length) if members[length..].trim_start().starts_with(':') => Fit::Certain,
        None if members.starts_with(['\'', '/']) && text.contains(':') => Fit::Strong,
        None if members.starts_with(char::is_alphanumeric) && !text.contains(':') => Fit::No,
        _ => Fit::Faint,
    }
}

/// Whether `letter` is `$` after any number of backslashes, and so is written with one more.
fn is_dollar(letter: &str) -> bool {
    letter.trim_start_matches('\\') == EPSILON
}

/// What tells one state from another: not the order of a set, nor whether a number is in quotes.
fn identity<'a>(name: &'a Name<'_>) -> Cow<'a, str> {
    match name {
        Name::Number(number) => number.to_string().into(),
        Name::Text(text) if text.contains(['[', ']', ',', '"']) || text.is_empty() => {
            format!("{text:?}").into()
        }
        Name::Text(text) => Cow::Borrowed(text),
        Name::Set(members) => {
            let mut members: Vec<_> = members.iter().map(identity).collect();
            members.sort_unstable();
            members.dedup();
            format!("[{}]", members.join(",")).into()
        }
    }
}
