//! Cutting the header of a table so that it has a cell above each column, the corner included.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::cells::is_corner;
use super::columns::{is_filler, is_letter, is_run_together};
use super::shape::Shape;
use super::split::{Cell, Separator};

/// The cell of `header` above each column of `rows`. The line `above` fills any that are blank.
pub(super) fn headings<'a>(
    header: &'a str,
    above: Option<&'a str>,
    rows: &[&str],
    shape: &Shape,
) -> Vec<Cell<'a>> {
    let (separator, corner) = (shape.separator.on(header), Cell::plain(&header[..0]));
    if separator.is_blank() {
        return [corner].into_iter().chain(aligned(header, rows)).collect();
    }
    let mut cells = separator.header(header);
    let first = cells.iter().position(|cell| !cell.is_blank()).unwrap_or(0);
    let place =
        rows.first().map_or(0, |row| separator.name_place(&separator.row(row), shape.name_column));
    let place = if separator == Separator::Tab { place.min(first) } else { shape.name_column };
    let is_one_longer = |row: &&str| {
        let row = separator.row(row);
        row.len() == cells.len() + 1 && row.last().is_some_and(|cell| !cell.is_blank())
    };
    if cells.get(place..).is_some_and(are_all_symbols) && rows.iter().all(is_one_longer) {
        cells.insert(place, corner);
    }
    let upper = above.map(|line| separator.header(line)).filter(|upper| upper.len() == cells.len());
    for (cell, upper) in
        cells.iter_mut().zip(upper.unwrap_or_default()).filter(|(cell, _)| cell.is_blank())
    {
        *cell = upper;
    }
    cells.split_off((place - shape.name_column).min(cells.len()))
}

/// Whether the first of `cells` is a symbol like the next, and no corner.
fn are_all_symbols(cells: &[Cell<'_>]) -> bool {
    let is_letter = |cell: Option<&Cell<'_>>| cell.is_none_or(|cell| is_letter(&cell.text()));
    cells
        .first()
        .is_some_and(|first| !first.is_blank() && first.raw != "Q" && !is_corner(&first.text()))
        && is_letter(cells.first()) == is_letter(cells.get(1))
}

/// The cells of an aligned header that come after the corner: the first way to cut it that gives
/// as many as the rows have.
fn aligned<'a>(header: &'a str, rows: &[&str]) -> Vec<Cell<'a>> {
    let [words, gaps] =
        [Separator::Blanks, Separator::Gaps].map(|separator| separator.header(header));
    let width = |separator: Separator| {
        rows.iter().map(|row| separator.row(row).len() - 1).max().unwrap_or(0)
    };
    let (width, gap_width) = (width(Separator::Blanks), width(Separator::Gaps));
    let name_end =
        |row: &&str| extents(row, &Separator::Blanks.row(row)).first().map(|name| name.end);
    let name_end = rows.iter().filter_map(name_end).min().unwrap_or(0);
    let is_indented = extents(header, &words).first().is_some_and(|first| first.start >= name_end);
    let has_corner =
        [&words, &gaps].iter().any(|cells| cells.first().is_some_and(|c| is_corner(c.raw)));
    let corner = usize::from(has_corner || !is_indented);

    let after_corner = |cells: &[Cell<'a>]| cells[corner.min(cells.len())..].to_vec();
    let symbols =
        Vec::from_iter(words.iter().copied().filter(|w| !is_filler(w.raw) && !is_corner(w.raw)));
    let has_gaps = gaps.len() > 1 && !gaps.iter().any(|cell| is_run_together(cell.raw));
    let is_wordy = symbols.len() < words.len();
    if has_gaps && (gaps.len() == gap_width + corner || gaps.len() == width + corner) {
        after_corner(&gaps)
    } else if words.len() == width + corner && !(is_wordy && symbols.len() + 1 < words.len()) {
        after_corner(&words)
    } else if symbols.len() == width
        && (is_wordy || (are_all_symbols(&words) && is_letter(words[0].raw)))
    {
        symbols
    } else {
        after_corner(if has_gaps { &gaps } else { &words })
    }
}

/// Where the `cells` of `line` lie on the screen.
pub(super) fn extents(line: &str, cells: &[Cell<'_>]) -> Vec<Range<usize>> {
    let (mut done, mut column) = (0, 0);
    let extent = |cell: &Cell<'_>| {
        let offset = cell.raw.as_ptr().addr() - line.as_ptr().addr();
        let start = column + line[done..offset].width();
        (done, column) = (offset + cell.raw.len(), start + cell.raw.width());
        start..column
    };
    cells.iter().map(extent).collect()
}
