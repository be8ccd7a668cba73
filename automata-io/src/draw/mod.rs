//! State diagrams.

mod dot;
pub(crate) mod exact;
pub(crate) mod svg;
pub(crate) mod tex;
pub(crate) mod tikz;
mod tint;

use std::io::Write;
use std::str::FromStr;

use automata_core::{Limits, Nfa};

pub(crate) use tint::Tint;

use crate::caption::visible;
use crate::diagram::Diagram;
use crate::layout::{self, Graph, MAX_ARROWS, MAX_STATES};
use crate::write::{Sink, Spellings};
use crate::{Document, Error, Result};

/// A language for pictures. It parses from its name or its file extension, in any letter case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Picture {
    /// `svg`: a finished picture, for any browser.
    #[default]
    Svg,
    /// `dot` or `gv`: a graph of any size, for Graphviz to lay out.
    Dot,
    /// `tikz` or `tex`: a LaTeX document that uses TikZ's `automata` library.
    Tikz,
}

impl FromStr for Picture {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name.to_ascii_lowercase().as_str() {
            "svg" => Ok(Self::Svg),
            "dot" | "gv" => Ok(Self::Dot),
            "tikz" | "tex" => Ok(Self::Tikz),
            _ => Err(Error::new(format!("a picture is svg, dot or tikz, not {name:?}"))),
        }
    }
}

/// How [`Document::draw_with`] draws.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DrawOptions {
    /// Draw a dead state even where it crowds the picture.
    pub keep_dead: bool,
}

impl Document {
    /// Writes the state diagram as textbooks draw it: from left to right, with an arrow into each
    /// start state, two rings round each final one, and parallel edges merged. A long list of
    /// all the remaining symbols is written `other`. A dead state that eight or more arrows enter
    /// is left out, and a caption says so.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    /// use automata_io::{Document, Names, Picture};
    ///
    /// let limits = Limits::new();
    /// let nfa = Regex::parse("a|bc*")?.to_nfa(&limits)?;
    /// let mut svg = Vec::new();
    /// Document::new(nfa, Names::default()).draw(Picture::Svg, &mut svg, &limits)?;
    /// assert!(svg.starts_with(b"<svg"));
    /// # Ok::<(), automata_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `out` fails or a limit is reached. Also, except for [`Picture::Dot`], if the diagram is
    /// too large to read: over 150 states or 300 arrows.
    pub fn draw(&self, picture: Picture, out: &mut dyn Write, limits: &Limits) -> Result<()> {
        self.draw_with(picture, &DrawOptions::default(), out, limits)
    }

    /// The same as [`draw`](Self::draw), with options.
    ///
    /// # Errors
    /// Those of `draw`.
    pub fn draw_with(
        &self,
        picture: Picture,
        options: &DrawOptions,
        out: &mut dyn Write,
        limits: &Limits,
    ) -> Result<()> {
        let mut sink = Sink::new(out, limits);
        write(self, picture, options, &mut sink)?;
        sink.finish().map(drop)
    }
}

pub(crate) fn write(
    document: &Document,
    picture: Picture,
    options: &DrawOptions,
    sink: &mut Sink<'_>,
) -> Result<()> {
    sink.meter.tick(document.nfa.edge_count())?;
    let diagram = Diagram::new(&document.nfa, options.keep_dead);
    if picture != Picture::Dot && !Graph::can_show(&diagram) {
        return Err(too_large(&document.nfa));
    }
    let names = Spellings::new(document, sink, |name| Some(name.into()))?;
    let name = |state| visible(&names.get(state));
    match picture {
        Picture::Dot => dot::write(&diagram, name, sink),
        Picture::Svg => {
            let graph = Graph::new(&diagram, name, str::to_owned);
            svg::write(&graph, &layout::lay_out(&graph, sink.limits)?, &[], sink)
        }
        Picture::Tikz => {
            let graph = Graph::new(&diagram, name, tex::spell);
            let drawing = layout::lay_out(&graph, sink.limits)?;
            tikz::write_document(&graph, &drawing, &diagram, sink)
        }
    }
}

fn too_large(nfa: &Nfa) -> Error {
    let (states, edges) = (nfa.state_count(), nfa.edge_count());
    Error::new(format!(
        "a diagram of {states} states and {edges} edges is too large to read; \
         at most {MAX_STATES} states and {MAX_ARROWS} arrows are drawn"
    ))
    .with_help("write DOT, which has no such bound, with `--to dot`, and lay it out with Graphviz")
}
