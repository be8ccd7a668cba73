//! From a word as people type it to its symbols.

use automata_core::{Alphabet, Symbol};

use crate::excerpt::quoted;
use crate::{Document, Error, Result};

impl Document {
    /// The symbols of a word: its characters or, if some symbol is longer than one character, its
    /// space-separated parts. It reads what [`Word`](automata_core::Word) displays.
    ///
    /// ```
    /// use automata_core::Limits;
    /// use automata_io::{Document, ReadOptions};
    ///
    /// let text = b"empty full\npush pop\nempty\nempty\nempty push full\nfull pop empty\n";
    /// let stack = Document::read(text, &ReadOptions::default(), &Limits::new())?;
    /// assert!(stack.nfa().accepts_symbols(stack.parse_word("push pop")?));
    /// assert!(stack.parse_word("push peek").is_err());
    /// # Ok::<(), automata_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If some part of `text` is no symbol of the alphabet. No such word is accepted.
    pub fn parse_word(&self, text: &str) -> Result<Vec<Symbol>> {
        let alphabet = self.nfa.alphabet();
        if alphabet.labels().iter().all(|label| label.name().is_none()) {
            let symbol = |c| alphabet.find_char(c).ok_or_else(|| foreign(&c.to_string(), ""));
            return text.chars().map(symbol).collect();
        }
        let (mut symbols, mut rest) = (Vec::new(), text);
        while !rest.is_empty() {
            if let Some((symbol, after)) = first_symbol(rest, alphabet) {
                symbols.push(symbol);
                rest = after;
            } else if rest.starts_with(char::is_whitespace) {
                rest = rest.trim_start();
            } else {
                let part = rest.split(char::is_whitespace).next().unwrap_or(rest);
                return Err(foreign(part, ", whose symbols are written with spaces between them"));
            }
        }
        Ok(symbols)
    }
}

/// The shortest symbol at the start of `text` that a blank or the end follows, and the text after
/// that blank. A symbol may have blanks of its own.
fn first_symbol<'a>(text: &'a str, alphabet: &Alphabet) -> Option<(Symbol, &'a str)> {
    let tries = if text.starts_with(char::is_whitespace) { 2 } else { usize::MAX };
    let blanks = text.match_indices(char::is_whitespace).chain([(text.len(), "")]);
    blanks
        .take(tries)
        .find_map(|(end, blank)| Some((alphabet.find(&text[..end])?, &text[end + blank.len()..])))
}

fn foreign(part: &str, remark: &str) -> Error {
    Error::new(format!("{} is not in the alphabet{remark}", quoted(part)))
}
