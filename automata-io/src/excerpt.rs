//! Pieces of an input as messages show them: short, and harmless on a terminal.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

/// Characters shown on each side of a fault, and of the fault itself.
const WINDOW: usize = 40;

/// Whether `c` would move the cursor, reorder the line, or not show at all.
pub(crate) fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{FEFF}')
        || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}')
}

/// `text` with its invisible characters escaped.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_invisible) {
        return text.into();
    }
    let mut escaped = String::new();
    for c in text.chars() {
        if is_invisible(c) { escaped.extend(c.escape_default()) } else { escaped.push(c) }
    }
    escaped.into()
}

/// `text` for use in a message: in backticks, printable, and cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", printable(&head(text)))
}

fn head(text: &str) -> Cow<'_, str> {
    text.char_indices()
        .nth(WINDOW)
        .map_or(text.into(), |(end, _)| [&text[..end], "…"].concat().into())
}

fn tail(text: &str) -> Cow<'_, str> {
    let start = text.char_indices().nth_back(WINDOW).map(|(at, c)| at + c.len_utf8());
    start.map_or(text.into(), |start| ["…", &text[start..]].concat().into())
}

/// The number of the line that holds byte `offset`, counting from 1.
pub(crate) fn line_number(text: &str, offset: usize) -> usize {
    1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..offset.min(text.len())]).count()
}

/// The place of a fault, which displays as its line above a row of carets.
#[derive(Debug)]
pub(crate) struct Excerpt {
    pub line: usize,
    pub column: usize,
    before: String,
    fault: String,
    after: String,
}

impl Excerpt {
    /// A span past the data, as of a truncated file, points just after the data.
    pub fn new(text: &str, span: Range<usize>) -> Self {
        let start = text.floor_char_boundary(span.start.min(text.trim_end().len()));
        let before = text[..start].rsplit('\n').next().unwrap_or_default();
        let rest = text[start..].lines().next().unwrap_or_default();
        let (fault, after) = rest.split_at(rest.ceil_char_boundary(span.len()));
        let shown = |part: Cow<'_, str>| printable(&part.replace('\t', " ")).into_owned();
        Self {
            line: line_number(text, start),
            column: 1 + before.chars().count(),
            before: shown(tail(before)),
            fault: shown(head(fault)),
            after: shown(head(after)),
        }
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, before, fault, after, .. } = self;
        let margin = " ".repeat(line.to_string().len());
        let (indent, carets) = (" ".repeat(before.width()), "^".repeat(fault.width().max(1)));
        write!(f, " {line} | {before}{fault}{after}\n {margin} | {indent}{carets}")
    }
}
