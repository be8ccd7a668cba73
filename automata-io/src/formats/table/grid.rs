//! Putting each cell of a table under its symbol.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::notation::{
    Marks, is_corner, is_filler, is_only_marks, opens_with_start_mark, undecorated,
};
use super::shape::{Line, Shape, content_lines};
use super::split::{Cell, Separator, is_pipe, records};
use crate::description::Source;
use crate::excerpt::quoted;
use crate::{Error, Result};

/// What a byte of the longest line may take while that line is cut into cells.
const BYTES_PER_LINE_BYTE: usize = 128;

/// The headings and the rows of a table.
pub(super) struct Grid<'a> {
    /// The cell above each column of targets.
    pub headings: Vec<Cell<'a>>,
    /// The lines of the states.
    pub lines: Vec<Line<'a>>,
    /// The line of the headings.
    pub header: &'a str,
    shape: Shape,
    /// The column of each cell after the name. Under a blank heading there is none.
    columns: Vec<Option<usize>>,
    /// Where each heading lies on the screen.
    extents: Vec<Range<usize>>,
}

/// The line of one state.
pub(super) struct Row<'a> {
    pub marks: Marks,
    /// The name, without marks or decoration.
    pub name: String,
    pub name_cell: Cell<'a>,
    /// The cells that are not blank, each with its column.
    pub targets: Vec<(usize, Cell<'a>)>,
    /// It ends before its last separator, as a truncated file would.
    pub is_short: bool,
}

impl<'a> Grid<'a> {
    pub fn new(source: &mut Source<'a>) -> Result<Self> {
        let longest = records(source.text).map(str::len).max().unwrap_or(0);
        source.meter.charge(longest.saturating_mul(BYTES_PER_LINE_BYTE))?;
        let mut lines = Vec::new();
        for line in content_lines(source.text) {
            source.meter.tick(line.text.len())?;
            source.meter.reserve(&mut lines, 1)?;
            lines.push(line);
        }
        let shape = Shape::of(&lines).ok_or_else(|| source.error_at_end("there is no table"))?;
        let (header, sample) = (lines[shape.header].text, lines[shape.sample].text);
        let corner = shape.separator.row(header).get(shape.name_column).map(|cell| cell.text());
        if corner.is_some_and(|text| opens_with_start_mark(&text) && !is_only_marks(&text)) {
            let error = source.error(header, "the table begins with a state, and has no header");
            return Err(error.with_help("list the symbols above it, as in `State a b`"));
        }
        for title in lines.drain(..=shape.header).take(shape.header) {
            let warning = format!("{} is taken as a title", quoted(title.text.trim()));
            source.warn_at(source.span(title.text).start, warning);
        }
        if shape.separator == Separator::Pipe {
            drop_prose(&mut lines, source);
        }

        let cells = match shape.separator {
            Separator::Blanks => aligned_headings(header, sample, &lines, source),
            _ => delimited_headings(header, &shape, &lines, source),
        };
        let mut numbers = 0..;
        let columns =
            cells.iter().map(|c| if c.is_blank() { None } else { numbers.next() }).collect();
        let headings: Vec<_> = cells.into_iter().filter(|cell| !cell.is_blank()).collect();
        let extents = extents(header, &headings);
        Ok(Self { headings, lines, header, shape, columns, extents })
    }

    /// Takes `line` apart.
    pub fn row(&self, line: &'a str, source: &Source<'_>) -> Result<Row<'a>> {
        let separator = self.shape.separator;
        let cells = self.cells(line);
        let is_movable = separator.is_blank() || separator == Separator::Tab;
        let place = cells.iter().position(|cell| !is_only_marks(&cell.text()));
        let place = place.filter(|&place| is_movable || place == self.shape.name_column);
        let place = place.ok_or_else(|| source.error(line, "this row names no state"))?;

