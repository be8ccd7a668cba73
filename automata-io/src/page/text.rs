//! Plain text: wrapped paragraphs and aligned tables.

use unicode_width::UnicodeWidthStr;

use super::{Block, Line, Page, Table};
use crate::Result;
use crate::write::Sink;

const WIDTH: usize = 80;

pub(super) fn write(page: &Page, sink: &mut Sink<'_>) -> Result<()> {
    writeln!(sink, "{}\n{}", page.title, "=".repeat(page.title.width()))?;
    for block in &page.blocks {
        match block {
            Block::Heading(heading) => {
                writeln!(sink, "\n{heading}\n{}", "-".repeat(heading.width()))?
            }
            Block::Answer(text) => paragraph(&format!("Answer: {}", text.plain()), sink)?,
            Block::Subheading(heading) => writeln!(sink, "\n{}", heading.plain())?,
            Block::Paragraph(line) => paragraph(&line.plain(), sink)?,
            Block::Note(note) => paragraph(&format!("Note: {note}"), sink)?,
            Block::Table(cells) => table(cells, sink)?,
            Block::Figure(_) => {}
        }
    }
    Ok(())
}

fn paragraph(text: &str, sink: &mut Sink<'_>) -> Result<()> {
    let mut used = WIDTH;
    for word in text.split(' ') {
        let fits = used + 1 + word.width() <= WIDTH;
        used = word.width() + if fits { used + 1 } else { 0 };
        write!(sink, "{}{word}", if fits { ' ' } else { '\n' })?;
    }
    sink.text("\n")
}

fn table(table: &Table, sink: &mut Sink<'_>) -> Result<()> {
    let plain = |row: &Vec<Line>| row.iter().map(Line::plain).collect::<Vec<_>>();
    let (header, rows) = (plain(&table.header), table.rows.iter().map(plain).collect::<Vec<_>>());
    let mut widths = vec![0; header.len()];
    for row in rows.iter().chain([&header]) {
        widths.iter_mut().zip(row).for_each(|(width, cell)| *width = cell.width().max(*width));
    }
    let line = |row: &[String]| {
        let padded =
            |(cell, width): (&String, &usize)| cell.clone() + &" ".repeat(width - cell.width());
        let cells: Vec<_> = row.iter().zip(&widths).map(padded).collect();
        let rest = cells[1..].join(if table.is_triangle { "  " } else { " | " });
        format!("  {} | {rest}", cells[0]).trim_end().to_owned()
    };
    let dashes: Vec<_> = widths.iter().map(|&width| "-".repeat(width)).collect();
    let rule = format!("  {}", line(&dashes).trim_start().replace(' ', "-").replace('|', "+"));
    let mut lines: Vec<_> = rows.iter().map(|row| line(row)).collect();
    // Textbooks name the columns of a triangle below it, where they are all at hand.
    if table.is_triangle {
        lines.extend([rule, line(&header)]);
    } else {
        lines.splice(..0, [line(&header), rule]);
    }
    writeln!(sink, "\n{}", lines.join("\n"))
}
