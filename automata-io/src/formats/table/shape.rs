//! Finding the separator and the header of a table, below any title.
//!
//! Both are judged by one line that is surely a state's row: the first with a start mark.

use foldhash::HashSet;

use super::notation::{is_corner, is_no_target, is_only_marks, opens_with_start_mark, symbol};
use super::split::{Cell, Separator, records};
use crate::description::Fit;

/// The header is among this many first lines.
const MAX_TITLE_LINES: usize = 10;

/// A line with something on it.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub text: &'a str,
    /// A rule with columns, like `|---|---|`, comes next.
    pub is_underlined: bool,
}

/// The lines of `text` but for empty rows, rules, comments and code fences.
pub(super) fn content_lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut lines = records(text).filter(|line| !is_empty_row(line)).peekable();
    std::iter::from_fn(move || {
        let text = lines.find(|line| !is_rule(line) && !is_aside(line))?;
        let is_underlined = lines.peek().is_some_and(|l| is_rule(l) && l.contains(['|', '+', '┼']));
        Some(Line { text, is_underlined })
    })
}

fn is_empty_row(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || c == '|')
        || line.split([',', ';', '\t']).all(|cell| matches!(cell.trim(), "" | "\"\""))
}

/// Whether `line` is a comment or a code fence. A `#` that is a cell by itself is a corner.
fn is_aside(line: &str) -> bool {
    let line = line.trim_start();
    let comment = line.trim_start_matches('#').strip_prefix(' ');
    line.starts_with("```") || comment.is_some_and(|rest| !rest.trim_start().starts_with('|'))
}

fn is_rule(line: &str) -> bool {
    let is_stroke = |c: char| matches!(c, '-' | '=' | '─' | '━' | '═');
    let is_joint = |c: char| c.is_whitespace() || "|+:".contains(c) || ('─'..='╿').contains(&c);
    line.chars().all(|c| is_stroke(c) || is_joint(c)) && line.contains(is_stroke)
}

/// How a table is laid out over its lines.
pub(super) struct Shape {
    pub separator: Separator,
    /// The line of the header.
    pub header: usize,
    /// The line of a state's row: the first with a start mark, or else the last.
    pub sample: usize,
    /// The cell that has the name of the state. Those before it have marks or nothing.
    pub name_column: usize,
    has_start: bool,
}

