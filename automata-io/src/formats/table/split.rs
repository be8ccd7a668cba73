//! Cutting a line of a table into cells.

use std::borrow::Cow;

use super::notation::is_only_marks;
use crate::text::quoted_length;

/// What stands between the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Pipe,
    Tab,
    Semicolon,
    Comma,
    /// One blank or more.
    Blanks,
    /// Two blanks or more, so that a cell may have several words.
    Gaps,
}

/// A cell as the file spells it, without the blanks around it.
#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    pub raw: &'a str,
    pub has_csv_quotes: bool,
}

impl<'a> Cell<'a> {
    fn plain(raw: &'a str) -> Self {
        Self { raw: raw.trim(), has_csv_quotes: false }
    }

    /// The text, without the quotes of CSV.
    pub fn text(self) -> Cow<'a, str> {
        match self.has_csv_quotes {
            true => self.raw[1..self.raw.len() - 1].trim().replace("\"\"", "\"").into(),
            false => self.raw.into(),
        }
    }

    pub fn is_blank(self) -> bool {
        self.text().is_empty()
    }
}

impl Separator {
    /// Whether cells are told apart by blanks, so that an empty one leaves no trace.
    pub fn is_blank(self) -> bool {
        matches!(self, Self::Blanks | Self::Gaps)
    }

    /// The cells of a state's row, where brackets protect a set.
    pub fn row(self, line: &str) -> Vec<Cell<'_>> {
        self.cells(line, false)
    }

    /// The cells of a header, where a bracket or a mark may be a symbol.
    pub fn header(self, line: &str) -> Vec<Cell<'_>> {
        self.cells(line, true)
    }

    fn cells(self, line: &str, is_header: bool) -> Vec<Cell<'_>> {
        match self {
            Self::Pipe => between_pipes(line),
            Self::Tab => fields(line, '\t', is_header),
            Self::Semicolon => fields(line, ';', is_header),
            Self::Comma => fields(line, ',', is_header),
            Self::Blanks => words(line, 1, is_header),
            Self::Gaps => words(line, 2, is_header),
        }
    }
}

/// Whether `c` is the pipe of Markdown, or one of a table drawn with lines.
pub(super) fn is_pipe(c: char) -> bool {
    matches!(c, '|' | '│' | '┃' | '║')
}

/// The lines of `text`, but for line ends within a field that is quoted as in CSV.
pub(super) fn records(mut text: &str) -> impl Iterator<Item = &str> {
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

/// As in Markdown, only a backslash protects a pipe. The pipe that opens a line gives a blank cell.
fn between_pipes(line: &str) -> Vec<Cell<'_>> {
    let mut is_escaped = false;
    let separates = |c: char| {
        let separates = !is_escaped && is_pipe(c);
        is_escaped = c == '\\' && !is_escaped;
        separates
    };
    line.split(separates).map(Cell::plain).collect()
}

fn fields(line: &str, separator: char, is_header: bool) -> Vec<Cell<'_>> {
    let mut cells = Vec::new();
    let mut rest = Some(line);
    let mut protection = Protection::new(is_header);
    while let Some(text) = rest {
        let text = text.trim_start_matches(|c: char| c.is_whitespace() && c != separator);
        let quoted = csv_quoted_length(text, separator);
        let from = quoted.unwrap_or(0);
        let end = protection.find(&text[from..], |c| c == separator).map(|at| from + at);
        cells.push(Cell {
            raw: text[..end.unwrap_or(text.len())].trim_end(),
            has_csv_quotes: quoted.is_some(),
        });
        rest = end.map(|end| &text[end + 1..]);
    }
    cells
}

/// The length of the field that `text` begins with, if it is quoted as in CSV.
fn csv_quoted_length(text: &str, separator: char) -> Option<usize> {
    let mut rest = text.strip_prefix('"')?;
    loop {
        rest = rest.split_once('"')?.1;
        let Some(after_doubled) = rest.strip_prefix('"') else { break };
        rest = after_doubled;
    }
    let next = rest.chars().find(|&c| c == separator || !c.is_whitespace());
    next.is_none_or(|c| c == separator).then_some(text.len() - rest.len())
}

/// The runs of words that lie at least `gap` blanks apart. In a row, a mark stays with its state
/// and a comma with the states on both sides.
fn words(line: &str, gap: usize, is_header: bool) -> Vec<Cell<'_>> {
    let mut spans: Vec<(usize, usize)> = Vec::new();
    let mut protection = Protection::new(is_header);
    let mut rest = line.trim_start();
    let mut is_open = false;
    while !rest.is_empty() {
        let start = line.len() - rest.len();
        let word = &rest[..protection.find(rest, char::is_whitespace).unwrap_or(rest.len())];
        let is_near = |end: usize| start - end < gap && !line[end..start].contains('\t');
        match spans.last_mut() {
            Some((_, end)) if is_open || is_near(*end) || (!is_header && word.starts_with(',')) => {
                *end = start + word.len();
            }
            _ => spans.push((start, start + word.len())),
        }
        is_open = !is_header && (word.ends_with(',') || (spans.len() == 1 && is_only_marks(word)));
        rest = rest[word.len()..].trim_start();
    }
    spans.into_iter().map(|(start, end)| Cell::plain(&line[start..end])).collect()
}

/// Finds separators that lie outside quotes and brackets, on one line.
pub(super) struct Protection {
    is_header: bool,
    /// No quote is left unclosed so far. Once one is, seeking the end of each would be quadratic.
    quotes_close: bool,
}

impl Protection {
    pub fn new(is_header: bool) -> Self {
        Self { is_header, quotes_close: true }
    }

    /// The first unprotected separator in `text`.
    pub fn find(&mut self, text: &str, is_separator: impl Fn(char) -> bool) -> Option<usize> {
        let (mut at, mut depth) = (0, 0_usize);
        while let Some(c) = text[at..].chars().next() {
            let mut length = c.len_utf8();
            let opens = || !self.is_header || text[at + 1..].starts_with(char::is_alphanumeric);
            match c {
                _ if depth == 0 && is_separator(c) => return Some(at),
                '{' | '[' | '(' if opens() => depth += 1,
                '}' | ']' | ')' => depth = depth.saturating_sub(1),
                '"' if self.quotes_close => match quoted_length(&text[at..]) {
                    Some(quoted) => length = quoted,
                    None => self.quotes_close = false,
                },
                _ => {}
            }
            at += length;
        }
        None
    }
}
