//! Regular expressions as a worked solution prints them.

use std::fmt::{self, Write};

use automata_core::{Alphabet, CharSet, Limits, Nfa, NfaBuilder, Regex, Result};

use crate::caption::{self, visible};
use crate::page::Span;

/// Over more characters than this, unions of them are too long to read, and classes are used.
const MAX_TEXTBOOK_ALPHABET: usize = 16;
const MAX_NAME: usize = 24;
/// Private-use characters from here on stand in for symbols that have names.
const FIRST_STAND_IN: char = '\u{F0000}';

pub(super) struct Notation {
    /// `+` for union and `ε`, rather than the syntax of programs.
    pub is_textbook: bool,
    /// Each stand-in, ascending, with the name that it stands for.
    names: Vec<(char, String)>,
}

impl Notation {
    /// The notation for `nfa`, and the same automaton over characters alone, since an expression
    /// can hold no names. `None` if there are too few characters to go round.
    pub fn new(nfa: &Nfa, limits: &Limits) -> Result<Option<(Self, Nfa)>> {
        let alphabet = nfa.alphabet();
        let mut free = (FIRST_STAND_IN..=char::MAX).filter(|&c| alphabet.find_char(c).is_none());
        let (mut labels, mut names) = (Vec::new(), Vec::new());
        for label in alphabet.labels() {
            let Some(name) = label.name() else {
                labels.push(label.clone());
                continue;
            };
            let Some(stand_in) = free.next() else { return Ok(None) };
            labels.push(stand_in.into());
            names.push((stand_in, caption::shortened(visible(name), MAX_NAME)));
        }
        let characters: usize = labels.iter().filter_map(|l| l.chars()).map(CharSet::len).sum();
        let is_textbook = characters <= MAX_TEXTBOOK_ALPHABET || !names.is_empty();
        let nfa = if names.is_empty() {
            nfa.clone()
        } else {
            relabelled(nfa, Alphabet::new(labels)?, limits)?
        };
        Ok(Some((Self { is_textbook, names }, nfa)))
    }

    pub fn has_names(&self) -> bool {
        !self.names.is_empty()
    }

    /// The text of `regex`, unless it has more than about `most` characters.
    pub fn spell(&self, regex: &Regex, most: usize, limits: &Limits) -> Result<Option<Span>> {
        // A stand-in takes up to a dozen bytes here. The real length is checked below.
        let mut standard = Bounded { text: String::new(), room: 12 * most };
        if write!(standard, "{regex}").is_err() {
            return Ok(None);
        }
        let span = match (self.is_textbook, &*standard.text) {
            (true, _) => Span::Textbook(self.for_readers(&regex.to_textbook(limits)?)),
            (false, "()") => Span::Textbook("ε".into()),
            (false, text) => Span::name(visible(text)),
        };
        Ok(span.text().chars().nth(most).is_none().then_some(span))
    }

    /// `pattern` with `ε` for `$`, and names for their stand-ins.
    fn for_readers(&self, pattern: &str) -> String {
        let (mut text, mut chars) = (String::new(), pattern.chars());
        while let Some(first) = chars.next() {
            let c = if first == '\\' { chars.next().unwrap_or(first) } else { first };
            match self.names.binary_search_by_key(&c, |&(stand_in, _)| stand_in) {
                Ok(index) => text.extend(["⟨", &self.names[index].1, "⟩"]),
                Err(_) if first == '\\' => text.extend([first, c]),
                Err(_) => text.push(if c == '$' { 'ε' } else { c }),
            }
        }
        visible(&text)
    }
}

/// `nfa` with other labels on the same symbols.
fn relabelled(nfa: &Nfa, alphabet: Alphabet, limits: &Limits) -> Result<Nfa> {
    let mut builder = NfaBuilder::new(limits);
    builder.add_states(nfa.state_count())?;
    nfa.starts().try_for_each(|state| builder.add_start(state))?;
    nfa.finals().iter().try_for_each(|state| builder.add_final(state))?;
    for from in nfa.states() {
        nfa.edges(from).try_for_each(|(symbol, to)| builder.add_edge(from, symbol, to))?;
        nfa.epsilon_targets(from).try_for_each(|to| builder.add_epsilon(from, to))?;
    }
    builder.build(alphabet)
}

/// Text that refuses to grow past a bound, which stops the printing of an endless expression.
struct Bounded {
    text: String,
    room: usize,
}

impl Write for Bounded {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.room = self.room.checked_sub(piece.len()).ok_or(fmt::Error)?;
        self.text.write_str(piece)
    }
}
