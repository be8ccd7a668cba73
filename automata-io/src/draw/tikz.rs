//! A `tikzpicture`, and a LaTeX document whose one page is the size of it. It needs only TikZ, and
//! can be pasted into other documents.

use super::{Tint, exact, tex};
use crate::diagram::Diagram;
use crate::layout::{Curve, Drawing, Ellipse, Graph, Point, Text};
use crate::write::Sink;
use crate::{Error, Result};

/// TeX points in a pixel, which makes the text of the layout about 10 pt.
const POINTS: f64 = 0.72;
/// TeX has no length of 16,384 pt or more.
const MAX_POINTS: f64 = 16_000.0;

/// What the preamble needs for a picture.
pub(crate) const PACKAGES: &str = r"\usepackage{tikz}
\usetikzlibrary{automata, arrows.meta, shapes.geometric}
\newsavebox{\diagram}
";

const BEGIN: &str = r"\begin{lrbox}{\diagram}
\begin{tikzpicture}[x=1pt, y=1pt, semithick, >={Stealth[length=6pt, inset=1pt]},
    initial text=, initial distance=20pt, every node/.style={inner sep=0pt, align=center},
    accepting/.style={double, double distance=1.8pt, outer sep=1.5pt}]
";

const SHIP_OUT: &str = r"\hoffset=\dimexpr 10pt-1in\relax \voffset=\hoffset
\pdfpagewidth=\dimexpr\wd\diagram+20pt\relax
\pdfpageheight=\dimexpr\ht\diagram+\dp\diagram+20pt\relax
\shipout\hbox{\usebox{\diagram}}
\end{document}
";

/// The longest comment line. TeX reads whole lines into a buffer of fixed size.
const MAX_COMMENT: usize = 2000;

/// The width and height of `drawing`, in points.
pub(crate) fn size_of(drawing: &Drawing) -> Point {
    drawing.frame().half * (2.0 * POINTS)
}

pub(super) fn write_document(
    graph: &Graph,
    drawing: &Drawing,
    diagram: &Diagram<'_>,
    sink: &mut Sink<'_>,
) -> Result<()> {
    let size = size_of(drawing);
    if size.x.max(size.y) > MAX_POINTS {
        return Err(Error::new("this diagram is too large to read, and for any page of TeX's")
            .with_help("write DOT with `--to dot`, and lay it out with Graphviz"));
    }
    write!(sink, "\\documentclass{{article}}\n{PACKAGES}\\begin{{document}}\n")?;
    write_box(graph, drawing, Some(diagram), &[], sink)?;
    sink.text(SHIP_OUT)
}

