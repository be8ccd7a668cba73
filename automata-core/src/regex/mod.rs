//! Regular expressions: two syntaxes in and out, and the ways to and from automata.

mod anchor;
mod class;
mod counters;
mod derivatives;
mod dialect;
mod direct;
mod eliminate;
mod expand;
mod options;
mod parse;
mod posix_class;
mod print;
mod textbook;
mod thompson;
mod tree;
mod within;

use std::fmt;
use std::str::FromStr;

pub use derivatives::LazyDfa;
pub(crate) use derivatives::{Derivatives, State};
pub use dialect::{Dialect, Syntax};
pub use eliminate::GeneralizedNfa;
pub use options::RegexOptions;
use print::Notation;
use tree::Tree;

use crate::{Algorithm, Alphabet, CharSet, Dfa, Error, Label, Limits, Nfa, Phase, Result};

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
    /// Parses the syntax of the `regex` crate, with look-ahead and look-behind added.
    ///
    /// ```
    /// use automata_core::Regex;
    ///
    /// assert!(Regex::parse(r"^\w+@\w+\.(com|org)$").is_ok());
    /// assert!(Regex::parse(r"(?!if\b)[a-z]+").is_ok());
    /// assert_eq!(Regex::parse(r"(a)\1").unwrap_err().span(), Some(3..5));
    /// ```
    ///
    /// # Errors
    /// If the pattern is malformed, or has a back-reference. [`Error::span`] gives the place.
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
    /// [`RegexOptions`] has this choice and others.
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
        RegexOptions::new().syntax(syntax).parse(pattern, limits)
    }

    /// The expression as the engine of `dialect` reads it, with no flags set. JavaScript needs the
    /// flag `u` for characters above U+FFFF. Assertions are worked into the expression, since some
    /// engines lack them.
    ///
    /// ```
    /// use automata_core::{Dialect, Limits, Regex};
    ///
    /// let (regex, limits) = (Regex::parse(r"[\]\-]\x{200B}")?, Limits::new());
    /// assert_eq!(regex.to_dialect(Dialect::Python, &limits)?, r"[\-\]]\u200B");
    /// assert_eq!(regex.to_dialect(Dialect::Posix, &limits)?, "[]-]\u{200B}");
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn to_dialect(&self, dialect: Dialect, limits: &Limits) -> Result<String> {
        self.spelling(Notation::Standard(dialect), limits)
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
        self.spelling(Notation::Textbook, limits)
    }

    fn spelling(&self, notation: Notation, limits: &Limits) -> Result<String> {
        if self.has_assertions() {
            return print::spelling(&self.to_nfa(limits)?.to_regex(limits)?.0, notation, limits);
        }
        print::spelling(&self.0, notation, limits)
    }

    /// A pattern that [`parse`](Self::parse) reads as exactly `text`.
    ///
    /// ```
    /// use automata_core::Regex;
    ///
    /// assert_eq!(Regex::escape("1+1=2?"), r"1\+1=2\?");
    /// ```
    pub fn escape(text: &str) -> String {
        regex_syntax::escape(text)
    }

    /// Whether it matches `word`. Only the states that the word reaches are built, and repetitions
    /// are not written out. For many words, keep a [`lazy_dfa`](Self::lazy_dfa).
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// assert!(Regex::parse("a{2,2000000000}")?.accepts("aaa", &Limits::new())?);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn accepts(&self, word: &str, limits: &Limits) -> Result<bool> {
        self.lazy_dfa(limits)?.accepts(word)
    }

    /// A DFA whose states are built as words reach them. It keeps to `limits` all its life.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn lazy_dfa(&self, limits: &Limits) -> Result<LazyDfa<'_>> {
        LazyDfa::new(self, limits)
    }

    /// The alphabet of its automata. What only assertions mention is not in it.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn alphabet(&self, limits: &Limits) -> Result<Alphabet> {
        joint_alphabet(&[self], limits)
    }

    /// The same expression over `alphabet`: `.` and classes range over its characters only.
    ///
    /// ```
    /// use automata_core::{Alphabet, Regex};
    ///
    /// let binary = Regex::parse(".*1")?.with_alphabet(&Alphabet::new(['0', '1'])?)?;
    /// assert_eq!(binary.to_string(), "[01]*1");
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the expression reads a single character that `alphabet` lacks, or a symbol of `alphabet`
    /// lies only partly within a class.
    pub fn with_alphabet(&self, alphabet: &Alphabet) -> Result<Self> {
        let mut literals = self.0.sets_read().filter_map(CharSet::as_char);
        if let Some(c) = literals.find(|&c| alphabet.find_char(c).is_none()) {
            let c = c.escape_debug();
            return Err(Error::invalid(format!(
                "the regular expression uses `{c}`, which is not in the alphabet"
            )));
        }
        let symbols = alphabet.labels().iter().filter_map(Label::chars);
        for symbol in symbols.clone().filter(|symbol| symbol.as_char().is_none()) {
            let is_split = |set| ![symbol, &CharSet::default()].contains(&&symbol.without(set));
            if self.0.sets.iter().any(is_split) {
                return Err(Error::invalid(format!(
                    "the symbol {symbol} is only partly within a class of the regular expression"
                )));
            }
        }
        let others = CharSet::new(symbols.flat_map(CharSet::ranges)).complement();
        let tree = self.0.rebuilt(|set| set.without(&others));
        Ok(Self(Tree { alphabet: Some(alphabet.clone()), ..tree }))
    }

    /// The ε-NFA of Thompson's construction. States are numbered from left to right: the first is
    /// the start, and the last is the only final one.
    ///
    /// That construction has no place for assertions. An expression with some gives the NFA of its
    /// partial derivatives, numbered breadth-first.
    ///
    /// # Errors
    /// If a limit is reached. Repetitions are measured before they are expanded.
    #[doc(alias = "thompson")]
    pub fn to_nfa(&self, limits: &Limits) -> Result<Nfa> {
        self.nfa_by(thompson::build, limits)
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
    /// Those of [`with_alphabet`](Self::with_alphabet), and if a limit is reached.
    pub fn to_nfa_over(&self, alphabet: &Alphabet, limits: &Limits) -> Result<Nfa> {
        self.with_alphabet(alphabet)?.to_nfa(limits)
    }

    /// The complete minimal DFA, numbered breadth-first in alphabet order.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn minimize(&self, limits: &Limits) -> Result<Dfa> {
        if self.has_assertions() {
            if let Some(dfa) = derivatives::small_dfa(&self.0, self.alphabet(limits)?, limits)? {
                return dfa.merge_equivalent(Algorithm::Auto, limits);
            }
        } else if self.0.alphabet.is_none()
            && let Some(dfa) = direct::minimal_dfa(&self.0, limits)?
        {
            return Ok(dfa);
        }
        self.compact_nfa(limits)?.minimize(limits)
    }

    /// An NFA with far fewer states than Thompson's.
    pub(crate) fn compact_nfa(&self, limits: &Limits) -> Result<Nfa> {
        self.nfa_by(expand::compact, limits)
    }

    fn nfa_by(&self, build: fn(&Tree, &Limits) -> Result<Nfa>, limits: &Limits) -> Result<Nfa> {
        match &self.0.alphabet {
            _ if self.has_assertions() => derivatives::nfa(&self.0, self.alphabet(limits)?, limits),
            Some(alphabet) => build(&self.0, limits)?.with_alphabet(alphabet, limits),
            None => build(&self.0, limits),
        }
    }

    /// Whether it has a look-around, a word boundary or an anchor. An anchor at its own end of a
    /// pattern, as in `^a|b$`, holds in every whole word and does not count.
    pub fn has_assertions(&self) -> bool {
        self.0.has_assertions()
    }

    /// Whether both have the same tree.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        let (own, other) = (&self.0, &other.0);
        (own.root, &own.nodes, &own.sets) == (other.root, &other.nodes, &other.sets)
    }

    /// How many leaves it has when its repetitions are written out.
    pub(crate) fn expanded_size(&self) -> usize {
        self.0.expanded_size()
    }
}

/// The smallest alphabet that can spell those of all `regexes`.
pub(crate) fn joint_alphabet(regexes: &[&Regex], limits: &Limits) -> Result<Alphabet> {
    let meter = &mut limits.unreported().meter(Phase::RegexExpansion);
    let trees: Vec<&Tree> = regexes.iter().map(|regex| &regex.0).collect();
    if trees.iter().all(|tree| tree.alphabet.is_none()) {
        return expand::alphabet_of(&trees, meter);
    }
    let mut joint: Option<Alphabet> = None;
    for tree in trees {
        let own = tree.alphabet.clone().map_or_else(|| expand::alphabet_of(&[tree], meter), Ok)?;
        joint = Some(joint.map_or_else(|| own.clone(), |joint| joint.union(&own)));
    }
    Ok(joint.unwrap_or_default())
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
        print::write(&self.0, Notation::Standard(Dialect::Rust), |text| f.write_str(text))
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.to_string()).finish()
    }
}
