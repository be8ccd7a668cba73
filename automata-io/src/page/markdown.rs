//! Markdown, with the tables of GitHub's dialect.

use super::{Block, Line, Page, Span, Table};
use crate::Result;
use crate::write::Sink;

pub(super) fn write(page: &Page, sink: &mut Sink<'_>) -> Result<()> {
    writeln!(sink, "# {}", page.title)?;
    for block in &page.blocks {
        match block {
            Block::Heading(heading) => writeln!(sink, "\n## {heading}")?,
            Block::Answer(text) => writeln!(sink, "\n**Answer.** {}", line(text))?,
            Block::Subheading(heading) => writeln!(sink, "\n### {}", line(heading))?,
            Block::Paragraph(text) => writeln!(sink, "\n{}", line(text))?,
            Block::Note(note) => writeln!(sink, "\n> {note}")?,
            Block::Table(cells) => table(cells, sink)?,
            Block::Figure(_) => {}
        }
    }
    Ok(())
}

fn table(table: &Table, sink: &mut Sink<'_>) -> Result<()> {
    let columns = table.header.len();
    let row = |cells: &[Line]| {
        let cell = |column| cells.get(column).map(line).unwrap_or_default().trim().to_owned();
        (0..columns).map(cell).collect::<Vec<_>>().join(" | ")
    };
    writeln!(sink, "\n| {} |\n|{}", row(&table.header), " --- |".repeat(columns))?;
    table.rows.iter().try_for_each(|cells| writeln!(sink, "| {} |", row(cells)))
}

fn line(line: &Line) -> String {
    let span = |span: &Span| match span {
        Span::Plain(text) | Span::Marks(text) => text.replace('*', r"\*"),
        Span::Strong(_) | Span::Verdict(..) => format!("**{}**", span.text()),
        Span::Name(name, _) | Span::Textbook(name) => literal(name),
    };
    line.0.iter().map(span).collect()
}

/// `name` as code, in which nothing is markup, an emoji or a link. Code has no escapes, though, so
/// a name that could end it or its cell is written with character references.
fn literal(name: &str) -> String {
    let is_code = |c: char| !"`|<".contains(c);
    if !name.is_empty() && name.chars().all(is_code) && name.trim() == name {
        return format!("`{name}`");
    }
    let reference = |c: char| match c.is_ascii_punctuation() || c == ' ' {
        true => format!("&#{};", u32::from(c)),
        false => c.to_string(),
    };
    format!("<code>{}</code>", name.chars().map(reference).collect::<String>())
}
