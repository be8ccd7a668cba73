//! Tables that keep to the page. A short one is a `tabular`. A long or wide one has columns of set
//! widths, in which cells wrap, and may go on over pages. One that is still too wide is cut into
//! several, each with the first column.

use std::ops::Range;

use super::{LONGEST_UNBROKEN, WIDTH, line, spell};
use crate::Result;
use crate::page::{Line, Span, Table};
use crate::write::Sink;

/// Points for a character, the marks of a state, and the padding and rule of a column.
const CHARACTER: f64 = 5.4;
const MARKS: f64 = 17.0;
const PADDING: f64 = 12.5;
/// A table with more rows may be broken between pages.
const MAX_UNBROKEN_ROWS: usize = 20;
/// A triangle is shrunk to fit, but no further than this.
const SMALLEST_SCALE: f64 = 0.45;

/// The width of a cell or column with its padding: on one line, and when wrapped most tightly.
#[derive(Clone, Copy, Default)]
struct Width {
    natural: f64,
    least: f64,
}

pub(super) fn write(table: &Table, sink: &mut Sink<'_>) -> Result<()> {
    let widths = widths(table);
    let scale = (WIDTH / widths.iter().map(|width| width.natural).sum::<f64>()).min(1.0);
    if table.is_triangle && scale >= SMALLEST_SCALE {
        writeln!(sink, "\\begin{{center}}\\scalebox{{{scale:.3}}}{{%")?;
        write_triangle(table, sink)?;
        return sink.text("}\\end{center}\n");
    }
    if short_width(table).is_some() {
        sink.text("\\begin{center}\n")?;
        write_tabular(table, sink)?;
        return sink.text("\\end{center}\n");
    }
    let mut first = 1;
    while first < widths.len() {
        let mut used = widths[0].least + widths[first].least;
        let fitting = widths[first + 1..].iter().take_while(|width| {
            used += width.least;
            used <= WIDTH
        });
        let end = first + 1 + fitting.count();
        write_long(table, &widths, first..end, sink)?;
        first = end;
    }
    Ok(())
}

/// The width of `table` if it fits on the page as a plain `tabular`.
pub(super) fn short_width(table: &Table) -> Option<f64> {
    let width = widths(table).iter().map(|width| width.natural).sum();
    let is_short = table.rows.len() <= MAX_UNBROKEN_ROWS || table.header.len() == 1;
    (!table.is_triangle && is_short && width <= WIDTH).then_some(width)
}

pub(super) fn write_tabular(table: &Table, sink: &mut Sink<'_>) -> Result<()> {
    writeln!(sink, r"\begin{{tabular}}{{l|{}}}", "l".repeat(table.header.len() - 1))?;
    writeln!(sink, r"{} \hline", row(&table.header))?;
    for cells in &table.rows {
        writeln!(sink, "{}", row(cells))?;
    }
    sink.text("\\end{tabular}\n")
}

/// Writes the first column and `columns`. Room that is short is shared out by need.
fn write_long(
    table: &Table,
    widths: &[Width],
    columns: Range<usize>,
    sink: &mut Sink<'_>,
) -> Result<()> {
    let columns = Vec::from_iter([0].into_iter().chain(columns));
    let total = |of: fn(Width) -> f64| columns.iter().map(|&i| of(widths[i])).sum::<f64>();
    let (least, natural) = (total(|width| width.least), total(|width| width.natural));
    let share = ((WIDTH - least) / (natural - least).max(1.0)).clamp(0.0, 1.0);
    let specs = columns.iter().map(|&column| {
        let Width { natural, least } = widths[column];
        let rule = if column == 0 { "|" } else { "" };
        format!("P{{{:.0}pt}}{rule}", least + share * (natural - least) - PADDING)
    });
    let chosen = |cells: &[Line]| row(columns.iter().map_while(|&column| cells.get(column)));
    writeln!(sink, r"\begin{{longtable}}{{{}}}", String::from_iter(specs))?;
    writeln!(sink, r"{} \hline \endhead", chosen(&table.header))?;
    for cells in &table.rows {
        writeln!(sink, "{}", chosen(cells))?;
    }
    sink.text("\\end{longtable}\n")
}

fn write_triangle(table: &Table, sink: &mut Sink<'_>) -> Result<()> {
    let columns = table.header.len();
    writeln!(sink, r"\begin{{tabular}}{{r|{}}} \cline{{2-2}}", "c|".repeat(columns - 1))?;
    for cells in &table.rows {
        writeln!(sink, r"{} \cline{{2-{}}}", row(cells), columns.min(cells.len() + 1))?;
    }
    let names =
        table.header.iter().map(|name| format!(r"\multicolumn{{1}}{{c}}{{{}}}", line(name)));
    writeln!(sink, "{}\n\\end{{tabular}}%", Vec::from_iter(names).join(" & "))
}

fn row<'a>(cells: impl IntoIterator<Item = &'a Line>) -> String {
    Vec::from_iter(cells.into_iter().map(line)).join(" & ") + r" \\"
}

fn widths(table: &Table) -> Vec<Width> {
    let mut widths = vec![Width::default(); table.header.len()];
    for cells in table.rows.iter().chain([&table.header]) {
        for (column, cell) in widths.iter_mut().zip(cells.iter().map(measure)) {
            column.natural = column.natural.max(cell.natural);
            column.least = column.least.max(cell.least);
        }
    }
    widths
}

fn measure(cell: &Line) -> Width {
    let is_marks = |span: &&Span| matches!(span, Span::Marks(_));
    let extra = PADDING + MARKS * cell.0.iter().filter(is_marks).count() as f64;
    let text: String = cell.0.iter().filter(|span| !is_marks(span)).map(spell).collect();
    // Arrows and other signs from the mathematical fonts are up to twice as wide.
    let length = |text: &str| text.chars().map(|c| if c.is_ascii() { 1 } else { 2 }).sum::<usize>();
    let word = text.split(' ').map(length).max().unwrap_or(0).min(LONGEST_UNBROKEN + 4);
    let points = |length: usize| extra + CHARACTER * length.max(1) as f64;
    Width { natural: points(length(&text)), least: points(word) }
}