impl Shape {
    /// The shape of `lines`, unless there are none.
    pub fn of(lines: &[Line<'_>]) -> Option<Self> {
        let start = (1..lines.len()).find(|&index| opens_with_start_mark(lines[index].text));
        let sample = start.unwrap_or(lines.len().checked_sub(1)?);
        let above = &lines[..sample.clamp(1, MAX_TITLE_LINES)];
        let separator = separator(lines[sample].text, lines[sample.saturating_sub(1)].text, above);
        let cells = separator.row(lines[sample].text);
        let name_column = cells.iter().position(|cell| !is_only_marks(&cell.text())).unwrap_or(0);
        let mut shape =
            Self { separator, header: 0, sample, name_column, has_start: start.is_some() };
        shape.header = shape.find_header(lines, above, &cells).unwrap_or(0);
        if shape.has_start && shape.is_second_header(lines, above, &cells) {
            shape.header += 1;
        }
        Some(shape)
    }

    fn find_header(
        &self,
        lines: &[Line<'_>],
        above: &[Line<'_>],
        sample: &[Cell<'_>],
    ) -> Option<usize> {
        let cells = |index: usize| self.separator.header(above[index].text);
        let symbols = |index: usize| self.filled_after_name(&cells(index));
        // Where blanks separate, the corner may be left out.
        let slack = usize::from(self.separator.is_blank());
        let is_wide =
            |index: &usize| symbols(*index) + slack >= self.filled_after_name(sample).max(1);
        let has_corner = |index: &usize| {
            cells(*index)
                .get(self.name_column)
                .is_some_and(|c| c.is_blank() || is_corner(&c.text()))
        };
        let is_target = |index: usize| {
            let name = cells(index).get(self.name_column).map(|cell| cell.text().to_lowercase());
            name.is_some_and(|name| words_of(&lines[index + 1..]).any(|word| word == name))
        };
        let indices = || 0..above.len();
        let underlined =
            indices().find(|&index| above[index].is_underlined && cells(index).len() > 1);
        // The words of a title cannot be told from symbols, but the header can be told from a row.
        let unlike_rows = || {
            let is_header = |&index: &usize| is_wide(&index) && is_unlike_a_row(&lines[index..]);
            indices().rfind(|index| self.separator.is_blank() && is_header(index))
        };
        underlined
            .or_else(unlike_rows)
            .or_else(|| indices().filter(is_wide).find(has_corner))
            .or_else(|| indices().find(is_wide).filter(|&index| index == 0 || !is_target(index)))
            .or_else(|| indices().find(|&index| symbols(index) > 0))
    }

    /// Whether the header that was found has words where the next line has a letter or a digit for
    /// each column, and no state. The former is then a title, or the upper half of the header.
    fn is_second_header(
        &self,
        lines: &[Line<'_>],
        above: &[Line<'_>],
        sample: &[Cell<'_>],
    ) -> bool {
        let [upper, lower, ..] = &above[self.header..] else { return false };
        let [upper, lower] = [upper, lower].map(|line| self.separator.header(line.text));
        let width = self.filled_after_name(sample).max(1);
        let corners = [&upper, &lower].map(|cells| cells.get(self.name_column).map(|c| c.text()));
        let [Some(upper_corner), Some(corner)] = corners else { return false };
        let is_target = || names_on(&lines[self.header + 2..]).any(|name| name == corner);
        self.filled_after_name(&lower) >= width
            && ends_with_letters(&lower, width)
            && !ends_with_letters(&upper, width)
            && is_likelier_corner(&corner, &upper_corner)
            && !is_target()
    }

    fn filled_after_name(&self, cells: &[Cell<'_>]) -> usize {
        cells.iter().skip(self.name_column + 1).filter(|cell| !cell.is_blank()).count()
    }

    /// How much `lines`, which have this shape, look like a table. The fit is never better without
    /// the header than with it, or the header would be dropped as a title.
    pub fn fit(&self, lines: &[Line<'_>]) -> Fit {
        let header = self.separator.header(lines[self.header].text);
        let sample = self.separator.row(lines[self.sample].text);
        let has_corner = header.iter().take(self.name_column + 1).any(|c| is_corner(&c.text()));
        let has_final = lines.iter().any(|line| line.text.trim_start().starts_with('*'));
        let is_even = header.len() == sample.len() && header.len() > 1;
        // Other formats separate by blanks and tabs too, and `ba` has lines like `>,p->q`.
        let is_delimited = !self.separator.is_blank()
            && sample.last().is_none_or(|cell| cell.raw.find("->").is_none_or(|at| at == 0));
        let is_punctuated = is_delimited && self.separator != Separator::Tab;
        let is_markdown = self.separator == Separator::Pipe && lines[self.header].is_underlined;

        if is_markdown
            || (self.has_start && (is_delimited || (has_corner && self.separator.is_blank())))
            || (has_corner && is_punctuated && self.header == 0)
        {
            Fit::Strong
        } else if self.has_start && self.separator.is_blank() {
            Fit::Strong
        } else if self.has_start
            || (has_corner && (has_final || is_even))
            || (is_punctuated && lines.len() > 99)
        {
            Fit::Plausible
        } else if has_corner || has_final || (is_punctuated && lines.len() > 1) {
            Fit::Faint
        } else {
            Fit::No
        }
    }
}

/// The first separator that divides both `sample` and a line `above` it, of which `previous` is the
/// nearest.
fn separator(sample: &str, previous: &str, above: &[Line<'_>]) -> Separator {
    let divides = |&separator: &Separator| {
        let cells = separator.row(sample.trim_start());
        let divides_above =
            above.iter().any(|line| separator.header(line.text.trim_end()).len() > 1);
        let is_genuine = match separator {
            // Not padding after another separator.
            Separator::Tab => !cells.iter().any(|cell| cell.raw.ends_with([',', ';'])),
            // Not a set in aligned text, below a title that has a comma.
            Separator::Comma if !cells[0].has_csv_quotes => {
                let splits = |blanks: Separator| blanks.row(cells[0].raw).len() > 1;
                let is_even = separator.header(previous).len() >= cells.len();
                !splits(Separator::Blanks) || (is_even && !splits(Separator::Gaps))
            }
            _ => true,
        };
        cells.len() > 1 && divides_above && is_genuine
    };
    [Separator::Pipe, Separator::Tab, Separator::Semicolon, Separator::Comma]
        .into_iter()
        .find(divides)
        .unwrap_or(Separator::Blanks)
}

/// Whether the first of `lines` has distinct plain words, none of which comes again below it; or
/// opens with a corner.
fn is_unlike_a_row(lines: &[Line<'_>]) -> bool {
    let cells = Separator::Blanks.header(lines[0].text);
    if cells.first().is_some_and(|cell| is_corner(cell.raw)) {
        return true;
    }
    let words: HashSet<_> = cells.iter().map(|cell| cell.raw.to_lowercase()).collect();
    let is_plain = |word: &String| !is_no_target(word) && !word.contains(['{', '[', ',', '*']);
    words.len() == cells.len()
        && words.iter().all(is_plain)
        && !words_of(&lines[1..]).any(|word| words.contains(&word))
}

/// Whether the last `count` filled `cells` head columns with distinct letters, digits or ε.
fn ends_with_letters(cells: &[Cell<'_>], count: usize) -> bool {
    let letter = |cell: &Cell<'_>| symbol(&cell.text()).map_or(Some('ε'), |s| s.parse().ok());
    let last = cells.iter().filter(|cell| !cell.is_blank()).rev().take(count);
    let letters: HashSet<_> = last.filter_map(letter).filter(|c| c.is_alphanumeric()).collect();
    letters.len() == count
}

/// Whether `cell` heads the column of states, and not `upper`, which is above it. `Q` and other
/// words could be states, so they only beat what could open a title.
fn is_likelier_corner(cell: &str, upper: &str) -> bool {
    let is_kind = ["dfa", "nfa"].iter().any(|kind| kind.eq_ignore_ascii_case(upper));
    let could_open_title = is_kind || !(upper.is_empty() || upper == "Q" || is_corner(upper));
    let is_word = cell.chars().count() > 2 && cell.chars().all(char::is_alphabetic);
    cell.is_empty() || is_corner(cell) || (could_open_title && (cell == "Q" || is_word))
}

/// Roughly the names on `lines`, in lower case.
fn words_of(lines: &[Line<'_>]) -> impl Iterator<Item = String> {
    names_on(lines).map(str::to_lowercase)
}

fn names_on<'a>(lines: &[Line<'a>]) -> impl Iterator<Item = &'a str> {
    let is_break = |c: char| c.is_whitespace() || "|,;\"{}[]*→>".contains(c);
    let words = lines.iter().flat_map(move |line| line.text.split(is_break));
    words.filter(|word| !word.is_empty())
}
