//! One HTML page with its styles and diagrams inside it, and no script.

use crate::draw::svg::{self, escape};
use crate::explain::page::{Block, Line, Page, Span, Table};
use crate::write::Sink;
use crate::{Result, layout};

const STYLE: &str = "\
html { background: #fff; color: #1f2328; font: 16px/1.5 system-ui, Helvetica, Arial, sans-serif;
  print-color-adjust: exact }
body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
h2 { margin-top: 2.2rem; padding-bottom: .2rem; border-bottom: 1px solid #d1d9e0 }
h2, h3 { break-after: avoid }
p { max-width: 48rem }
.note { padding-left: .8rem; border-left: 3px solid #d1d9e0; color: #59636e }
code { font: .95em ui-monospace, Menlo, Consolas, monospace; white-space: pre }
code[style] { padding: .1em .35em; border-radius: .3em }
figure, .scroll { margin: 1rem 0; overflow-x: auto; break-inside: avoid }
svg { display: block; max-width: 100%; height: auto }
table { border-collapse: collapse }
th, td { padding: .15rem .8rem; border: 1px solid #d1d9e0; text-align: left }
th { background: #f6f8fa; font-weight: 600 }
tbody th { font-weight: 400 }
.marks { font-family: ui-monospace, Menlo, Consolas, monospace; white-space: pre }
td:has(strong) { background: #fff3c4 }
.triangle th { border: 0; background: none; font-weight: 400; text-align: center }
.triangle td { min-width: 1.2rem; padding: .3rem .5rem; border-color: #8c959f; text-align: center }
.triangle.large { font-size: .7rem }
.triangle.large :is(th, td) { min-width: 0; padding: 0 .1rem }
@media print { body { margin: 0 } figure div { min-width: 0 !important } }
";

/// A triangle with more rows is set small.
const LARGE_TRIANGLE: usize = 20;
/// A diagram shrinks to fit the page, but only to this share of its size; then it scrolls.
const SMALLEST_SCALE: f64 = 0.55;

pub(in crate::explain) fn write(page: &Page, sink: &mut Sink<'_>) -> Result<()> {
    let title = page.title;
    writeln!(
        sink,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<h1>{title}</h1>"#
    )?;
    for block in &page.blocks {
        match block {
            Block::Step(heading) => writeln!(sink, "<h2>{heading}</h2>")?,
            Block::Round(heading) => writeln!(sink, "<h3>{heading}</h3>")?,
            Block::Paragraph(text) => writeln!(sink, "<p>{}</p>", line(text))?,
            Block::Note(note) => writeln!(sink, r#"<p class="note">{note}</p>"#)?,
            Block::Table(cells) => table(cells, sink)?,
            Block::Figure(graph, tints) => {
                let drawing = layout::lay_out(graph, sink.limits)?;
                let least = 2.0 * drawing.frame().half.x * SMALLEST_SCALE;
                writeln!(sink, r#"<figure><div style="min-width: {least:.0}px">"#)?;
                svg::write(graph, &drawing, tints, sink)?;
                sink.text("</div></figure>\n")?;
            }
        }
    }
    sink.text("</body>\n</html>\n")
}

fn table(table: &Table, sink: &mut Sink<'_>) -> Result<()> {
    let cells = |tag: &str, cells: &[Line]| -> String {
        cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", line(cell))).collect()
    };
    let (class, names) = match table.is_triangle {
        false => ("", "thead"),
        true if table.rows.len() > LARGE_TRIANGLE => (r#" class="triangle large""#, "tfoot"),
        true => (r#" class="triangle""#, "tfoot"),
    };
    let header = format!("<{names}><tr>{}</tr></{names}>\n", cells("th", &table.header));
    let (above, below) = if table.is_triangle { ("", &*header) } else { (&*header, "") };
    writeln!(sink, "<div class=\"scroll\"><table{class}>\n{above}<tbody>")?;
    for row in &table.rows {
        writeln!(sink, "<tr>{}{}</tr>", cells("th", &row[..1]), cells("td", &row[1..]))?;
    }
    writeln!(sink, "</tbody>\n{below}</table></div>")
}

fn line(line: &Line) -> String {
    let span = |span: &Span| match span {
        Span::Plain(text) => escape(text),
        Span::Marks(text) => format!(r#"<span class="marks">{text}</span>"#),
        Span::Strong(text) => format!("<strong>{}</strong>", escape(text)),
        Span::Name(name, None) => format!("<code>{}</code>", escape(name)),
        Span::Name(name, Some(tint)) => {
            format!(r#"<code style="background: {tint}">{}</code>"#, escape(name))
        }
    };
    line.0.iter().map(span).collect()
}
