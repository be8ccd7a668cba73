//! The members of a class while it is read, and how each dialect ignores their case.

use std::ops::RangeInclusive;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::{CharSet, Meter, Result};

/// The surrogates that UTF-16 writes first and second for a character above U+FFFF.
pub(super) const HIGH_HALVES: RangeInclusive<u32> = 0xD800..=0xDBFF;
pub(super) const LOW_HALVES: RangeInclusive<u32> = 0xDC00..=0xDFFF;

/// The character of two halves.
pub(super) fn joined(high: u32, low: u32) -> u32 {
    0x1_0000 + ((high - HIGH_HALVES.start()) << 10) + (low - LOW_HALVES.start())
}

/// Which characters count as the same when case is ignored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Folding {
    Ascii,
    /// Unicode's simple case folding.
    Unicode,
    /// The same, with the Turkish `İ` and `ı` among the `i`s.
    Python,
    /// JavaScript's without the flag `u`: those with one upper case, which ASCII shares with no other.
    UpperCase,
}

#[derive(Default)]
pub(super) struct Members {
    /// Ranges of code points, in no order. Their case may be ignored.
    listed: Vec<(u32, u32)>,
    /// The characters of named classes, which ignoring case does not widen.
    named: CharSet,
    pub is_negated: bool,
}

impl Members {
    pub fn of_code(code: u32) -> Self {
        Self { listed: vec![(code, code)], ..Self::default() }
    }

    pub fn of_set(set: &CharSet) -> Self {
        Self { named: set.clone(), ..Self::default() }
    }

    /// The characters of `set`, as if each were written.
    pub fn listing(set: &CharSet) -> Self {
        let listed = set.ranges().map(|range| ((*range.start()).into(), (*range.end()).into()));
        Self { listed: listed.collect(), ..Self::default() }
    }

    pub fn add_range(&mut self, first: u32, last: u32, meter: &mut Meter) -> Result<()> {
        meter.tick(32)?;
        if self.listed.len() == self.listed.capacity() && self.listed.len() > 64 {
            // Merging before growing keeps repeated items from piling up.
            self.merge();
            self.listed.reserve(self.listed.len());
        }
        self.listed.push((first, last));
        Ok(())
    }

    fn merge(&mut self) {
        self.listed.sort_unstable();
        self.listed.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            kept.1 = if touches { kept.1.max(next.1) } else { kept.1 };
            touches
        });
    }

    pub fn add(&mut self, other: Self, meter: &mut Meter) -> Result<()> {
        meter.tick(32 * (self.named.ranges().len() + other.named.ranges().len()))?;
        self.named = CharSet::new(self.named.ranges().chain(other.named.ranges()));
        other.listed.into_iter().try_for_each(|(first, last)| self.add_range(first, last, meter))
    }

    /// Whether it has members, and none outside `codes`.
    pub fn is_within(&self, codes: &RangeInclusive<u32>) -> bool {
        let is_inside = |(first, last): &(u32, u32)| codes.contains(first) && codes.contains(last);
        let is_list = !self.is_negated && self.named.is_empty() && !self.listed.is_empty();
        is_list && self.listed.iter().all(is_inside)
    }

    /// Adds the characters of which it has both halves.
    pub fn add_joined_halves(&mut self, meter: &mut Meter) -> Result<()> {
        self.merge();
        let within = |halves: RangeInclusive<u32>| {
            let parts = self
                .listed
                .iter()
                .map(|&(first, last)| first.max(*halves.start())..=last.min(*halves.end()));
            parts.filter(|part| !part.is_empty()).collect::<Vec<_>>()
        };
        let (highs, lows) = (within(HIGH_HALVES), within(LOW_HALVES));
        for high in highs.into_iter().flatten() {
            for low in &lows {
                self.add_range(joined(high, *low.start()), joined(high, *low.end()), meter)?;
            }
        }
        Ok(())
    }

    /// Its characters. A surrogate is none, and is left out.
    pub fn into_set(self, folding: Option<Folding>, meter: &mut Meter) -> Result<CharSet> {
        let chars = |(first, last)| {
            char::from_u32(first).unwrap_or('\u{E000}')..=char::from_u32(last).unwrap_or('\u{D7FF}')
        };
        let mut set = CharSet::new(self.listed.into_iter().map(chars));
        if let Some(folding) = folding {
            // Case is folded a character at a time.
            meter.tick(16 * set.len())?;
            set = folding.apply(&set);
        }
        meter.tick(32 * (set.ranges().len() + self.named.ranges().len()))?;
        if !self.named.is_empty() {
            set = if set.is_empty() {
                self.named
            } else {
                CharSet::new(set.ranges().chain(self.named.ranges()))
            };
        }
        Ok(if self.is_negated { set.complement() } else { set })
    }
}

impl Folding {
    /// `set`, with the other cases of its characters.
    fn apply(self, set: &CharSet) -> CharSet {
        const TURKISH: [char; 4] = ['I', 'i', 'İ', 'ı'];
        let others: CharSet = match self {
            Self::Unicode => return folded(set),
            Self::Ascii => {
                let is_other = |c: &char| {
                    set.contains(c.to_ascii_lowercase()) || set.contains(c.to_ascii_uppercase())
                };
                ('A'..='Z').chain('a'..='z').filter(is_other).collect()
            }
            Self::Python => {
                let has_i = TURKISH.iter().any(|&c| set.contains(c));
                let turkish = TURKISH.into_iter().filter(|_| has_i).map(|c| c..=c);
                CharSet::new(folded(set).ranges().chain(turkish))
            }
            Self::UpperCase => {
                let is_other = |&c: &char| {
                    folded(&c.into()).iter().any(|d| set.contains(d) && upper(d) == upper(c))
                };
                folded(set).without(set).iter().filter(is_other).collect()
            }
        };
        CharSet::new(set.ranges().chain(others.ranges()))
    }
}

fn folded(set: &CharSet) -> CharSet {
    let ranges = set.ranges().map(|range| ClassUnicodeRange::new(*range.start(), *range.end()));
    let mut class = ClassUnicode::new(ranges);
    class.case_fold_simple();
    CharSet::new(class.iter().map(|range| range.start()..=range.end()))
}

/// What ECMAScript's `Canonicalize` makes of a character without the flag `u`.
fn upper(c: char) -> char {
    let mut upper = c.to_uppercase();
    match (upper.next(), upper.next()) {
        (Some(one), None) if c.len_utf16() == 1 && c.is_ascii() == one.is_ascii() => one,
        _ => c,
    }
}
