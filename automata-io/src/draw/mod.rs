//! State diagrams.

use std::io::Write;
use std::str::FromStr;

use automata_core::Limits;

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

impl Document {
    /// Writes the state diagram.
    pub fn draw(&self, picture: Picture, _out: &mut dyn Write, _limits: &Limits) -> Result<()> {
        Err(Error::new(format!("{picture:?} has no writer")))
    }
}
