//! Worked solutions.

mod options;

use std::io::Write;

use automata_core::Limits;

pub use options::{ExplainOptions, Markup, Method};

use crate::{Document, Error, Result};

impl Document {
    /// Writes the worked solution.
    pub fn explain(
        &self,
        options: &ExplainOptions,
        _out: &mut dyn Write,
        _limits: &Limits,
    ) -> Result<()> {
        Err(Error::new(format!("{:?} has no writer", options.markup)))
    }
}
