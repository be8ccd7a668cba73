//! Cutting a line of a table into cells.

use std::borrow::Cow;

use super::cells::Marked;
use crate::notation::{Marks, split_outside};

/// What stands between the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Pipe,
    Ampersand,
    Tab,
    Semicolon,
    Comma,
    /// One blank or more. A pipe counts as one, as in a table with a single bar.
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
    pub fn plain(raw: &'a str) -> Self {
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

    /// Whether `c` is this separator.
    pub fn is(self, c: char) -> bool {
        match self {
            Self::Pipe => is_pipe(c),
            Self::Ampersand => c == '&',
            Self::Tab => c == '\t',
            Self::Semicolon => c == ';',
            Self::Comma => c == ',',
            Self::Blanks | Self::Gaps => c.is_whitespace() || is_pipe(c),
        }
    }

    /// What separates on `line`, where people may have typed blanks for tabs.
    pub fn on(self, line: &str) -> Self {
        if self == Self::Tab && !line.contains('\t') { Self::Blanks } else { self }
    }

    /// Where the name is among `cells`. Between tabs, marks may take cells of their own or not.
    pub fn name_place(self, cells: &[Cell<'_>], name_column: usize) -> usize {
        let has_name = |cell: &Cell<'_>| !Marked::new(&cell.text()).name.is_empty();
        if self == Self::Tab { cells.iter().position(has_name).unwrap_or(0) } else { name_column }
    }

    /// The cells of a state's row, where brackets protect a set.
    pub fn row(self, line: &str) -> Vec<Cell<'_>> {
        match self {
            Self::Pipe | Self::Ampersand => self.between_bars(line),
            Self::Blanks | Self::Gaps => self.words(line, true),
            _ => self.fields(line),
        }
    }

    /// The cells of a header, where a bracket or a mark may be a symbol.
    pub fn header<'a>(self, line: &'a str) -> Vec<Cell<'a>> {
        let parts = |cell: Cell<'a>| {
            let is_signs =
                cell.raw.starts_with(['(', '[', '{']) && !cell.raw.contains(char::is_alphanumeric);
            if is_signs {
                cell.raw.split(|c| self.is(c)).map(Cell::plain).collect()
            } else {
                vec![cell]
            }
        };
        let cells = if self.is_blank() { self.words(line, false) } else { self.row(line) };
        cells
            .into_iter()
            .flat_map(parts)
            .filter(|cell| !self.is_blank() || !cell.is_blank())
            .collect()
    }

    /// As in Markdown and TeX, only a backslash protects. A bar that opens a line gives a blank cell.
    fn between_bars(self, line: &str) -> Vec<Cell<'_>> {
        let mut is_escaped = false;
        let separates = |c: char| {
            let separates = !is_escaped && self.is(c);
            is_escaped = c == '\\' && !is_escaped;
            separates
        };
        line.split(separates).map(Cell::plain).collect()
    }

    fn fields(self, line: &str) -> Vec<Cell<'_>> {
        /// Brackets protect this many bytes at most, so that each field takes bounded time.
        const LONGEST_SET: usize = 1024;
        let mut cells = Vec::new();
        let mut rest = Some(line);
        while let Some(text) = rest {
            let text = text.trim_start_matches(|c: char| c.is_whitespace() && !self.is(c));
            let quoted = self.csv_quoted_length(text);
            let next =
                |from: usize| text[from..].find(|c| self.is(c)).map_or(text.len(), |at| from + at);
            let mut end = next(quoted.unwrap_or(0));
            if quoted.is_none() && text[..end].contains(['{', '[', '(', '"']) {
                let near = &text[..text.floor_char_boundary(LONGEST_SET)];
                end = next(split_outside(near, |c| self.is(c)).next().map_or(0, str::len));
            }
            cells.push(Cell { raw: text[..end].trim_end(), has_csv_quotes: quoted.is_some() });
            rest = text.get(end + 1..);
        }
        cells
    }

    /// The length of the field that `text` begins with, if it is quoted as in CSV.
    fn csv_quoted_length(self, text: &str) -> Option<usize> {
        let mut rest = text.strip_prefix('"')?.split_once('"')?.1;
        while let Some(after_doubled) = rest.strip_prefix('"') {
            rest = after_doubled.split_once('"')?.1;
        }
        let next = rest.chars().find(|&c| self.is(c) || !c.is_whitespace());
        next.is_none_or(|c| self.is(c)).then_some(text.len() - rest.len())
    }

    /// The words, or their runs. In a row, marks stay with the name, and a comma with the states on
    /// both sides.
    fn words(self, line: &str, is_row: bool) -> Vec<Cell<'_>> {
        let mut spans: Vec<(usize, usize)> = Vec::new();
        let mut is_open = false;
        for word in split_outside(line, |c| self.is(c)).filter(|word| !word.is_empty()) {
            let start = word.as_ptr().addr() - line.as_ptr().addr();
            let is_first = spans.len() == 1;
            let follows_name = || {
                is_first
                    && !word.starts_with(char::is_alphanumeric)
                    && Marks::default().take_last(&format!("q {word}")) == "q"
            };
            match spans.last_mut() {
                Some((_, end))
                    if is_open
                        || (self == Self::Gaps && &line[*end..start] == " ")
                        || (is_row && (word.starts_with(',') || follows_name())) =>
                {
                    *end = start + word.len();
                }
                _ => spans.push((start, start + word.len())),
            }
            let is_mark =
                || spans.len() == 1 && Marked::new(&line[spans[0].0..spans[0].1]).name.is_empty();
            is_open = is_row && (word.ends_with(',') || (start < MAX_MARKS && is_mark()));
        }
        spans.into_iter().map(|(start, end)| Cell::plain(&line[start..end])).collect()
    }
}

/// The marks before a name end within this many bytes of a line.
const MAX_MARKS: usize = 200;

/// Whether `c` is the pipe of Markdown, or one of a table drawn with lines.
pub(super) fn is_pipe(c: char) -> bool {
    matches!(c, '|' | '│' | '┃' | '║')
}
