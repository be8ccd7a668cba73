//! One edge as people type it: `δ(p, a) = q`, `p,a -> q`, `p -a-> q`, `p:a>q` or `p,a,q`.

use super::{ARROWS, Part, is_short_name, split_outside};
use crate::text::quoted_length;

/// The longest name of a transition function, such as `transition`.
const LONGEST_FUNCTION: usize = 16;

/// The parts of a typed edge, as slices. A symbol or a target may be a list, or empty.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Edge<'a> {
    /// An arrow or an equals sign shows which part is which.
    Marked { function: &'a str, parts: [&'a str; 3] },
    /// Three parts, in an order that the line does not show.
    Bare([&'a str; 3]),
    /// A name with several pairs, as in `p: a -> q, b -> r`. The name may be a source or a symbol.
    Fan(Vec<[&'a str; 3]>),
    /// It reads more than a state and a symbol, as a pushdown automaton does.
    Wide,
}

impl<'a> Edge<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let marked =
            |parts: [&'a str; 3]| Self::Marked { function: "", parts: parts.map(str::trim) };
        let Some((left, sign, right)) = split_at_sign(text) else {
            return Self::bare(text.trim());
        };
        if let Some((middle, second, last)) = split_at_sign(right) {
            if let Some(edges) = Self::fan(left, right).filter(|_| sign == ":") {
                return Some(Self::Fan(edges));
            }
            let is_plain = split_at_sign(last).is_none() && !left.contains('(');
            return match (sign, second) {
                _ if !is_plain || is_list(left) => None,
                (":", ">") => Some(marked([left, middle, last])),
                (_, ":") if is_arrow(sign) => Some(marked([left, last, middle])),
                _ if is_arrow(sign) && is_arrow(second) => Some(marked([left, middle, last])),
                _ => None,
            };
        }
        if let Some((function, arguments)) = call(left) {
            return match fields(arguments, |c| c == ',')[..] {
                [from, on] => Some(Self::Marked { function, parts: [from, on, right] }),
                [on] if is_arrow(sign) && !function.is_empty() && !function.ends_with('-') => {
                    Some(marked([function, on, right]))
                }
                [_, _, _, ..] => Some(Self::Wide),
                _ => Self::on_arrow(left, right).filter(|_| is_arrow(sign)).map(marked),
            };
        }
        if let Some(parts) = Self::on_arrow(left, right).filter(|_| is_arrow(sign)) {
            return Some(marked(parts));
        }
        match (&fields(left, |c| c == ',')[..], &words(left)[..]) {
            (&[from, on], _) if !from.is_empty() => Some(marked([from, on, right])),
            ([_, _, _, ..], _) => Some(Self::Wide),
            (_, &[from, on]) if sign != ":" => Some(marked([from, on, right])),
            (_, &[from]) if is_arrow(sign) => Self::label_last(from, right).map(marked),
            _ => None,
        }
    }

    /// The function and the parts of each edge in `δ(p, a) = δ(q, a) = r`.
    pub fn chain(text: &'a str) -> Option<Vec<(&'a str, [&'a str; 3])>> {
        let sides = fields(text, |c| c == '=');
        let (&to, calls) = sides.split_last().filter(|_| sides.len() > 2)?;
        let edge = |&side| {
            let (function, arguments) = call(side)?;
            let [from, on] = fields(arguments, |c| c == ',')[..] else { return None };
            Some((function, [from, on, to]))
        };
        calls.iter().map(edge).collect::<Option<_>>().filter(|_| call(to).is_none())
    }

    /// The pairs `a -> q, b -> r` that follow `name` and a colon.
    fn fan(name: &'a str, pairs: &'a str) -> Option<Vec<[&'a str; 3]>> {
        let is_word = |text: &str| words(text).len() == 1 && !is_list(text);
        let pair = |text| {
            let (on, sign, to) = split_at_sign(text)?;
            let is_plain = is_word(on) && !on.contains(['(', '-']) && is_word(to);
            (is_plain && is_arrow(sign)).then_some([name, on, to])
        };
        let is_name = is_word(name) && Part::of_key(name) != Some(Part::Edges);
        fields(pairs, |c| c == ',').into_iter().map(pair).collect::<Option<_>>().filter(|_| is_name)
    }

    /// `q on a`, `q [a]` or `q (a)` after the arrow's head.
    fn label_last(from: &'a str, right: &'a str) -> Option<[&'a str; 3]> {
        let (to, rest) = right.split_once(' ')?;
        let on = rest.trim().strip_prefix("on ").or_else(|| inside(rest.trim(), "(["))?;
        (is_short_name(to) && !on.contains(['=', '|'])).then_some([from, on, to])
    }

    /// `p --a` before the arrow's head.
    fn on_arrow(left: &'a str, to: &'a str) -> Option<[&'a str; 3]> {
        let (from, on) = left.split_once(['-', '─', '—'])?;
        let is_shaft = |c| matches!(c, '-' | '─' | '—');
        let on = on.trim_start_matches(is_shaft).trim_end_matches(is_shaft).trim();
        let is_edge = !from.trim().is_empty() && !on.is_empty() && !is_list(from);
        is_edge.then(|| [from, inside(on, "([").unwrap_or(on), to])
    }

    fn bare(text: &'a str) -> Option<Self> {
        let text = inside(text, "([").unwrap_or(text);
        let mut parts = words(text);
        let by_commas = fields(text, |c| c == ',');
        if by_commas.len() > 2 || parts.len() < 3 {
            parts = by_commas;
        }
        match parts[..] {
            [pair, to] => match fields(inside(pair, "([")?, |c| c == ',')[..] {
                [from, on] => Some(Self::Marked { function: "", parts: [from, on, to] }),
                _ => None,
            },
            [first, second, third, ..] if !first.is_empty() => {
                let rest = third.as_ptr().addr() - text.as_ptr().addr();
                Some(Self::Bare([first, second, text[rest..].trim()]))
            }
            _ => None,
        }
    }
}

/// The trimmed sides of the first `=`, `:`, `>` or arrow outside brackets and quotes, and that sign.
pub(crate) fn split_at_sign(text: &str) -> Option<(&str, &str, &str)> {
    let (mut depth, mut resume) = (0_usize, 0);
    for (at, c) in text.char_indices() {
        match c {
            _ if at < resume || c.is_ascii_alphanumeric() => {}
            '"' => resume = at + quoted_length(&text[at..])?,
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ if depth > 0 => {}
            _ => {
                let signs = ARROWS.iter().chain(&[":=", "=", ":", ">", "↦"]);
                let found = signs.filter(|sign| text[at..].starts_with(**sign));
                if let Some(length) = found.map(|sign| sign.len()).max() {
                    let (sign, right) = text[at..].split_at(length);
                    return Some((text[..at].trim(), sign, right.trim()));
                }
            }
        }
    }
    None
}

/// What is between the brackets of `text`, if it is one group that opens with one of `openers`.
pub(crate) fn inside<'a>(text: &'a str, openers: &str) -> Option<&'a str> {
    let is_group = text.starts_with(|c| openers.contains(c)) && group_length(text)? == text.len();
    is_group.then(|| text[1..text.len() - 1].trim())
}

/// The length of the group in brackets that `text` begins with, if it is closed.
pub(crate) fn group_length(text: &str) -> Option<usize> {
    let (mut depth, mut resume) = (0_usize, 0);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if at < resume => {}
            b'(' | b'[' | b'{' => depth += 1,
            _ if depth == 0 => break,
            b'"' => resume = at + quoted_length(&text[at..])?,
            b')' | b']' | b'}' if depth == 1 => return Some(at + 1),
            b')' | b']' | b'}' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// The items of a list without its brackets. Commas, semicolons or line ends part them, and blanks
/// do where there is no comma.
pub(crate) fn items(text: &str) -> Vec<&str> {
    let mut items = fields(text, |c| matches!(c, ',' | ';' | '\n'));
    if !is_list(text) {
        items = items.into_iter().flat_map(words).collect();
    }
    items.retain(|item| !item.is_empty());
    items
}

/// The name and the arguments of `δ(p, a)`. The name may be empty.
fn call(text: &str) -> Option<(&str, &str)> {
    let (name, group) = text.split_at(text.find(['(', '['])?);
    let name = name.trim();
    let is_name = name.len() <= LONGEST_FUNCTION && !name.contains([' ', ',', '{', '"']);
    Some((name, inside(group, "([")?)).filter(|_| is_name)
}

fn is_arrow(sign: &str) -> bool {
    !matches!(sign, "=" | ":" | ":=" | ">")
}

fn is_list(text: &str) -> bool {
    split_outside(text, |c| c == ',').nth(1).is_some()
}

fn fields(text: &str, is_separator: fn(char) -> bool) -> Vec<&str> {
    split_outside(text, is_separator).map(str::trim).collect()
}

fn words(text: &str) -> Vec<&str> {
    split_outside(text, char::is_whitespace).filter(|word| !word.is_empty()).collect()
}
