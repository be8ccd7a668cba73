//! The public ways into the table of formats: by name, by extension, and to write.

use std::fmt;
use std::io::Write;
use std::path::Path;
use std::str::FromStr;

use automata_core::Limits;

use super::{Row, TABLE};
use crate::excerpt::quoted;
use crate::write::Sink;
use crate::{Document, Error, Format, Result};

impl Format {
    /// Every format.
    pub const ALL: &'static [Self] = &{
        let mut all = [Self::Int; TABLE.len()];
        let mut index = 0;
        while index < all.len() {
            all[index] = TABLE[index].format;
            assert!(all[index] as usize == index, "the table is in the order of the enum");
            index += 1;
        }
        all
    };

    /// The name, in lower case.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    /// The format that the extension of `path` stands for, in any letter case.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let extension = path.as_ref().extension()?;
        let claims = |row: &&Row| row.extensions.iter().any(|e| extension.eq_ignore_ascii_case(e));
        TABLE.iter().find(claims).map(|row| row.format)
    }

    /// Whether the format can be read as well as written.
    pub fn is_readable(self) -> bool {
        self.row().read.is_some()
    }

    /// Whether nearly any text is in this format, which is therefore never guessed.
    pub(crate) fn takes_any_text(self) -> bool {
        matches!(self, Self::Regex | Self::Textbook | Self::Words)
    }

    pub(crate) fn row(self) -> &'static Row {
        &TABLE[self as usize]
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let row = TABLE.iter().find(|row| row.name.eq_ignore_ascii_case(name));
        row.map(|row| row.format).ok_or_else(|| {
            let names: Vec<_> = TABLE.iter().map(|row| row.name).collect();
            Error::new(format!("there is no format {}", quoted(name)))
                .with_help(format!("the formats are {}", names.join(", ")))
        })
    }
}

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
