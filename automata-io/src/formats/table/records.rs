//! The lines of a table's text that have something on them.

use super::split::is_pipe;
use crate::notation::split_outside;

/// The commands of LaTeX that draw a table or open one, and are no part of a row.
const SCAFFOLDING: [&str; 9] =
    ["hline", "cline", "toprule", "midrule", "cmidrule", "bottomrule", "begin", "end", "centering"];

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub text: &'a str,
    /// A rule with columns, like `|---|---|`, comes next, or it is the first row of a `tabular`.
    pub is_underlined: bool,
}

/// The lines of `text` but for empty rows, rules, comments and code fences. In LaTeX, its rows.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let is_tex = |line: &str| {
        line.contains('&')
            && !line.contains('"')
            && (line.contains("\\\\") || line.contains("\\begin"))
    };
    let is_tex = text.contains('&') && text.lines().any(is_tex);
    let rows = records(text).filter(move |line| !(is_tex && line.trim_start().starts_with('%')));
    let rows = rows.flat_map(move |line| line.splitn(if is_tex { usize::MAX } else { 1 }, "\\\\"));
    let mut rows = rows.filter(|line| !is_empty_row(line)).peekable();
    let mut opens = false;
    std::iter::from_fn(move || {
        loop {
            let mut text = rows.next()?;
            if is_tex {
                opens |= ["{tabular", "{array"]
                    .iter()
                    .any(|kind| text.contains(&format!("begin{kind}")));
                text = without_scaffolding(text);
            }
            if !is_empty_row(text) && !is_rule(text) && !is_aside(text) {
                let is_ruled =
                    rows.peek().is_some_and(|l| is_rule(l) && l.contains(['|', '+', '┼']));
                return Some(Line { text, is_underlined: is_ruled || std::mem::take(&mut opens) });
            }
        }
    })
}

fn without_scaffolding(mut row: &str) -> &str {
    loop {
        row =
            row.trim().trim_start_matches("$$").trim_start_matches("\\[").trim_start_matches("\\]");
        // `\\[2pt]` ends a row with some space.
        row = ["pt]", "em]", "ex]", "mm]"]
            .iter()
            .find_map(|unit| row.strip_prefix('[')?.split_once(unit))
            .map_or(row, |(_, rest)| rest);
        let command = row.trim_start_matches(['$', ' ']).strip_prefix('\\').unwrap_or_default();
        let Some(mut rest) = SCAFFOLDING.iter().find_map(|name| command.strip_prefix(name)) else {
            return row
                .split("\\end{")
                .next()
                .unwrap_or_default()
                .split(" %")
                .next()
                .unwrap_or_default();
        };
        if rest.starts_with(['{', '[', '(']) {
            rest = &rest[split_outside(rest, |c| " \\$&".contains(c)).next().map_or(0, str::len)..];
        }
        row = if rest.trim() == "$" { "" } else { rest };
    }
}

fn is_empty_row(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || c == '|')
        || line.split([',', ';', '\t']).all(|cell| matches!(cell.trim(), "" | "\"\""))
}

/// Whether `line` is a comment or a code fence. A `#` that is a cell by itself is a corner.
pub(super) fn is_aside(line: &str) -> bool {
    let line = line.trim_start();
    let comment =
        line.strip_prefix('#').and_then(|rest| rest.trim_start_matches('#').strip_prefix(' '));
    ["```", "~~~", "//"].iter().any(|opening| line.starts_with(opening))
        || comment.is_some_and(|rest| !rest.trim_start().starts_with('|'))
}

fn is_rule(line: &str) -> bool {
    let is_stroke = |c: char| matches!(c, '-' | '=' | '_' | '─' | '━' | '═');
    let is_joint = |c: char| c.is_whitespace() || "|+:".contains(c) || ('─'..='╿').contains(&c);
    line.chars().all(|c| is_stroke(c) || is_joint(c)) && line.matches(is_stroke).nth(1).is_some()
}

/// The lines of `text`, but for line ends within a field that is quoted as in CSV.
fn records(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let mut end = 0;
        while let Some(length) = broken_field_end(&text[end..]) {
            end += length;
        }
        end += first_line(&text[end..]).len();
        let record = (!text.is_empty()).then_some(&text[..end]);
        text = text.get(end + 1..).unwrap_or_default();
        record
    })
}

fn first_line(text: &str) -> &str {
    text.split_once('\n').map_or(text, |(line, _)| line)
}

/// Where a quoted field ends that opens on the first line of `text`, and closes on a later one.
fn broken_field_end(text: &str) -> Option<usize> {
    const SEPARATORS: [char; 3] = [',', ';', '\t'];
    /// A quote that stays open for longer is a stray one.
    const LONGEST_FIELD: usize = 400;
    let line = first_line(text);
    let mut quotes = line.match_indices('"').map(|(at, _)| at);
    let last = quotes.next_back().filter(|_| quotes.count() % 2 == 0)?;
    // Between pipes, quotes are those of names, which escape theirs with a backslash.
    if line.trim_start().starts_with(is_pipe) {
        return None;
    }
    let field = &text[last + 1..];
    let length = field[..field.floor_char_boundary(LONGEST_FIELD)].find('"')?;
    let opens = last == 0 || line[..last].ends_with(SEPARATORS);
    let next = field[length + 1..].chars().next();
    let closes = next.is_none_or(|c| c == '\n' || SEPARATORS.contains(&c));
    (opens && closes).then_some(last + length + 2)
}
