//! The operations of a path, and the arrows that they draw.
//!
//! An `edge` leaves the current place as it is, so several may follow one source. The other lines
//! (`--`, `to`, curves) move it, and make one arrow from a node through any points to the next node.

use std::ops::Range;

use super::picture::{Place, Reader};
use super::scanner::Scanner;
use super::styles::{Style, Tips};
use crate::formats::figure::{Numbers, Outline, comment, says_final, says_start};
use crate::{Error, Result};

/// Operations that draw a shape, and no line between states.
const SHAPES: [&str; 5] = ["circle", "ellipse", "rectangle", "grid", "cycle"];

struct Line<'a> {
    from: Place,
    to: Place,
    style: Style<'a>,
    labels: Vec<Scanner<'a>>,
    span: Range<usize>,
}

impl<'a> Reader<'a, '_> {
    /// Reads a path, and its `;`.
    pub fn path(&mut self, scanner: &mut Scanner<'a>) -> Result<()> {
        let mut style = self.scope.then(self.definitions.styles.get("every path"));
        (style.label, style.is_loop) = (None, false);
        let (mut here, mut last_node) = (Place::Point, None);
        let mut lines = Vec::<Line<'a>>::new();
        // The last of `lines` ends here, so a node is its label.
        let mut is_drawing = false;
        scanner.group('<')?;
        loop {
            style = style.then(self.options(scanner)?);
            if let Some(place) = self.coordinate(scanner)? {
                (here, last_node, is_drawing) = (place, None, false);
                continue;
            }
            self.source.meter.tick(64)?;
            self.source.meter.reserve(&mut lines, 1)?;
            let start = scanner.at;
            let is_line = ["--", "-|", "|-", ".."].iter().any(|sign| scanner.skip(sign));
            match if is_line { "to" } else { scanner.token() } {
                "" | ";" => break,
                "edge" => {
                    let style = style.then(self.definitions.styles.get("every edge"));
                    // An edge that follows a node begins there.
                    let from = last_node.map_or(here, Place::Node);
                    lines.push(self.line(from, style, start, scanner)?);
                    is_drawing = false;
                }
                operation @ ("to" | "arc") => {
                    let mut line = self.line(here, style, start, scanner)?;
                    line.to = if operation == "arc" { Place::Point } else { line.to };
                    let is_continued = is_drawing && here == Place::Point;
                    (here, last_node, is_drawing) = (line.to, None, true);
                    match lines.last_mut().filter(|_| is_continued) {
                        Some(last) => {
                            last.to = line.to;
                            last.labels.append(&mut line.labels);
                        }
                        None => lines.push(line),
                    }
                }
                "node" => {
                    let spec = self.node_spec(scanner)?;
                    let is_label = is_drawing && !spec.style.makes_a_state();
                    match lines.last_mut().filter(|_| is_label) {
                        Some(line) => self.add_label(line, spec.style, spec.text)?,
                        None => last_node = self.add_node(spec, last_node)?,
                    }
                }
                "coordinate" => self.named_point(scanner)?,
                ring @ ("circle" | "ellipse") if here != Place::Point => {
                    let error = self.source.error(ring, "this ring may make its state final");
                    return Err(error.with_help("give the node the option `accepting`"));
                }
                shape if SHAPES.contains(&shape) => {
                    self.options(scanner)?;
                    while scanner.skip("+") {}
                    scanner.group('(')?;
                    (here, is_drawing) = (Place::Point, false);
                }
                token if token.starts_with('\\') && !is_statement(token) => {
                    return Err(self.unknown(token));
                }
                token => {
                    let error =
                        self.source.error(token, "this is no operation of a path that is read");
                    return Err(error.with_help(
                        "a path has coordinates, `edge`, `to`, `--` and `node`, and ends with `;`",
                    ));
                }
            }
        }
        let numbers = comment(scanner.rest(), "%", "symbols").filter(|_| lines.len() == 1);
        for line in lines {
            self.add_line(line, style.tips, numbers.as_deref())?;
        }
        Ok(())
    }

    /// Takes a coordinate, if one is next.
    fn coordinate(&mut self, scanner: &mut Scanner<'a>) -> Result<Option<Place>> {
        let is_relative = scanner.skip("++") || scanner.skip("+");
        let Some(inside) = scanner.group('(')? else { return Ok(None) };
        if is_relative { Ok(Some(Place::Point)) } else { self.place(inside).map(Some) }
    }

    /// Takes what follows the operation of a line that begins at byte `start`.
    fn line(
        &mut self,
        from: Place,
        style: Style<'a>,
        start: usize,
        scanner: &mut Scanner<'a>,
    ) -> Result<Line<'a>> {
        let mut line =
            Line { from, to: Place::Point, style, labels: Vec::new(), span: start..scanner.at };
        scanner.group('<')?;
        loop {
            let options = self.options(scanner)?;
            line.style = line.style.then(options);
            line.labels.extend(options.label);
            if scanner.skip_token("node") {
                let spec = self.node_spec(scanner)?;
                self.add_label(&mut line, spec.style, spec.text)?;
            } else if scanner.skip_token("coordinate") {
                self.named_point(scanner)?;
            } else if scanner.skip_token("controls") {
                while self.coordinate(scanner)?.is_some() || scanner.skip_token("and") {}
                scanner.skip("..");
            } else {
                break;
            }
        }
        let is_relative = scanner.skip("++") || scanner.skip("+");
        line.to = match scanner.group('(')? {
            // TikZ draws a loop at its source, whatever target is named.
            Some(inside) if line.style.is_loop || inside.rest().trim().is_empty() => from,
            Some(inside) if !is_relative => self.place(inside)?,
            Some(_) => Place::Point,
            None if self.source.text[line.span.clone()] == *"arc"
                || scanner.skip_token("cycle") =>
            {
                Place::Point
            }
            None => return Err(Error::at(line.span, "this line has no target, such as `(q1)`")),
        };
        Ok(line)
    }

    fn add_label(
        &mut self,
        line: &mut Line<'a>,
        style: Style<'a>,
        text: Scanner<'a>,
    ) -> Result<()> {
        self.source.meter.reserve(&mut line.labels, 1)?;
        line.labels.push(text);
        style.name.map_or(Ok(()), |name| self.add_point(name.rest()))
    }

    /// Takes what follows `coordinate`.
    fn named_point(&mut self, scanner: &mut Scanner<'a>) -> Result<()> {
        self.options(scanner)?;
        if let Some(name) = scanner.group('(')? {
            self.add_point(name.rest())?;
        }
        self.options(scanner)?;
        if scanner.skip_token("at") {
            scanner.group('(')?;
        }
        Ok(())
    }

    /// `tips` are those of the path, whose options may come after the line.
    fn add_line(
        &mut self,
        line: Line<'a>,
        tips: Option<Tips>,
        numbers: Option<&str>,
    ) -> Result<()> {
        match line.style.outline {
            Some(Outline::Bare) if !line.labels.is_empty() => {
                return Err(Error::at(line.span, "this edge has a label, but is not drawn"));
            }
            Some(Outline::Bare | Outline::Hidden) => return Ok(()),
            _ => {}
        }
        let mut text = String::new();
        for label in &line.labels {
            text.extend([&self.definitions.macros.text(label.rest())?, "\n"]);
        }
        let tips = line.style.tips.or(tips).unwrap_or_default();
        let is_reversed = tips.at_start && !tips.at_end;
        let (from, to) = if is_reversed { (line.to, line.from) } else { (line.from, line.to) };
        let (text, has_tip) = (text.trim(), tips != Tips::default());
        let (from, to) = match (from, to) {
            (Place::Node(from), Place::Node(to)) => (from, to),
            (Place::Point, Place::Point) if text.is_empty() || !has_tip => return Ok(()),
            _ if text.is_empty() && !has_tip => return Ok(()),
            (Place::Point, Place::Node(to)) if text.is_empty() || says_start(text) => {
                (self.dot(&line)?, to)
            }
            (Place::Node(from), Place::Point) if text.is_empty() || says_final(text) => {
                (from, self.dot(&line)?)
            }
            _ => {
                return Err(Error::at(
                    line.span,
                    "this arrow has a label, but does not join two named nodes",
                )
                .with_help(r"draw it as `\path (p) edge node {a} (q);`"));
            }
        };
        let mut label = None;
        if let Some(first) = line.labels.first() {
            let numbers =
                numbers.map(|list| Numbers { list: list.into(), shown: first.rest().into() });
            label = Some(self.figure.label(text, first.span(), numbers)?);
        }
        if tips.at_start && tips.at_end {
            self.figure.arrow(to, from, label, line.span.clone())?;
        }
        self.figure.arrow(from, to, label, line.span)
    }

    /// A node for the free end of `line`.
    fn dot(&mut self, line: &Line<'a>) -> Result<u32> {
        let node = self.figure.node(&format!("({})", line.span.start), line.span.clone())?;
        self.figure.nodes[node as usize].outline = Outline::Hidden;
        Ok(node)
    }
}

fn is_statement(token: &str) -> bool {
    matches!(token, r"\node" | r"\path" | r"\draw" | r"\end")
}
