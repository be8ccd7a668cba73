//! Sets of Unicode characters, and their spelling as a bracketed class.

use std::fmt::{self, Write};
use std::ops::RangeInclusive;

/// A set of characters, kept as ranges, so that `\w` or `.` can be one symbol.
///
/// It displays as a class in regex syntax, with no blank, quote, comma or bar left unescaped.
///
/// ```
/// use automata_core::CharSet;
///
/// let set = CharSet::new(['a'..='f', '0'..='9', 'g'..='g']);
/// assert_eq!((set.len(), set.to_string().as_str()), (17, "[0-9a-g]"));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CharSet {
    /// Inclusive, ascending, and neither overlapping nor adjacent.
    ranges: Vec<(char, char)>,
}

/// The next character, across the gap of the surrogates.
pub(super) fn after(c: char) -> Option<char> {
    (c..=char::MAX).nth(1)
}

pub(super) fn before(c: char) -> Option<char> {
    ('\0'..=c).nth_back(1)
}

impl CharSet {
    /// The union of `ranges`.
    pub fn new(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Self {
        let mut ranges: Vec<_> = ranges
            .into_iter()
            .filter(|range| !range.is_empty())
            .map(RangeInclusive::into_inner)
            .collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = after(kept.1).is_none_or(|end| next.0 <= end);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self { ranges }
    }

    /// The fewest ranges that make up the set, ascending.
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = RangeInclusive<char>> + Clone + '_ {
        self.ranges.iter().map(|&(first, last)| first..=last)
    }

    /// The characters, ascending.
    pub fn iter(&self) -> impl Iterator<Item = char> + Clone + '_ {
        self.ranges().flatten()
    }

    /// The number of characters.
    pub fn len(&self) -> usize {
        self.ranges().map(|range| range.size_hint().0).sum()
    }

    /// Whether there are no characters.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether `c` is a member.
    pub fn contains(&self, c: char) -> bool {
        let index = self.ranges.partition_point(|&(_, last)| last < c);
        self.ranges.get(index).is_some_and(|&(first, _)| first <= c)
    }

    /// All other characters.
    pub(crate) fn complement(&self) -> Self {
        let firsts = [Some('\0')].into_iter().chain(self.ranges.iter().map(|range| after(range.1)));
        let lasts = self.ranges.iter().map(|range| before(range.0)).chain([Some(char::MAX)]);
        Self::new(firsts.zip(lasts).filter_map(|(first, last)| Some(first?..=last?)))
    }

    pub(crate) fn without(&self, removed: &Self) -> Self {
        Self::new(self.complement().ranges().chain(removed.ranges())).complement()
    }

    pub(crate) fn as_char(&self) -> Option<char> {
        match self.ranges[..] {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    /// The set of several characters that displays as exactly `text`.
    pub(super) fn from_spelling(text: &str) -> Option<Self> {
        let body = text.strip_prefix('[')?.strip_suffix(']')?;
        let negated = body.starts_with('^');
        let mut rest = &body[usize::from(negated)..];
        let mut ranges = Vec::new();
        while !rest.is_empty() {
            let first = take_char(&mut rest)?;
            let last = match rest.strip_prefix('-') {
                Some(tail) => {
                    rest = tail;
                    take_char(&mut rest)?
                }
                None => first,
            };
            ranges.push(first..=last);
        }
        let set = if negated { Self::new(ranges).complement() } else { Self::new(ranges) };
        (set.len() > 1 && set.to_string() == text).then_some(set)
    }
}

fn take_char(text: &mut &str) -> Option<char> {
    if let Some(escape) = text.strip_prefix("\\x{") {
        let (digits, rest) = escape.split_once('}')?;
        *text = rest;
        return char::from_u32(u32::from_str_radix(digits, 16).ok()?);
    }
    let mut chars = text.chars();
    let c = chars.next()?;
    *text = chars.as_str();
    Some(c)
}

fn write_char(f: &mut fmt::Formatter<'_>, c: char) -> fmt::Result {
    if c.is_ascii_alphanumeric() || "_.@+*/=!?".contains(c) {
        f.write_char(c)
    } else {
        write!(f, "\\x{{{:X}}}", u32::from(c))
    }
}

impl fmt::Display for CharSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let complement = self.complement();
        let negated = !complement.is_empty() && (self.is_empty() || self.contains(char::MAX));
        f.write_str(if negated { "[^" } else { "[" })?;
        for &(first, last) in if negated { &complement.ranges } else { &self.ranges } {
            write_char(f, first)?;
            if first != last {
                if after(first) != Some(last) {
                    f.write_char('-')?;
                }
                write_char(f, last)?;
            }
        }
        f.write_char(']')
    }
}

impl From<char> for CharSet {
    fn from(c: char) -> Self {
        Self { ranges: vec![(c, c)] }
    }
}

impl FromIterator<char> for CharSet {
    fn from_iter<I: IntoIterator<Item = char>>(chars: I) -> Self {
        Self::new(chars.into_iter().map(|c| c..=c))
    }
}
