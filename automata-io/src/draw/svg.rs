//! SVG. It uses no ids and no style sheet, so any number of pictures can share a page, and it
//! brings its own white ground, so it can be read on a dark one.

use std::fmt;

use crate::Result;
use crate::layout::{
    self, Curve, Drawing, Ellipse, FONT_SIZE, Graph, HEAD_LENGTH, LINE_HEIGHT, Point, RING, Text,
    point,
};
use crate::write::Sink;

const INK: &str = "#1f2328";
/// From the middle of a line of text down to its baseline.
const BASELINE: f64 = 0.34 * FONT_SIZE;

/// One of an endless series of pale colours, each far in hue from those just before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tint(pub usize);

impl fmt::Display for Tint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const HUES: [usize; 8] = [207, 45, 125, 345, 268, 175, 20, 75];
        let (hue, lap) = (HUES[self.0 % HUES.len()], self.0 / HUES.len());
        let (saturation, lightness) = [(90, 82), (45, 68), (60, 91)][lap % 3];
        write!(f, "hsl({},{saturation}%,{lightness}%)", (hue + 11 * (lap / 3)) % 360)
    }
}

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
<g fill="none" stroke="{INK}" stroke-width="1.2">"##
    )?;
    let arrows = drawing.entries.iter().map(|(_, entry)| entry).chain(&drawing.arrows);
    arrows.clone().try_for_each(|curve| canvas.shaft(curve))?;
    for (index, (state, &shape)) in graph.states.iter().zip(&drawing.states).enumerate() {
        canvas.ring(shape, tints.get(index).copied().flatten())?;
        if state.is_final {
            canvas.ring(shape.grown(-RING), None)?;
        }
    }
    writeln!(
        canvas.sink,
        r#"</g>
<g fill="{INK}" font-family="Helvetica, Arial, sans-serif" font-size="{FONT_SIZE}" text-anchor="middle">"#
    )?;
    arrows.clone().try_for_each(|curve| canvas.head(curve))?;
    for (state, shape) in graph.states.iter().zip(&drawing.states) {
        canvas.text(&state.name, shape.centre)?;
    }
    for (arrow, area) in graph.arrows.iter().zip(&drawing.labels) {
        canvas.text(&arrow.label, area.centre)?;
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
    fn shaft(&mut self, curve: &Curve) -> Result<()> {
        let tip = Ellipse { centre: curve.end(), radii: point(HEAD_LENGTH, HEAD_LENGTH) * 0.7 };
        let shaft = curve.until(tip);
        write!(self.sink, r#"<path d="M{}"#, self.pair(shaft.start()))?;
        for piece in shaft.pieces() {
            let [_, a, b, end] = piece.map(|p| self.pair(p));
            write!(self.sink, " C{a} {b} {end}")?;
        }
        self.sink.text("\"/>\n")
    }

    fn head(&mut self, curve: &Curve) -> Result<()> {
        let corners = layout::head(curve).map(|corner| self.pair(corner));
        writeln!(self.sink, r#"<polygon points="{}"/>"#, corners.join(" "))
    }

    fn ring(&mut self, shape: Ellipse, tint: Option<Tint>) -> Result<()> {
        let (Point { x, y }, Point { x: rx, y: ry }) = (shape.centre - self.origin, shape.radii);
        let fill = tint.map(|tint| format!(r#" fill="{tint}""#)).unwrap_or_default();
        if rx == ry {
            writeln!(self.sink, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{rx:.1}"{fill}/>"#)
        } else {
            writeln!(
                self.sink,
                r#"<ellipse cx="{x:.1}" cy="{y:.1}" rx="{rx:.1}" ry="{ry:.1}"{fill}/>"#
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
