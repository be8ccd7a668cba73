//! What the cells of a table may say: marks, names, sets, symbols, and the decoration around them.

use std::borrow::Cow;

use super::split::{Protection, is_pipe};
use crate::text::unquote;

const START_MARKS: [&str; 14] =
    ["→", "->", "-->", "=>", ">", "⇒", "⟶", "➔", "➜", "–>", "—>", "\\rightarrow", "\\to", "&rarr;"];
const FINAL_MARKS: [&str; 8] = ["*", "\\*", "∗", "＊", "⋆", "★", "←", "<-"];
const START_AND_FINAL_MARKS: [&str; 2] = ["↔", "<->"];
const NO_TARGET: [&str; 15] = [
    "",
    "-",
    "--",
    "–",
    "—",
    "−",
    "∅",
    "Ø",
    "ø",
    "ϕ",
    "φ",
    "Φ",
    "\\emptyset",
    "\\varnothing",
    "\\phi",
];
const EPSILON: [&str; 10] =
    ["ε", "ϵ", "ɛ", "λ", "eps", "epsilon", "lambda", "\\epsilon", "\\varepsilon", "\\lambda"];
/// What the column of states is often called.
const CORNERS: [&str; 8] =
    ["state", "states", "present state", "current state", "δ", "delta", "dfa", "nfa"];
/// The words around a symbol in a header such as `NEXT STATE FOR INPUT 0`.
const FILLERS: [&str; 15] = [
    "present",
    "current",
    "next",
    "state",
    "states",
    "for",
    "of",
    "on",
    "with",
    "when",
    "if",
    "input",
    "symbol",
    "transition",
    "reading",
];

/// Whether a row is that of a start state, and of a final one.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Marks {
    pub is_start: bool,
    pub is_final: bool,
}

impl Marks {
    /// Adds the marks that `text` begins with, and gives the rest of it.
    pub fn take<'a>(&mut self, text: &'a str) -> &'a str {
        // A spreadsheet needs an apostrophe before `->`.
        let mut rest =
            text.strip_prefix('\'').filter(|rest| rest.starts_with("->")).unwrap_or(text);
        loop {
            let after = |marks: &[&str]| marks.iter().find_map(|mark| rest.strip_prefix(mark));
            if let Some(after) = after(&START_MARKS) {
                (self.is_start, rest) = (true, after);
            } else if let Some(after) = after(&START_AND_FINAL_MARKS) {
                (self.is_start, self.is_final, rest) = (true, true, after);
            } else if let Some(after) = after(&FINAL_MARKS) {
                (self.is_final, rest) = (true, after);
            } else {
                return rest;
            }
            rest = rest.trim_start();
        }
    }
}

/// Whether `cell` has nothing but marks, if those.
pub(super) fn is_only_marks(cell: &str) -> bool {
    Marks::default().take(&undecorated(cell)).is_empty()
}

/// Whether a start mark comes before the first name on `line`, whatever its separator is.
pub(super) fn opens_with_start_mark(line: &str) -> bool {
    let is_padding = |c: char| c.is_whitespace() || is_pipe(c) || ",;\"'`$_*∗＊⋆★←".contains(c);
    let rest = line.trim_start_matches(is_padding);
    let rest = rest.strip_prefix("\\*").map_or(rest, |rest| rest.trim_start_matches(is_padding));
    START_MARKS.iter().chain(&START_AND_FINAL_MARKS).any(|mark| rest.starts_with(mark))
}

/// `cell` without the bold marks, backticks, dollars and backslashes of Markdown and TeX. What lies
/// between double quotes is left as it is.
pub(super) fn undecorated(cell: &str) -> Cow<'_, str> {
    if !cell.contains(['*', '`', '$', '\\']) && !cell.starts_with("__") {
        return cell.into();
    }
    let start = cell.find('"').unwrap_or(cell.len());
    let end = cell.rfind('"').map_or(start, |last| last + 1);
    let (mut before, mut after) = (cell[..start].to_owned(), cell[end..].to_owned());
    for pair in ["`", "**", "$"] {
        let count = before.matches(pair).count() + after.matches(pair).count();
        let is_all = count * pair.len() == before.len() + after.len() && start == end;
        if count % 2 == 0 && !is_all {
            (before, after) = (before.replace(pair, ""), after.replace(pair, ""));
        }
    }
    let bare = [&unescaped(&before), &cell[start..end], &unescaped(&after)].concat();
    let emboldened = bare.strip_prefix("__").and_then(|rest| rest.strip_suffix("__"));
    emboldened.filter(|inner| !inner.is_empty()).unwrap_or(&bare).trim().to_owned().into()
}

/// `text` without the backslash before each mark of punctuation.
fn unescaped(text: &str) -> String {
    let mut chars = text.chars().peekable();
    let next = || match chars.next()? {
        '\\' => chars.next_if(char::is_ascii_punctuation).or(Some('\\')),
        c => Some(c),
    };
    std::iter::from_fn(next).collect()
}

