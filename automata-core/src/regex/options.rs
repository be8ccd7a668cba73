//! How to read a pattern.

use super::{Dialect, Regex, Syntax, parse, textbook};
use crate::{Error, Limits, Phase, Result};

/// How to read a pattern. The default is what [`Regex::parse`] does.
///
/// ```
/// use automata_core::{Dialect, Limits, RegexOptions};
///
/// let limits = Limits::new();
/// let options = RegexOptions::new().dialect(Dialect::Python).flags("i").search(true);
/// let regex = options.parse(r"\bcat$", &limits)?;
/// assert!(regex.accepts("the Cat\n", &limits)? && !regex.accepts("bobcat", &limits)?);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct RegexOptions {
    syntax: Syntax,
    dialect: Dialect,
    is_search: bool,
    flags: String,
}

impl RegexOptions {
    /// Standard syntax in Rust's dialect, matched against whole words.
    pub fn new() -> Self {
        Self::default()
    }

    /// Standard or textbook syntax.
    pub fn syntax(self, syntax: Syntax) -> Self {
        Self { syntax, ..self }
    }

    /// The dialect of standard syntax. Textbook syntax has none.
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// Whether the language is the words that contain a match. Its alphabet is then all characters,
    /// and anchors still speak of the ends of the word.
    pub fn search(self, is_search: bool) -> Self {
        Self { is_search, ..self }
    }

    /// Flags that hold from the start of the pattern, by the dialect's own letters, as in `"im"`.
    pub fn flags(self, letters: &str) -> Self {
        Self { flags: letters.into(), ..self }
    }

    /// Parses `pattern`, which can take some hundred times its length while it is parsed.
    ///
    /// # Errors
    /// If the dialect lacks one of the flags, or a limit is reached. If the pattern is malformed or
    /// has a back-reference, recursion, a conditional, or an atomic or possessive form that changes
    /// its language, [`Error::span`] gives the place.
    pub fn parse(&self, pattern: &str, limits: &Limits) -> Result<Regex> {
        let meter = &mut limits.unreported().meter(Phase::Reading);
        let tree = match self.syntax {
            Syntax::Standard => {
                parse::parse(pattern, self.dialect, &self.flags, self.is_search, meter)?
            }
            Syntax::Textbook if !self.flags.is_empty() => {
                return Err(Error::invalid("textbook syntax has no flags"));
            }
            Syntax::Textbook if self.is_search => textbook::parse(pattern, meter)?.anywhere(),
            Syntax::Textbook => textbook::parse(pattern, meter)?,
        };
        Ok(Regex(tree))
    }
}
