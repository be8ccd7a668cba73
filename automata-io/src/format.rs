//! The formats, and reading and writing by format.

use std::io::Write;
use std::path::Path;

use automata_core::Limits;

use crate::{Document, Error, Result};

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Format {
    Int,
    Tuple,
    Matrix,
    Lines,
    Edges,
    Json,
    Table,
    Csv,
    Textbook,
    Regex,
    Jflap,
    Att,
    Mata,
    Ba,
}

/// How to read an input.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format; detected from the content if `None`.
    pub format: Option<Format>,
    /// What errors call the input. Its extension breaks ties between formats.
    pub name: Option<String>,
    /// Read a JFLAP label `a,b` as "a or b".
    pub split_commas: bool,
    /// The alphabet of a regex; for an automaton, symbols to add.
    pub alphabet: Option<String>,
}

impl Document {
    /// Reads an automaton or a regex from the bytes of a file.
    pub fn read(_bytes: &[u8], _options: &ReadOptions, _limits: &Limits) -> Result<Self> {
        Err(Error::new("no format fits"))
    }

    /// Reads the file at `path`.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions, limits: &Limits) -> Result<Self> {
        Self::read(&std::fs::read(path)?, options, limits)
    }

    /// Writes this document, and returns any notes on what the format changed.
    pub fn write(
        &self,
        format: Format,
        _out: &mut dyn Write,
        _limits: &Limits,
    ) -> Result<Vec<String>> {
        Err(Error::new(format!("{format:?} has no writer")))
    }
}