/// Sets the picture in the box `\diagram`. It is that of `diagram`, or else its labels are regular
/// expressions. States that have no entry in `tints` are white.
pub(crate) fn write_box(
    graph: &Graph,
    drawing: &Drawing,
    diagram: Option<&Diagram<'_>>,
    tints: &[Option<Tint>],
    sink: &mut Sink<'_>,
) -> Result<()> {
    let frame = drawing.frame();
    let [top_left, bottom_right] = frame.corners();
    let at = |p: Point| {
        format!("({:.1},{:.1})", (p.x - top_left.x) * POINTS, (bottom_right.y - p.y) * POINTS)
    };
    let border = |state: usize, p: Point| {
        let outwards = p - drawing.states[state].centre;
        format!("(s{state}.{})", (-outwards.y).atan2(outwards.x).to_degrees().round() as i32)
    };
    let is_level = |entry: &Curve| entry.start().y == entry.end().y;

    sink.text(BEGIN)?;
    let mut exact_symbols = write_alphabet(diagram, sink)?.into_iter();
    for (index, (state, shape)) in graph.states.iter().zip(&drawing.states).enumerate() {
        let is_initial = drawing.entries.iter().any(|(to, entry)| *to == index && is_level(entry));
        let initial = if is_initial { ", initial" } else { "" };
        let accepting = if state.is_final { ", accepting" } else { "" };
        let (size, centre) = (size(*shape, state.is_final), at(shape.centre));
        let fill = tints.get(index).copied().flatten().map(fill).unwrap_or_default();
        write!(sink, r"  \node[state{initial}{accepting}, {size}{fill}] (s{index}) at {centre}")?;
        let name = lines(&state.name);
        if shape.radii.x == shape.radii.y {
            writeln!(sink, " {{{name}}};")?;
        } else {
            // TikZ would grow an ellipse round its text by a rule of its own.
            writeln!(sink, r" {{}} node at (s{index}) {{{name}}};")?;
        }
    }
    for (state, entry) in drawing.entries.iter().filter(|(_, entry)| !is_level(entry)) {
        writeln!(sink, r"  \draw[->] {} -- {};", at(entry.start()), border(*state, entry.end()))?;
    }
    for ((arrow, curve), label) in graph.arrows.iter().zip(&drawing.arrows).zip(&drawing.labels) {
        write!(sink, r"  \draw[->] {}", border(arrow.from, curve.start()))?;
        if curve.is_straight() {
            sink.text(" --")?;
        } else {
            for (index, &[start, a, b, _]) in curve.pieces().iter().enumerate() {
                if index > 0 {
                    write!(sink, "\n    {}", at(start))?;
                }
                write!(sink, " .. controls {} and {} ..", at(a), at(b))?;
            }
        }
        let end = border(arrow.to, curve.end());
        write!(sink, " {end} node at {} {{{}}};", at(label.centre), lines(&arrow.label))?;
        let symbols = exact_symbols.next().flatten().unwrap_or_default();
        write_comment("symbols", &symbols, sink)?;
    }
    for (sentence, centre) in &drawing.caption {
        writeln!(sink, r"  \node[text=black!70] at {} {{{}}};", at(*centre), lines(sentence))?;
    }
    sink.text("\\end{tikzpicture}\n\\end{lrbox}\n")
}

/// Says what the labels stand for, and returns the exact symbols of each arrow that needs them.
fn write_alphabet(
    diagram: Option<&Diagram<'_>>,
    sink: &mut Sink<'_>,
) -> Result<Vec<Option<String>>> {
    let Some(diagram) = diagram else {
        return write_comment("labels", "regular expressions", sink).map(|()| Vec::new());
    };
    let alphabet = diagram.nfa.alphabet();
    write_comment("alphabet", &exact::alphabet(alphabet), sink)?;
    let arrows = diagram.states().flat_map(|state| diagram.arrows(state));
    Ok(arrows.map(|arrow| exact::symbols(&arrow, alphabet)).collect())
}

/// Ends the line, with `ascii` as a comment unless it is empty. A long one takes more lines.
fn write_comment(key: &str, ascii: &str, sink: &mut Sink<'_>) -> Result<()> {
    for piece in exact::pieces(ascii, MAX_COMMENT) {
        writeln!(sink, "  % {key}: {piece}")?;
    }
    if ascii.is_empty() { sink.text("\n") } else { Ok(()) }
}

fn fill(tint: Tint) -> String {
    let [red, green, blue] = tint.rgb();
    format!(", fill={{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

/// TikZ draws two rings on either side of a shape's border, so a final state is that much smaller.
fn size(shape: Ellipse, is_final: bool) -> String {
    let across = |radius: f64| 2.0 * radius * POINTS - if is_final { 2.4 } else { 0.0 };
    let (width, height) = (across(shape.radii.x), across(shape.radii.y));
    if width == height {
        format!("minimum size={width:.1}pt")
    } else {
        format!("ellipse, minimum width={width:.1}pt, minimum height={height:.1}pt")
    }
}

fn lines(text: &Text) -> String {
    text.lines.iter().map(|line| tex::escape(line)).collect::<Vec<_>>().join(r"\\ ")
}
