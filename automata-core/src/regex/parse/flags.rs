//! The flags of all dialects, their letters, and the `/…/flags` around a pattern.

use std::ops::Range;

use crate::{Dialect, Error, Result};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub ignore_case: bool,
    pub multi_line: bool,
    pub dot_matches_newline: bool,
    pub ignore_blanks: bool,
    /// PCRE's `xx`.
    pub ignore_blanks_in_classes: bool,
    /// The named classes are Unicode's; in JavaScript, the stricter syntax of `u` holds.
    pub unicode: bool,
    /// JavaScript's `v`, under which classes nest.
    pub class_operators: bool,
    /// Repetition is lazy unless it is marked, which matters only in an atomic group.
    pub swap_greed: bool,
    /// Rust's `R`.
    pub crlf: bool,
    /// `$` does not match before a last newline.
    pub dollar_at_end_only: bool,
    /// A search looks only at the start.
    pub anchored: bool,
}

/// Where a flag is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// In `(?i)` or `(?i:…)`.
    Inside,
    /// After `/…/`, or apart from the pattern.
    Outside,
}

impl Flags {
    /// The flags of a pattern that is given with `letters`.
    pub fn new(dialect: Dialect, letters: &str) -> Result<Self> {
        let unicode = matches!(dialect, Dialect::Rust | Dialect::Python);
        let mut flags = Self { unicode, ..Self::default() };
        for letter in letters.chars() {
            if !flags.set(letter, true, dialect, Place::Outside) {
                let letter = letter.escape_debug();
                return Err(Error::invalid(format!("`{letter}` is not a flag in {dialect}")));
            }
        }
        Ok(flags)
    }

    /// Turns the flag `letter` on or off, if the dialect has it there.
    pub fn set(&mut self, letter: char, is_on: bool, dialect: Dialect, place: Place) -> bool {
        use Dialect::{JavaScript, Pcre, Posix, Python, Rust};
        use Place::Outside;
        match (letter, dialect, place) {
            ('i', ..) => self.ignore_case = is_on,
            (_, Posix, _) => return false,
            ('m', ..) => self.multi_line = is_on,
            ('s', ..) => self.dot_matches_newline = is_on,
            ('x', Rust | Python | Pcre, _) => self.ignore_blanks = is_on,
            ('u', Rust, _) => self.unicode = is_on,
            ('a' | 'u', Python, _) if is_on => self.unicode = letter == 'u',
            ('u', JavaScript | Pcre, Outside) => self.unicode = true,
            ('v', JavaScript, Outside) => (self.unicode, self.class_operators) = (true, true),
            ('U', Rust | Pcre, _) => self.swap_greed = is_on,
            ('R', Rust, _) => self.crlf = is_on,
            // `D` is PHP's letter for it, and `E` is Snort's.
            ('D' | 'E', Pcre, Outside) => self.dollar_at_end_only = true,
            ('y', JavaScript, Outside) | ('A', Pcre, Outside) => self.anchored = true,
            // These speak of captures, of further matches, or of where Snort and Suricata look.
            ('n' | 'J', Pcre, _)
            | ('g', JavaScript | Pcre, Outside)
            | ('d', JavaScript, Outside) => {}
            (_, Pcre, Outside) if "BCGHIKMOPQRSVWXYZ".contains(letter) => {}
            _ => return false,
        }
        true
    }

    /// The part of `pattern` between its slashes, if it is written `/…/flags`; those flags are then
    /// set. Otherwise all of it, so that `/usr/bin` is a path.
    pub fn take_literal(&mut self, pattern: &str, dialect: Dialect) -> Range<usize> {
        let has_literals = matches!(dialect, Dialect::JavaScript | Dialect::Pcre);
        let parts = pattern.strip_prefix('/').and_then(|rest| rest.rsplit_once('/'));
        // Snort ends a pattern at its last slash. Without flags, that would take in `/usr/bin/`.
        let is_literal = |&(body, letters): &(&str, &str)| {
            has_literals && is_delimited(body, dialect == Dialect::Pcre && !letters.is_empty())
        };
        if let Some((body, letters)) = parts.filter(is_literal) {
            let mut flags = *self;
            let is_repeated = |(at, letter)| letter != 'x' && letters[..at].contains(letter);
            if letters.chars().all(|letter| flags.set(letter, true, dialect, Place::Outside))
                && !letters.char_indices().any(is_repeated)
            {
                flags.ignore_blanks_in_classes = letters.contains("xx");
                *self = flags;
                return 1..1 + body.len();
            }
        }
        0..pattern.len()
    }
}

/// Whether `body` could stand between slashes.
fn is_delimited(body: &str, allows_bare_slash: bool) -> bool {
    let (mut bytes, mut is_in_class) = (body.bytes(), false);
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' if bytes.next().is_none() => return false,
            b'[' | b']' => is_in_class = byte == b'[',
            b'/' if !is_in_class && !allows_bare_slash => return false,
            _ => {}
        }
    }
    !body.is_empty()
}
