//! The ways to write a regular expression.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

/// A way to write regular expressions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// That of [`Regex::parse`](crate::Regex::parse), where `+` is "one or more".
    #[default]
    Standard,
    /// That of [`Regex::parse_textbook`](crate::Regex::parse_textbook), where `+` is union.
    Textbook,
}

/// The engine whose reading of [`Syntax::Standard`] is meant. It displays and parses as its name in
/// lower case.
///
/// ```
/// use automata_core::{Dialect, Limits, RegexOptions};
///
/// let (limits, dialect) = (Limits::new(), "javascript".parse()?);
/// let regex = RegexOptions::new().dialect(dialect).parse(r"/\d-/", &limits)?;
/// assert_eq!(regex.to_dialect(Dialect::Posix, &limits)?, "[0-9]-");
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// The `regex` crate, with look-around added.
    #[default]
    Rust,
    /// The `re` module, on strings.
    Python,
    /// `RegExp`: its source, or a literal such as `/a+/i`.
    JavaScript,
    /// PCRE2 on UTF-8, as in `grep -P` and PHP: a bare pattern, or one such as `/a+/i`.
    Pcre,
    /// Extended regular expressions with GNU's additions, as in `grep -E`.
    Posix,
}

impl Dialect {
    /// Every dialect.
    pub const ALL: &[Self] = &[Self::Rust, Self::Python, Self::JavaScript, Self::Pcre, Self::Posix];

    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Rust => "rust",
            Self::Python => "python",
            Self::JavaScript => "javascript",
            Self::Pcre => "pcre",
            Self::Posix => "posix",
        }
    }

    /// The highest count of a repetition that its engine takes.
    pub(super) fn most_repetitions(self) -> u32 {
        match self {
            Self::Rust | Self::JavaScript => u32::MAX,
            Self::Python => u32::MAX - 1,
            Self::Pcre => 65_535,
            Self::Posix => 32_767,
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.iter().find(|dialect| dialect.name().eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|dialect| dialect.name()).collect();
            let (name, names) = (name.escape_debug(), names.join(", "));
            Error::invalid(format!("`{name}` is not a dialect; there are {names}"))
        })
    }
}
