//! Running DFAs on text, fast: [`Matcher`] for one language, and [`Lexer`] for several.

mod columns;
mod lexer;
mod table;
mod tokens;
mod utf8;

pub use lexer::Lexer;
use table::{DEAD, Table};
pub use tokens::{Token, Tokens};

use crate::ids::NONE;
use crate::{Dfa, Error, Label, Limits, Phase, Result};

/// A [`Dfa`] compiled for running on text, which is a `&str` or UTF-8 bytes.
///
/// It takes one table look-up for each character, or for two, and allocates nothing. Bytes that
/// are not UTF-8 are part of no word. The table has four bytes for each state and each class of
/// characters, even where the DFA is sparse.
///
/// ```
/// use automata_core::{Limits, Matcher, Regex};
///
/// let limits = Limits::new();
/// let number = Regex::parse(r"[0-9]+(\.[0-9]+)?")?.minimize(&limits)?;
/// let matcher = Matcher::new(&number, &limits)?;
/// assert!(matcher.accepts("3.14") && !matcher.accepts(b"3."));
/// assert_eq!(matcher.longest_prefix("3.14.15"), Some(4));
///
/// // By hand, as the text arrives.
/// let state = matcher.step_bytes(matcher.start(), "3.").expect("it can go on");
/// assert!(!matcher.is_final(state));
/// assert!(matcher.step(state, '1').is_some_and(|state| matcher.is_final(state)));
/// assert_eq!(matcher.step(state, '.'), None);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Matcher(Table);

/// Where a [`Matcher`] is after some text, which may end within a character. It means nothing to
/// another matcher.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MatchState {
    row: u32,
    /// The bytes of an unfinished character, and then zeros, which no such character has.
    pending: [u8; 4],
}

impl MatchState {
    #[inline]
    fn at(row: u32) -> Self {
        Self { row, pending: [0; 4] }
    }

    #[inline]
    fn pending(&self) -> &[u8] {
        &self.pending[..self.pending.iter().take_while(|&&byte| byte != 0).count()]
    }
}

impl Matcher {
    /// The matcher for the language of `dfa`.
    ///
    /// # Errors
    /// If `dfa` needs a symbol of several characters, such as `push`, which text cannot spell; or
    /// if a limit is reached.
    pub fn new(dfa: &Dfa, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Building);
        let dfa = dfa.trim(meter.limits())?.with_fewest_symbols(&mut meter)?;
        if let Some(name) = dfa.alphabet.labels().iter().find_map(Label::name) {
            return Err(Error::invalid(format!(
                "a matcher reads characters, and the symbol `{}` is a name",
                name.escape_debug()
            )));
        }
        Table::new(&dfa, |state| if dfa.is_final(state) { 0 } else { NONE }, &mut meter).map(Self)
    }

    /// Whether the whole of `text` is accepted.
    #[doc(alias = "is_match", alias = "fullmatch")]
    pub fn accepts(&self, text: impl AsRef<[u8]>) -> bool {
        let (row, rest) = self.0.run(self.0.start(), text.as_ref());
        rest.is_empty() && self.0.rule(row) != NONE
    }

    /// The length in bytes of the longest accepted prefix of `text`, which may be 0.
    pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<usize> {
        // Steps read up to eight bytes twice, and are a sixth slower on Cyrillic text. So they take
        // over only where the search gets through this many bytes, and those are ASCII.
        const SAMPLE: usize = 32;
        let text = text.as_ref();
        let is_ascii = text.first_chunk::<SAMPLE>().is_some_and(|sample| sample.is_ascii());
        let most = if is_ascii { SAMPLE } else { usize::MAX };
        let prefix = self.0.longest_prefix(self.0.start(), text, |read, _| read < most);
        if prefix.scanned == most {
            return self.0.longest_prefix_by_steps(text);
        }
        (prefix.rule != NONE).then_some(prefix.length)
    }

    /// The state before any text.
    #[inline]
    pub fn start(&self) -> MatchState {
        MatchState::at(self.0.start())
    }

    /// Whether the text that led to `state` is accepted.
    #[inline]
    pub fn is_final(&self, state: MatchState) -> bool {
        state.pending().is_empty() && self.0.rule(state.row) != NONE
    }

    /// The state after `c`, or `None` if no accepted word goes on that way.
    #[inline]
    pub fn step(&self, state: MatchState, c: char) -> Option<MatchState> {
        let row = self.0.next(state.row, c.into());
        (row != DEAD && state.pending().is_empty()).then(|| MatchState::at(row))
    }

    /// The state after `bytes`, or `None` if no accepted word goes on that way. They may begin or
    /// end within a character, so a stream can be cut anywhere.
    pub fn step_bytes(&self, state: MatchState, bytes: impl AsRef<[u8]>) -> Option<MatchState> {
        let (mut state, mut bytes) = (state, bytes.as_ref());
        while !state.pending().is_empty() {
            let Some((&byte, rest)) = bytes.split_first() else { return Some(state) };
            let (mut joined, length) = (state.pending, state.pending().len());
            joined[length] = byte;
            state = self.run(state.row, &joined[..=length])?;
            bytes = rest;
        }
        self.run(state.row, bytes)
    }

    /// Runs from between two characters.
    fn run(&self, row: u32, bytes: &[u8]) -> Option<MatchState> {
        let (row, rest) = self.0.run(row, bytes);
        let is_live =
            row != DEAD && (rest.is_empty() || self.0.survives_any(row, utf8::completions(rest)?));
        is_live.then(|| {
            let mut state = MatchState::at(row);
            state.pending[..rest.len()].copy_from_slice(rest);
            state
        })
    }

    /// Roughly the bytes that this matcher holds, for charging to a [`Meter`](crate::Meter).
    pub fn heap_size(&self) -> usize {
        self.0.heap_size()
    }
}