/// The name of a state or a symbol.
pub(super) struct Word<'a> {
    pub text: Cow<'a, str>,
    /// It was in double quotes, so it is neither a set nor the lack of a target.
    pub is_quoted: bool,
}

impl<'a> Word<'a> {
    pub fn new(spelling: &'a str) -> Self {
        match unquote(spelling) {
            Some(text) => Self { text: text.into(), is_quoted: true },
            None if spelling.contains("  ") || spelling.contains(['\t', '\n']) => {
                let words: Vec<_> = spelling.split_whitespace().collect();
                Self { text: words.join(" ").into(), is_quoted: false }
            }
            None => Self { text: spelling.into(), is_quoted: false },
        }
    }
}

/// Whether `text` says that there is no target.
pub(super) fn is_no_target(text: &str) -> bool {
    NO_TARGET.contains(&text)
}

/// Several states, or any number in brackets.
pub(super) struct Set<'a> {
    pub bracket: Option<char>,
    pub members: Vec<&'a str>,
}

impl<'a> Set<'a> {
    /// The set that `text` spells, if it spells one.
    pub fn parse(text: &'a str) -> Option<Self> {
        let inner = |(open, close): (char, char)| {
            let inner = text.strip_prefix(open)?.strip_suffix(close)?;
            // In `[a],[b]` the outer brackets are no pair.
            Protection::new(false).find(inner, |c| c == close).is_none().then_some((open, inner))
        };
        let bracketed = [('{', '}'), ('[', ']')].into_iter().find_map(inner);
        let (bracket, mut rest) =
            bracketed.map_or((None, text), |(open, inner)| (Some(open), inner));
        let mut members = Vec::new();
        let mut protection = Protection::new(false);
        while let Some(at) = protection.find(rest, |c| c == ',') {
            members.push(rest[..at].trim());
            rest = &rest[at + 1..];
        }
        let is_set = bracket.is_some() || !members.is_empty();
        members.push(rest.trim());
        members.retain(|member| !member.is_empty());
        is_set.then_some(Self { bracket, members })
    }
}

/// The members of a set, spelled alike whatever their order.
pub(super) fn set_key(members: &[&str]) -> String {
    let mut members = members.to_vec();
    members.sort_unstable();
    members.dedup();
    members.join(",")
}

/// Whether `cell` is a usual heading of the column of states.
pub(super) fn is_corner(cell: &str) -> bool {
    let cell = undecorated(cell).to_lowercase();
    let words: Vec<_> =
        cell.split(['/', '\\']).next().unwrap_or_default().split_whitespace().collect();
    CORNERS.contains(&words.join(" ").as_str())
}

/// What the author of a heading probably meant, if not the one symbol that it is read as.
pub(super) fn doubt_about_heading(cell: &str) -> Option<&'static str> {
    let lower_case = undecorated(cell).to_lowercase();
    let words: Vec<_> = lower_case.trim_end_matches('?').split([' ', '_']).collect();
    let is_list = |set: Set<'_>| set.bracket.is_none() && set.members.len() > 1;
    if let ["final" | "accepting"] | ["final" | "accept" | "accepting", "state"] | ["is", "final"] =
        words[..]
    {
        Some("a final state is marked by `*` before its name")
    } else {
        Set::parse(cell).is_some_and(is_list).then_some("give each symbol its own column")
    }
}

pub(super) fn is_filler(word: &str) -> bool {
    FILLERS.iter().any(|filler| filler.eq_ignore_ascii_case(word.trim_end_matches(':')))
}

/// The symbol that heads a column, or `None` for ε.
pub(super) fn symbol(cell: &str) -> Option<String> {
    let cell = undecorated(cell);
    let word = Word::new(within_wordy_heading(&cell).unwrap_or(&cell));
    let is_epsilon = !word.is_quoted && EPSILON.contains(&word.text.to_lowercase().as_str());
    (!is_epsilon).then(|| word.text.into_owned())
}

/// The symbol in a heading such as `Next state for input 0`, `input = 'a'` or `δ(q, a)`.
fn within_wordy_heading(cell: &str) -> Option<&str> {
    if let Some(arguments) = cell.strip_prefix("δ(").and_then(|rest| rest.strip_suffix(')')) {
        return arguments.split_once(',').map(|(_, symbol)| symbol.trim());
    }
    let mut words = cell.split(|c: char| c.is_whitespace() || c == '=').filter(|w| !w.is_empty());
    let last = words.next_back().filter(|_| !cell.ends_with('='))?;
    let is_wordy = words.next().is_some_and(is_filler) && words.all(is_filler);
    let pairs = [('\'', '\''), ('‘', '’'), ('“', '”'), ('(', ')')];
    let wrapped = pairs.into_iter().find_map(|(open, close)| {
        last.strip_prefix(open)?.strip_suffix(close).filter(|inner| !inner.is_empty())
    });
    is_wordy.then_some(wrapped.unwrap_or(last))
}
