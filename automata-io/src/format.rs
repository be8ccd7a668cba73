//! The names of the formats.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::Error;
use crate::excerpt::quoted;
use crate::formats::{Row, TABLE};

/// A file format. It displays as its name, and parses from it.
///
/// ```
/// use automata_io::Format;
///
/// assert_eq!("jflap".parse::<Format>()?, Format::Jflap);
/// assert_eq!(Format::from_path("homework.jff"), Some(Format::Jflap));
/// # Ok::<(), automata_io::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// An NFA as whitespace-separated integers, each list ended by `-1`.
    Int,
    /// A DFA as five bracketed sections, from `(states, …)` to `(final, …)`.
    Tuple,
    /// A complete DFA as a row of targets for each state.
    Matrix,
    /// Lines of states, symbols, the start and the finals, then `source symbol target` lines.
    Lines,
    /// A listing of connected pairs of states with their symbols. It is only written.
    Edges,
    /// A JSON object of states, letters and transitions, or one that holds a textbook regex.
    Json,
    /// A transition table in Markdown or aligned text, marked with `→` and `*`.
    Table,
    /// A transition table as comma-separated values.
    Csv,
    /// A regular expression as textbooks write it, with `+` for union.
    Textbook,
    /// A regular expression in the syntax of the `regex` crate.
    Regex,
    /// The XML files of JFLAP.
    Jflap,
    /// The AT&T text format of OpenFst and foma.
    Att,
    /// The explicit NFAs of the Mata library.
    Mata,
    /// The `symbol,source->target` format of RABIT and Walnut.
    Ba,
}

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
