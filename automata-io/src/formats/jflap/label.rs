//! What the label of a transition reads, and the alphabet that all of them make.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use automata_core::{Alphabet, CharSet, Meter};

use crate::excerpt::quoted;
use crate::notation::{Likelihood, epsilon};
use crate::{Error, Result};

/// A range of up to this many characters gives a symbol for each. A wider one is a class.
pub(super) const MAX_LISTED: usize = 256;
/// A bound in the ordered set, and its label in the alphabet.
const BYTES_PER_SYMBOL: usize = 96;

/// The characters that one step may read.
pub(super) type Step = RangeInclusive<char>;

/// The choices in `label`: those between its commas, or just itself if it is no list.
pub(super) fn choices(label: &str) -> Vec<&str> {
    let choices: Vec<_> = label.split(',').map(str::trim).collect();
    let is_list = choices.len() > 1 && !choices.contains(&"") && range(label).is_none();
    if is_list { choices } else { vec![label] }
}

/// The steps that `label` takes in sequence: one for a range, and otherwise one a character.
pub(super) fn steps(label: &str) -> Result<Vec<Step>> {
    match range(label) {
        Some(range) if range.is_empty() => {
            Err(Error::new(format!("the range {} runs backwards", quoted(label))))
        }
        Some(range) => Ok(vec![range]),
        None => Ok(label.chars().map(|c| c..=c).collect()),
    }
}

fn range(label: &str) -> Option<Step> {
    match label.chars().take(6).collect::<Vec<_>>()[..] {
        ['[', first, '-', last, ']'] => Some(first..=last),
        _ => None,
    }
}

/// The warning for a label whose author probably meant something else.
pub(super) fn doubt(label: &str) -> Option<String> {
    let length = label.chars().count();
    let has_dash_range = length == 3 && label.chars().nth(1) == Some('-');
    let advice = match label {
        _ if length < 2 || range(label).is_some() => return None,
        _ if epsilon(label) == Some(Likelihood::Sure) => "an ε-edge has no label; see --epsilon",
        _ if choices(label).len() > 1 => "--split-commas reads it as a choice",
        _ if has_dash_range
            || label.contains("..")
            || (label.contains('[') && label.contains(']')) =>
        {
            "only a label of the form `[x-y]` is a range"
        }
        _ if label.contains(char::is_whitespace) => "its blanks are symbols too",
        _ if length > 2
            && (label.contains([',', '|']) || label.trim_matches('+').contains('+')) =>
        {
            "a choice needs a transition for each symbol"
        }
        _ => return None,
    };
    Some(format!("{} is read as {length} characters in sequence; {advice}", quoted(label)))
}

/// Collects steps, and cuts them into symbols that do not overlap.
#[derive(Default)]
pub(super) struct Symbols {
    steps: BTreeSet<(char, char)>,
    /// The characters that begin a symbol, if they are in any step.
    cuts: BTreeSet<char>,
}

impl Symbols {
    pub fn add(&mut self, step: &Step, meter: &mut Meter) -> Result<()> {
        if self.steps.insert((*step.start(), *step.end())) {
            let listed = if step.clone().count() <= MAX_LISTED { MAX_LISTED } else { 1 };
            let before = self.cuts.len();
            self.cuts.extend(step.clone().take(listed).chain((*step.end()..=char::MAX).nth(1)));
            meter.charge(BYTES_PER_SYMBOL * (1 + self.cuts.len() - before))?;
        }
        Ok(meter.tick(16)?)
    }

    /// The symbols, in the order of their characters.
    pub fn into_alphabet(self) -> Result<Alphabet> {
        let used = CharSet::new(self.steps.into_iter().map(|(first, last)| first..=last));
        let mut symbols = Vec::new();
        for range in used.ranges() {
            let mut cuts = self.cuts.range(range.clone()).copied().peekable();
            while let Some(first) = cuts.next() {
                let last = cuts.peek().and_then(|&next| (first..next).next_back());
                symbols.push(CharSet::new([first..=last.unwrap_or(*range.end())]));
            }
        }
        Ok(Alphabet::new(symbols)?)
    }
}

/// The numbers of the symbols that `step` reads, in an alphabet that was made with it.
pub(super) fn symbols_of(step: &Step, alphabet: &Alphabet) -> RangeInclusive<u32> {
    let number = |&c: &char| alphabet.find_char(c).expect("each step was added").index() as u32;
    number(step.start())..=number(step.end())
}
