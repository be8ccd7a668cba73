//! A solution sheet for one run of `pdflatex`, with only the standard packages and TikZ.

mod table;

use super::{Block, Figure, Line, Page, Span, Subject, TOO_LARGE, Table};
use crate::draw::{tex, tikz};
use crate::write::Sink;
use crate::{Result, layout};

/// The room on the page, in points, and what a diagram may take of it.
const WIDTH: f64 = 480.0;
const FIGURE_HEIGHT: f64 = 560.0;
/// The space between a diagram and the table beside it.
const GUTTER: f64 = 24.0;
/// A diagram that would have to be set smaller is of no use on paper.
const SMALLEST_SCALE: f64 = 0.2;
/// A longer name may be broken anywhere.
const LONGEST_UNBROKEN: usize = 16;
/// TeX reads whole lines into a buffer of fixed size.
const LONGEST_SOURCE_LINE: usize = 400;

const PACKAGES: &str = r"\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array, graphicx, longtable}
";

const SETTINGS: &str = r"\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt plus 2pt}
\setlength{\emergencystretch}{3em}
% A table or diagram stays on the page of the sentence that introduces it.
\makeatletter \@beginparpenalty=10000 \makeatother
\renewcommand{\arraystretch}{1.25}
\newcolumntype{P}[1]{>{\raggedright\arraybackslash}p{#1}}
\newcommand{\name}[1]{\texttt{#1}}
\newcommand{\tinted}[2]{{\setlength{\fboxsep}{1.5pt}\colorbox[RGB]{#1}{\name{#2}}}}
\newcommand{\marked}[1]{\makebox[17pt][r]{$#1$\,}}
\newcommand{\answer}[1]{{\setlength{\fboxsep}{8pt}\colorbox{black!7}{%
  \parbox{\dimexpr\linewidth-16pt\relax}{\textbf{Answer.} #1}}}}
\begin{document}
";

pub(super) fn write(page: &Page, sink: &mut Sink<'_>) -> Result<()> {
    write!(sink, "{PACKAGES}{}{SETTINGS}", tikz::PACKAGES)?;
    writeln!(sink, r"{{\LARGE\bfseries {}\par}}\medskip", prose(page.title))?;
    let mut blocks = page.blocks.iter().peekable();
    while let Some(block) = blocks.next() {
        sink.text("\n")?;
        match block {
            Block::Answer(text) => writeln!(sink, r"\answer{{{}}}", line(text))?,
            Block::Heading(heading) => writeln!(sink, r"\subsection*{{{}}}", prose(heading))?,
            Block::Subheading(heading) => writeln!(sink, r"\subsubsection*{{{}}}", line(heading))?,
            Block::Paragraph(text) => writeln!(sink, "{}", line(text))?,
            Block::Note(note) => writeln!(sink, r"\textit{{{}}}", prose(note))?,
            Block::Table(cells) => table::write(cells, sink)?,
            Block::Figure(diagram) => {
                let next = blocks.peek().and_then(|next| match next {
                    Block::Table(cells) => Some(cells),
                    _ => None,
                });
                if figure(diagram, next, sink)? {
                    blocks.next();
                }
            }
        }
    }
    sink.text("\n\\end{document}\n")
}

/// Writes `figure`, with the `next` table beside it if there is room. Returns whether there was.
fn figure(figure: &Figure, next: Option<&Table>, sink: &mut Sink<'_>) -> Result<bool> {
    let Figure { graph, tints, subject } = figure;
    let drawing = layout::lay_out(graph, sink.limits)?;
    let size = tikz::size_of(&drawing);
    let scale = |room: f64| (room / size.x).min(FIGURE_HEIGHT / size.y).min(1.0);
    if scale(WIDTH) < SMALLEST_SCALE {
        return writeln!(sink, r"\textit{{{TOO_LARGE}}}").map(|()| false);
    }
    let beside = next.and_then(|table| Some((table, WIDTH - GUTTER - table::short_width(table)?)));
    let beside = beside.filter(|&(_, room)| scale(room) > 0.8);
    let scale = scale(beside.map_or(WIDTH, |(_, room)| room));
    tikz::write_box(graph, &drawing, subject.as_ref().map(Subject::diagram).as_ref(), tints, sink)?;
    let picture = format!(r"\scalebox{{{scale:.3}}}{{\usebox{{\diagram}}}}");
    sink.text("\\begin{center}\n")?;
    match beside {
        Some((table, _)) => {
            writeln!(sink, r"\raisebox{{-.5\height}}{{{picture}}}\hspace{{{GUTTER}pt}}%")?;
            table::write_tabular(table, sink)?;
        }
        None => writeln!(sink, "{picture}")?,
    }
    sink.text("\\end{center}\n").map(|()| beside.is_some())
}

/// The text of `span` in the characters that TeX has.
pub(super) fn spell(span: &Span) -> String {
    let Span::Textbook(regex) = span else { return tex::spell(span.text()) };
    let mut is_escaped = false;
    let raise = |c| {
        let shown = if c == '*' && !is_escaped { tex::RAISED_STAR } else { c };
        is_escaped = c == '\\' && !is_escaped;
        shown
    };
    tex::spell(&regex.chars().map(raise).collect::<String>())
}

/// Sentences, in which apostrophes and hyphens are left as a person would type them.
fn prose(text: &str) -> String {
    tex::escape(&tex::spell(text)).replace("{'{}}", "'").replace("{-{}}", "-")
}

fn line(line: &Line) -> String {
    let (mut source, mut line_start) = (String::new(), 0);
    for span in &line.0 {
        if source.len() - line_start > LONGEST_SOURCE_LINE && !span.text().starts_with(' ') {
            source += "%\n";
            line_start = source.len();
        }
        source += &match span {
            Span::Plain(text) => prose(text),
            Span::Marks(marks) => {
                format!(r"\marked{{{}}}", marks.trim().replace('→', r"{\to}").replace('*', "{*}"))
            }
            Span::Strong(_) | Span::Verdict(..) => format!(r"\textbf{{{}}}", prose(span.text())),
            Span::Name(_, Some(tint)) if !is_long(&spell(span)) => {
                let [red, green, blue] = tint.rgb();
                format!(r"\tinted{{{red},{green},{blue}}}{{{}}}", tex::escape(&spell(span)))
            }
            Span::Name(..) | Span::Textbook(_) => format!(r"\name{{{}}}", breakable(&spell(span))),
        };
    }
    source
}

fn is_long(name: &str) -> bool {
    name.chars().nth(LONGEST_UNBROKEN).is_some()
}

/// The source for `name`, which if it is long can be broken every few characters.
fn breakable(name: &str) -> String {
    if !is_long(name) {
        return tex::escape(name);
    }
    let chars = Vec::from_iter(name.chars());
    let pieces = chars.chunks(4).map(|piece| tex::escape(&String::from_iter(piece)));
    Vec::from_iter(pieces).join(r"\allowbreak{}")
}
