//! A word, as text.

use std::fmt;

use crate::{Alphabet, CharSet, Symbol};

/// A sequence of characters and named symbols, as found by a search.
///
/// It displays as its characters, or with spaces between them if its alphabet has names.
///
/// ```
/// use automata_core::{Limits, Regex};
///
/// let limits = Limits::new();
/// let word = Regex::parse("a+b")?.to_nfa(&limits)?.words(&limits)?.next().unwrap()?;
/// assert_eq!(word.as_str(), "ab");
/// assert_eq!(word.letters().collect::<Vec<_>>(), ["a", "b"]);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Word {
    text: String,
    /// Where each letter ends in `text`, if there are spaces between them.
    ends: Option<Vec<usize>>,
}

impl Word {
    /// The word as it displays.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Each character or name, in order.
    pub fn letters(&self) -> impl Iterator<Item = &str> + Clone {
        let mut ends = self.ends.iter().flatten();
        let mut start = 0;
        std::iter::from_fn(move || {
            let first = self.text.get(start..)?.chars().next()?;
            let (end, gap) = ends.next().map_or((start + first.len_utf8(), 0), |&end| (end, 1));
            Some(&self.text[std::mem::replace(&mut start, end + gap)..end])
        })
    }

    /// The word as symbols of `alphabet`, or `None` if that lacks one of its letters. This replays
    /// any word, where its text would split a name such as `10` into characters.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let nfa = Regex::parse("ab")?.to_nfa(&limits)?.rename([('a', "10")], &limits)?;
    /// let word = nfa.words(&limits)?.next().unwrap()?;
    /// assert_eq!(word.as_str(), "10 b");
    /// assert!(nfa.accepts_symbols(word.symbols(nfa.alphabet()).unwrap()));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn symbols(&self, alphabet: &Alphabet) -> Option<Vec<Symbol>> {
        self.letters().map(|letter| alphabet.find(letter)).collect()
    }

    /// The word of these symbols, with the character beside each unless it is a name.
    pub(super) fn new(
        letters: impl Iterator<Item = (u32, char)>,
        alphabet: &Alphabet,
        spaced: bool,
    ) -> Self {
        let (mut text, mut ends) = (String::new(), spaced.then(Vec::new));
        for (symbol, c) in letters {
            if spaced && !text.is_empty() {
                text.push(' ');
            }
            match alphabet.labels()[symbol as usize].name() {
                Some(name) => text.push_str(name),
                None => text.push(c),
            }
            if let Some(ends) = &mut ends {
                ends.push(text.len());
            }
        }
        Self { text, ends }
    }

    /// The word whose letters are `names`.
    pub(crate) fn of_names(names: &[String]) -> Self {
        let ends = names.iter().scan(0, |start, name| {
            *start += name.len() + 1;
            Some(*start - 1)
        });
        Self { text: names.join(" "), ends: Some(ends.collect()) }
    }

    /// One of the words that `symbols` stand for, readable if possible.
    pub(crate) fn example(symbols: &[u32], alphabet: &Alphabet) -> Self {
        let visible = |chars: &CharSet| {
            let is_visible = |c: &char| !c.is_control() && !c.is_whitespace();
            chars.iter().find(is_visible).or_else(|| chars.iter().next())
        };
        let letter = |&symbol: &u32| {
            let chars = alphabet.labels()[symbol as usize].chars();
            (symbol, chars.and_then(visible).unwrap_or_default())
        };
        Self::new(symbols.iter().map(letter), alphabet, alphabet.has_names())
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}
