//! From a [`Document`] to bytes, and what the writers share.

mod sink;
mod spellings;
mod usage;

use std::io::Write;

use automata_core::{Limits, Nfa};

pub(crate) use sink::Sink;
pub(crate) use spellings::{Spellings, spell_symbols};
pub(crate) use usage::Usage;

use crate::{Document, Error, Format, Result};

impl Document {
    /// Writes this document, and returns one-line notes on anything that the format changed. It
    /// does its own buffering.
    ///
    /// ```
    /// use automata_core::Limits;
    /// use automata_io::{Document, Format, ReadOptions};
    ///
    /// let limits = Limits::new();
    /// let document = Document::read(b"2 1 0 -1 1 -1 0 0 1 -1", &ReadOptions::default(), &limits)?;
    /// let mut text = Vec::new();
    /// document.write(Format::Int, &mut text, &limits)?;
    /// assert_eq!(text, b"2\n1\n0 -1\n1 -1\n0 0 1\n-1\n");
    /// # Ok::<(), automata_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the format cannot hold this automaton, `out` fails, or a limit is reached.
    pub fn write(
        &self,
        format: Format,
        out: &mut dyn Write,
        limits: &Limits,
    ) -> Result<Vec<String>> {
        let mut sink = Sink::new(out, limits);
        (format.row().write)(self, &mut sink)?;
        sink.finish()
    }
}

/// The check of a `format` that has no ε-edges.
pub(crate) fn refuse_epsilon(nfa: &Nfa, format: &str) -> Result<()> {
    if nfa.has_epsilon() {
        return Err(Error::new(format!("`{format}` cannot hold ε-edges"))
            .with_help("remove them with `convert --no-epsilon`, or use `minimize`"));
    }
    Ok(())
}
