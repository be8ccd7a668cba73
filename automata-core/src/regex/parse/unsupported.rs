//! The errors for what other engines have and automata lack. Every dialect names these causes.

use std::ops::Range;

use crate::Error;
use crate::regex::tree::bad_pattern;

pub(super) fn not_regular(span: Range<usize>, what: &str) -> Error {
    bad_pattern(span, format!("{what} is not supported, since no finite automaton has its power"))
}

/// The error for the `(?` at `start`, if it opens a back-reference, recursion or a conditional.
pub(super) fn group(pattern: &str, start: usize) -> Option<Error> {
    let rest = pattern[start..].strip_prefix("(?")?;
    let span = || start..rest.find(')').map_or(pattern.len(), |end| start + "(?".len() + end + 1);
    match rest.as_bytes() {
        [b'P', b'=', ..] => Some(not_regular(span(), "a back-reference")),
        [b'P', b'>', ..] | [b'R' | b'&' | b'0'..=b'9', ..] | [b'+' | b'-', b'0'..=b'9', ..] => {
            Some(not_regular(span(), "recursion"))
        }
        [b'(', ..] => Some(bad_pattern(span(), "a conditional is not supported")),
        _ => None,
    }
}

/// The error for the escape at `start`, if it is `\g` or `\k`, which name a group.
pub(super) fn escape(pattern: &str, start: usize) -> Option<Error> {
    let what = match pattern.as_bytes()[start..] {
        [b'\\', b'g', b'<' | b'\'', ..] => "recursion",
        [b'\\', b'g' | b'k', ..] => "a back-reference",
        _ => return None,
    };
    Some(not_regular(start..start + 2, what))
}
