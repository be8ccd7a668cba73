//! SVG. It uses no ids and no style sheet, so any number of pictures can share a page, and it
//! brings its own white ground, so it can be read on a dark one. Each state and arrow is a group
//! that carries its state numbers, by which a page's script finds it.

use super::Tint;
use crate::Result;
use crate::layout::{
    self, Curve, Drawing, Ellipse, FONT_SIZE, Graph, HEAD_LENGTH, LINE_HEIGHT, Point, RING, Text,
    point,
};
use crate::write::Sink;

const INK: &str = "#1f2328";
const FAINT_INK: &str = "#59636e";
/// From the middle of a line of text down to its baseline.
const BASELINE: f64 = 0.34 * FONT_SIZE;

/// `text` as the content of an XML or HTML element.
pub(crate) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Writes one `svg` element. States that have no entry in `tints` are white.
pub(crate) fn write(
    graph: &Graph,
    drawing: &Drawing,
    tints: &[Option<Tint>],
    sink: &mut Sink<'_>,
) -> Result<()> {
    let frame = drawing.frame();
    let (width, height) = ((2.0 * frame.half.x).ceil(), (2.0 * frame.half.y).ceil());
    let mut canvas = Canvas { sink, origin: frame.corners()[0] };
    writeln!(
        canvas.sink,
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" aria-label="State diagram">
<rect width="{width}" height="{height}" rx="8" fill="#fff"/>
<g fill="{INK}" stroke-width="1.2" font-family="Helvetica, Arial, sans-serif" font-size="{FONT_SIZE}" text-anchor="middle">"##
    )?;
    for (state, entry) in &drawing.entries {
        writeln!(canvas.sink, r#"<g data-entry="{}">"#, graph.states[*state].id)?;
        canvas.arrow(entry)?;
        canvas.sink.text("</g>\n")?;
    }
    for ((arrow, curve), area) in graph.arrows.iter().zip(&drawing.arrows).zip(&drawing.labels) {
        let [from, to] = [arrow.from, arrow.to].map(|end| graph.states[end].id);
        writeln!(canvas.sink, r#"<g data-arrow="{from} {to}">"#)?;
        canvas.arrow(curve)?;
        canvas.text(&arrow.label, area.centre)?;
        canvas.sink.text("</g>\n")?;
    }
    for (index, (state, &shape)) in graph.states.iter().zip(&drawing.states).enumerate() {
        writeln!(canvas.sink, r#"<g data-state="{}">"#, state.id)?;
        canvas.ring(shape, tints.get(index).copied().flatten())?;
        if state.is_final {
            canvas.ring(shape.grown(-RING), None)?;
        }
        canvas.text(&state.name, shape.centre)?;
        canvas.sink.text("</g>\n")?;
    }
    for (sentence, centre) in &drawing.caption {
        writeln!(canvas.sink, r#"<g fill="{FAINT_INK}">"#)?;
        canvas.text(sentence, *centre)?;
        canvas.sink.text("</g>\n")?;
    }
    canvas.sink.text("</g>\n</svg>\n")
}

struct Canvas<'a, 'b> {
    sink: &'a mut Sink<'b>,
    origin: Point,
}

impl Canvas<'_, '_> {
    fn pair(&self, p: Point) -> String {
        let Point { x, y } = p - self.origin;
        format!("{x:.1},{y:.1}")
    }

    /// The line stops inside the head, whose tip is thinner than it.
    fn arrow(&mut self, curve: &Curve) -> Result<()> {
        let tip = Ellipse { centre: curve.end(), radii: point(HEAD_LENGTH, HEAD_LENGTH) * 0.7 };
        let shaft = curve.until(tip);
        write!(self.sink, r#"<path d="M{}"#, self.pair(shaft.start()))?;
        for piece in shaft.pieces() {
            let [_, a, b, end] = piece.map(|p| self.pair(p));
            write!(self.sink, " C{a} {b} {end}")?;
        }
        writeln!(self.sink, r#"" fill="none" stroke="{INK}"/>"#)?;
        let corners = layout::head(curve).map(|corner| self.pair(corner));
        writeln!(self.sink, r#"<polygon points="{}"/>"#, corners.join(" "))
    }

    fn ring(&mut self, shape: Ellipse, tint: Option<Tint>) -> Result<()> {
        let (Point { x, y }, Point { x: rx, y: ry }) = (shape.centre - self.origin, shape.radii);
        let fill = tint.map_or("none".to_owned(), |tint| tint.to_string());
        let paint = format!(r#"fill="{fill}" stroke="{INK}""#);
        if rx == ry {
            writeln!(self.sink, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{rx:.1}" {paint}/>"#)
        } else {
            writeln!(
                self.sink,
                r#"<ellipse cx="{x:.1}" cy="{y:.1}" rx="{rx:.1}" ry="{ry:.1}" {paint}/>"#
            )
        }
    }

    fn text(&mut self, text: &Text, centre: Point) -> Result<()> {
        let Point { x, mut y } = centre - self.origin;
        y += BASELINE + LINE_HEIGHT / 2.0 - text.half.y;
        for line in &text.lines {
            writeln!(self.sink, r#"<text x="{x:.1}" y="{y:.1}">{}</text>"#, escape(line))?;
            y += LINE_HEIGHT;
        }
        Ok(())
    }
}