        let (mut marks, mut name) = (Marks::default(), String::new());
        for cell in &cells[..=place] {
            name = marks.take(&undecorated(&cell.text())).to_owned();
        }
        let rest = &cells[place + 1..];
        let filled = rest.iter().copied().filter(|cell| !cell.is_blank());
        let targets = if is_movable && filled.clone().count() == self.headings.len() {
            filled.enumerate().collect()
        } else if separator.is_blank() {
            self.by_alignment(line, rest).ok_or_else(|| self.uneven(line, &name, rest, source))?
        } else {
            self.by_position(rest).map_err(|cell| self.uneven(cell.raw, &name, rest, source))?
        };
        let is_short = !is_movable && rest.len() < self.headings.len();
        Ok(Row { marks, name, name_cell: cells[place], targets, is_short })
    }

    /// In aligned text, wide gaps are the separators if they give a full row or blanks give more.
    fn cells(&self, line: &'a str) -> Vec<Cell<'a>> {
        let cells = self.shape.separator.row(line);
        let full = self.headings.len() + 1;
        if self.shape.separator.is_blank() && cells.len() > full {
            return Some(Separator::Gaps.row(line))
                .filter(|gaps| gaps.len() == full)
                .unwrap_or(cells);
        }
        cells
    }

    /// The columns of delimited cells, or the cell that has none.
    fn by_position(&self, cells: &[Cell<'a>]) -> Result<Vec<(usize, Cell<'a>)>, Cell<'a>> {
        let filled = cells.iter().copied().enumerate().filter(|(_, cell)| !cell.is_blank());
        let column = |place: usize| self.columns.get(place).copied().flatten();
        filled.map(|(place, cell)| Ok((column(place).ok_or(cell)?, cell))).collect()
    }

    /// The columns of a row with empty cells, if each of the others lies under just one heading.
    fn by_alignment(&self, line: &str, cells: &[Cell<'a>]) -> Option<Vec<(usize, Cell<'a>)>> {
        let is_aligned = line.trim_end().contains("  ") || self.header.trim_end().contains("  ");
        let column = |extent: Range<usize>| {
            let first = self.extents.partition_point(|heading| heading.end <= extent.start);
            let end = self.extents.partition_point(|heading| heading.start < extent.end);
            (is_aligned && end == first + 1).then_some(first)
        };
        let columns: Vec<_> =
            extents(line, cells).into_iter().map(column).collect::<Option<_>>()?;
        let are_distinct = columns.is_sorted_by(|a, b| a < b);
        are_distinct.then(|| columns.into_iter().zip(cells.iter().copied()).collect())
    }

    fn uneven(&self, part: &str, name: &str, cells: &[Cell<'_>], source: &Source<'_>) -> Error {
        let (name, symbols) = (quoted(name), self.headings.len());
        let count = cells.iter().rposition(|cell| !cell.is_blank()).map_or(0, |last| last + 1);
        let message =
            format!("the row of {name} does not fit the header: cells {count}, symbols {symbols}");
        let help = "give each symbol one cell: `-` for no target, `{p, q}` for several";
        source.error(part, message).with_help(help)
    }
}

/// Drops the text that follows a Markdown table.
fn drop_prose(lines: &mut Vec<Line<'_>>, source: &mut Source<'_>) {
    let end = lines.iter().rposition(|line| line.text.contains(is_pipe)).map_or(0, |last| last + 1);
    if let Some(prose) = lines.drain(end..).next() {
        source.warn_at(source.span(prose.text).start, "the text below the table is ignored");
    }
}

/// The cells of a delimited header that come after the corner.
fn delimited_headings<'a>(
    header: &'a str,
    shape: &Shape,
    rows: &[Line<'_>],
    source: &mut Source<'_>,
) -> Vec<Cell<'a>> {
    let mut cells = shape.separator.header(header);
    let is_one_longer = |row: &Line<'_>| {
        let row = shape.separator.row(row.text);
        row.len() == cells.len() + 1 && row.last().is_some_and(|cell| !cell.is_blank())
    };
    let has_corner =
        cells.get(shape.name_column).is_none_or(|c| c.is_blank() || is_corner(&c.text()));
    let lacks_corner = !has_corner && !rows.is_empty() && rows.iter().all(is_one_longer);
    cells.drain(..cells.len().min(shape.name_column + usize::from(!lacks_corner)));
    if lacks_corner {
        warn_of_no_corner(&cells, source);
    }
    cells
}

/// The cells of an aligned header that come after the corner: the first way to cut it that gives
/// as many as the rows have.
fn aligned_headings<'a>(
    header: &'a str,
    sample: &str,
    rows: &[Line<'_>],
    source: &mut Source<'_>,
) -> Vec<Cell<'a>> {
    let widths = |separator: Separator| rows.iter().map(move |row| separator.row(row.text).len());
    let widest = widths(Separator::Blanks).max().unwrap_or(1);
    let (words, gaps) = (Separator::Blanks.header(header), Separator::Gaps.header(header));
    let has_corner =
        [&words, &gaps].iter().any(|cells| cells.first().is_some_and(|c| is_corner(c.raw)));
    let name = extents(sample, &Separator::Blanks.row(sample)).first().map_or(0, |name| name.end);
    let is_indented = extents(header, &words).first().is_some_and(|first| first.start >= name);
    let corner = usize::from(has_corner || !is_indented);

    let symbols: Vec<_> = words.iter().copied().filter(|word| !is_filler(word.raw)).collect();
    let fits = |cells: &[Cell<'_>], width: usize| cells.len() + 1 == width + corner;
    if fits(&words, widest) {
        words[corner..].to_vec()
    } else if fits(&gaps, widest)
        || (gaps.len() > 1 && widths(Separator::Gaps).all(|w| fits(&gaps, w)))
    {
        gaps[corner..].to_vec()
    } else if symbols.len() < words.len() && symbols.len() + 1 == widest {
        symbols
    } else if !has_corner && widths(Separator::Blanks).all(|width| width == words.len() + 1) {
        warn_of_no_corner(&words, source);
        words
    } else {
        let cells = if gaps.len() > 1 { gaps } else { words };
        cells.into_iter().skip(corner).collect()
    }
}

/// A header that is one cell short may instead lack a symbol, if it opens with a word.
fn warn_of_no_corner(headings: &[Cell<'_>], source: &mut Source<'_>) {
    if let Some(first) = headings.first().filter(|first| first.text().chars().count() > 1) {
        let warning = format!("the header is one cell short, so {} is a symbol", quoted(first.raw));
        source.warn_at(source.span(first.raw).start, warning);
    }
}

/// Where the `cells` of `line` lie on the screen.
fn extents(line: &str, cells: &[Cell<'_>]) -> Vec<Range<usize>> {
    let (mut done, mut column) = (0, 0);
    let extent = |cell: &Cell<'_>| {
        let offset = cell.raw.as_ptr().addr() - line.as_ptr().addr();
        let start = column + line[done..offset].width();
        (done, column) = (offset + cell.raw.len(), start + cell.raw.width());
        start..column
    };
    cells.iter().map(extent).collect()
}
