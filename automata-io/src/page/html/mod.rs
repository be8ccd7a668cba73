//! One HTML page with its styles, diagrams and scripts inside it. The scripts only add to it: the
//! stepper, and zooming.

mod moves;

use super::{Block, Figure, Line, Page, Span, Table};
use crate::draw::svg::{self, escape};
use crate::write::Sink;
use crate::{Result, layout};

const STYLE: &str = include_str!("page.css");
const SCRIPTS: [&str; 2] = [include_str!("stepper.js"), include_str!("zoom.js")];
/// The page may load nothing, whatever it holds.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/// A triangle with more rows is set small.
const LARGE_TRIANGLE: usize = 20;
/// A diagram that is wider, in pixels, may be shrunk to fit the page.
const LARGE_FIGURE: f64 = 900.0;

pub(super) fn write(page: &Page, sink: &mut Sink<'_>) -> Result<()> {
    let title = page.title;
    let word = page.word.as_ref().map(|word| format!(r#" data-word="{}""#, moves::text(word)));
    writeln!(
        sink,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body{}>
<h1>{title}</h1>"#,
        word.unwrap_or_default()
    )?;
    let mut blocks = page.blocks.iter().peekable();
    while let Some(block) = blocks.next() {
        match block {
            Block::Answer(text) => writeln!(sink, r#"<p class="answer">{}</p>"#, line(text))?,
            Block::Heading(heading) => writeln!(sink, "<h2>{}</h2>", escape(heading))?,
            Block::Subheading(heading) => writeln!(sink, "<h3>{}</h3>", line(heading))?,
            Block::Paragraph(text) => writeln!(sink, "<p>{}</p>", line(text))?,
            Block::Note(note) => writeln!(sink, r#"<p class="note">{}</p>"#, escape(note))?,
            Block::Table(cells) => table(cells, sink)?,
            Block::Figure(diagram) => {
                sink.text("<div class=\"beside\">\n")?;
                figure(diagram, sink)?;
                if let Some(Block::Table(cells)) = blocks.next_if(|b| matches!(b, Block::Table(_)))
                {
                    table(cells, sink)?;
                }
                sink.text("</div>\n")?;
            }
        }
    }
    if page.blocks.iter().any(|block| matches!(block, Block::Figure(_))) {
        for script in SCRIPTS {
            writeln!(sink, "<script type=\"module\">\n{script}</script>")?;
        }
    }
    sink.text("</body>\n</html>\n")
}

fn figure(figure: &Figure, sink: &mut Sink<'_>) -> Result<()> {
    let drawing = layout::lay_out(&figure.graph, sink.limits)?;
    match figure.subject.as_ref().and_then(moves::json) {
        Some(json) => writeln!(sink, r#"<figure data-automaton="{json}">"#)?,
        None => sink.text("<figure>\n")?,
    }
    let size = drawing.frame().half * 2.0;
    if size.x.max(size.y) > LARGE_FIGURE {
        sink.text("<noscript><label><input type=\"checkbox\"> Full size</label></noscript>\n")?;
    }
    sink.text("<div class=\"view\">\n")?;
    svg::write(&figure.graph, &drawing, &figure.tints, sink)?;
    sink.text("</div></figure>\n")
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
    const LONGEST_UNBROKEN: usize = 40;
    let span = |span: &Span| {
        let text = escape(span.text());
        match span {
            Span::Plain(_) => text,
            Span::Marks(_) => format!(r#"<span class="marks">{text}</span>"#),
            Span::Strong(_) => format!("<strong>{text}</strong>"),
            Span::Name(_, Some(tint)) => {
                format!(r#"<code style="background: {tint}">{text}</code>"#)
            }
            Span::Name(..) | Span::Textbook(_) if span.text().len() > LONGEST_UNBROKEN => {
                format!(r#"<code class="long">{text}</code>"#)
            }
            Span::Name(..) | Span::Textbook(_) => format!("<code>{text}</code>"),
            Span::Verdict(_, is_good) => {
                let class = is_good.map_or("", |is_good| if is_good { " good" } else { " bad" });
                format!(r#"<span class="verdict{class}">{text}</span>"#)
            }
        }
    };
    line.0.iter().map(span).collect()
}
