//! Regular expressions: two syntaxes in and out, and the ways to and from automata.

mod bracket;
mod class;
mod direct;
mod eliminate;
mod expand;
mod print;
mod standard;
mod textbook;
mod thompson;
mod tree;

use std::fmt;
use std::str::FromStr;

pub use eliminate::GeneralizedNfa;
use tree::Tree;

use crate::{Algorithm, Alphabet, Dfa, Error, Limits, Nfa, Phase, Result};

/// A way to write regular expressions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// That of [`Regex::parse`], where `+` is "one or more".
    #[default]
    Standard,
    /// That of [`Regex::parse_textbook`], where `+` is union.
    Textbook,
}

/// A regular expression over Unicode characters, matched against whole words.
///
/// Its alphabet is the characters that it mentions, in the fewest symbols that tell its classes
/// apart, so `\w{1,200}` costs what `a{1,200}` costs. It displays in standard syntax, with the
/// fewest parentheses.
///
/// ```
/// use automata_core::{Limits, Regex};
///
/// let limits = Limits::new();
/// let regex = Regex::parse_textbook("(a+b)*abb")?;
/// assert_eq!(regex.to_string(), "(a|b)*abb");
///
/// let dfa = regex.minimize(&limits)?;
/// assert_eq!(dfa.state_count(), 4);
/// assert!(dfa.accepts("babb"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Regex(Tree);

impl Regex {
    /// Parses the syntax of the `regex` crate. `^` and `$` may stand at the ends, where they
    /// change nothing.
    ///
    /// ```
    /// use automata_core::Regex;
    ///
    /// assert!(Regex::parse(r"^\w+@\w+\.(com|org)$").is_ok());
    /// assert_eq!(Regex::parse(r"cat\b").unwrap_err().span(), Some(3..5));
    /// ```
    ///
    /// # Errors
    /// If the pattern is malformed, or has look-around, a word boundary or a back-reference.
    /// [`Error::span`] gives the place.
    pub fn parse(pattern: &str) -> Result<Self> {
        Self::parse_with(pattern, Syntax::Standard, &Limits::new())
    }

    /// Parses the syntax of textbooks: `+`, `|` or `∪` for union, `*` and parentheses; `$`, `ε` or
    /// `λ` for the empty word and `∅` for the empty language. Blanks are ignored, and `\` makes
    /// the next character literal. It also takes what books print and TeX spells: `∗`, `^+`, `^3`,
    /// `·`, `Λ`, `\cup`, and `Σ` for any character, which [`to_nfa_over`](Self::to_nfa_over) bounds.
    ///
    /// ```
    /// use automata_core::Regex;
    ///
    /// assert_eq!(Regex::parse_textbook("(0 + 10)* 1")?.to_string(), "(0|10)*1");
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the pattern is malformed. [`Error::span`] gives the place.
    pub fn parse_textbook(pattern: &str) -> Result<Self> {
        Self::parse_with(pattern, Syntax::Textbook, &Limits::new())
    }

    /// Parses either syntax within `limits`, where the two calls above keep to the default ones.
    /// A pattern can take some hundred times its length while it is parsed.
    ///
    /// ```
    /// use automata_core::{Limit, Limits, Regex, Syntax};
    ///
    /// let limits = Limits::new().max_memory(1 << 20);
    /// let error = Regex::parse_with(&"ab".repeat(100_000), Syntax::Standard, &limits).unwrap_err();
    /// assert_eq!(error.limit(), Some(Limit::Memory));
    /// ```
    ///
    /// # Errors
    /// Those of [`parse`](Self::parse) or [`parse_textbook`](Self::parse_textbook), and if a limit
    /// is reached.
    pub fn parse_with(pattern: &str, syntax: Syntax, limits: &Limits) -> Result<Self> {
        let meter = &mut limits.unreported().meter(Phase::Reading);
        match syntax {
            Syntax::Standard => standard::parse(pattern, meter).map(Self),
            Syntax::Textbook => textbook::parse(pattern, meter).map(Self),
        }
    }

    /// The expression in textbook syntax, with classes and repetitions written out.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// assert_eq!(Regex::parse("[ab]+c?")?.to_textbook(&Limits::new())?, "(a+b)(a+b)*(c+$)");
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a class has more than 65,536 characters, or a limit is reached.
    pub fn to_textbook(&self, limits: &Limits) -> Result<String> {
        print::textbook(&self.0, limits)
    }

    /// The ε-NFA of Thompson's construction. States are numbered from left to right: the first is
    /// the start, and the last is the only final one.
    ///
    /// # Errors
    /// If a limit is reached. Repetitions are measured before they are expanded.
    #[doc(alias = "thompson")]
    pub fn to_nfa(&self, limits: &Limits) -> Result<Nfa> {
        thompson::build(&self.0, limits)
    }

    /// The same as [`to_nfa`](Self::to_nfa), with `.` and classes ranging over `alphabet` only.
    ///
    /// ```
    /// use automata_core::{Alphabet, Limits, Regex};
    ///
    /// let nfa = Regex::parse(".*1")?.to_nfa_over(&Alphabet::new(['0', '1'])?, &Limits::new())?;
    /// assert!(nfa.accepts("01") && !nfa.accepts("21"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the expression names a single character that `alphabet` lacks, a symbol of `alphabet`
    /// lies only partly within a class, or a limit is reached.
    pub fn to_nfa_over(&self, alphabet: &Alphabet, limits: &Limits) -> Result<Nfa> {
        let mut literals = self.0.sets.iter().filter_map(|set| set.as_char());
        if let Some(c) = literals.find(|&c| alphabet.find_char(c).is_none()) {
            let c = c.escape_debug();
            return Err(Error::invalid(format!(
                "the regular expression uses `{c}`, which is not in the alphabet"
            )));
        }
        self.to_nfa(limits)?.with_alphabet(alphabet, limits)
    }

    /// The complete minimal DFA, numbered breadth-first in alphabet order.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn minimize(&self, limits: &Limits) -> Result<Dfa> {
        match direct::small_dfa(&self.0, limits)? {
            Some(dfa) => dfa.merge_equivalent(Algorithm::Auto, limits),
            None => expand::compact(&self.0, limits)?.minimize(limits),
        }
    }
}

/// The same as [`Regex::parse`].
impl FromStr for Regex {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self> {
        Self::parse(pattern)
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print::write(&self.0, Syntax::Standard, |text| f.write_str(text))
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.to_string()).finish()
    }
}
