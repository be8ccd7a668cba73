//! The names of states or of symbols, numbered as they are met.
//!
//! All names share one string, so a lookup allocates nothing. Names that are one prefix and a
//! number, like `17` or `q17`, are found through a table indexed by the number, and others by hash.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::BuildHasher;
use std::ops::Range;

use automata_core::{Limits, Meter, Phase, StateId};
use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::{Word, digits};
use crate::excerpt::quoted;
use crate::names::NameSource;
use crate::{Error, Name, Names, Result};

pub(super) const ABSENT: u32 = u32::MAX;
/// A name's end in the text and its slot in the hash table, with room for both to double.
const BYTES_PER_NAME: usize = 32;

const RECENT: usize = 1024;

/// A prefix as the low bytes of a word. One of eight bytes or more matches no word.
#[derive(Clone, Copy)]
struct Packed {
    bits: u64,
    mask: u64,
    length: usize,
}

impl Packed {
    fn new(prefix: &str) -> Self {
        let length = prefix.len();
        if length >= 8 {
            return Self { bits: 1, mask: 0, length: 0 };
        }
        let mask = (1 << (8 * length)) - 1;
        Self { bits: digits::load(prefix.as_bytes(), 0) & mask, mask, length }
    }
}

/// Strings that lie end to end.
#[derive(Debug, Default)]
pub(crate) struct Strings {
    text: String,
    ends: Vec<usize>,
}

impl Strings {
    pub fn push(&mut self, string: &str) {
        self.text.push_str(string);
        self.ends.push(self.text.len());
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[index]]
    }
}

impl NameSource for Strings {
    fn name(&self, state: StateId) -> Name<'_> {
        match state.index() {
            index if index < self.ends.len() => Name::Text(self.get(index).into()),
            index => Name::Number(index as u64),
        }
    }
}

/// Distinct names, numbered from 0.
pub(crate) struct Roster {
    /// "state" or "symbol", for messages.
    kind: &'static str,
    names: Strings,
    /// The prefix of the names in `by_number`: that of the first name that ends in a number.
    prefix: Option<Box<str>>,
    packed_prefix: Packed,
    by_number: Vec<u32>,
    /// Larger numbers go by hash, so that a short input cannot ask for a large table.
    number_bound: usize,
    by_hash: HashTable<u32>,
    /// The keys of words that were found lately, with their numbers.
    recent: Box<[(u64, u32); RECENT]>,
    hasher: RandomState,
    meter: Meter,
}

impl Roster {
    /// An empty roster of the `kind` "state" or "symbol", for an input of `length` bytes.
    pub fn new(kind: &'static str, length: usize, limits: &Limits) -> Self {
        Self {
            kind,
            names: Strings::default(),
            prefix: None,
            packed_prefix: Packed::new(""),
            by_number: Vec::new(),
            number_bound: 1024 + length / 4,
            by_hash: HashTable::new(),
            recent: Box::new([(0, ABSENT); RECENT]),
            hasher: RandomState::default(),
            meter: limits.meter(Phase::Reading),
        }
    }

    pub fn len(&self) -> usize {
        self.names.ends.len()
    }

    pub fn name(&self, id: u32) -> &str {
        self.names.get(id as usize)
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.names.get(index))
    }

    /// The number of `name`, if it has one.
    #[inline]
    pub fn find(&self, name: &str) -> Option<u32> {
        match self.number_in(name) {
            Some(number) => self.by_number.get(number).copied().filter(|&id| id != ABSENT),
            None => {
                self.by_hash.find(self.hasher.hash_one(name), |&id| self.name(id) == name).copied()
            }
        }
    }

    /// The number of `word`, for a roster of a few names that come again and again, like symbols.
    #[inline(always)]
    pub fn find_frequent(&mut self, word: Word<'_>) -> Option<u32> {
        let Some(key) = word.key() else { return self.find_slowly(word.bytes) };
        let slot = (key ^ key >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - RECENT.ilog2());
        if self.recent[slot as usize].0 != key {
            self.recent[slot as usize] = (key, self.find_slowly(word.bytes)?);
        }
        Some(self.recent[slot as usize].1)
    }

    /// The number of `word`, which is added if it is new and `admits` allows it.
    #[inline(always)]
    pub fn intern_word(
        &mut self,
        word: Word<'_>,
        admits: impl Fn(&str) -> bool,
    ) -> Result<Option<u32>> {
        match self.find_numbered(word) {
            ABSENT => self.intern_slowly(word.bytes, admits),
            id => Ok(Some(id)),
        }
    }

    /// Finds a short name in `by_number`, with no loop over its digits and no branch on whether
    /// it is there. It gives [`ABSENT`] for any other.
    #[inline(always)]
    pub(super) fn find_numbered(&self, word: Word<'_>) -> u32 {
        let Packed { bits, mask, length } = self.packed_prefix;
        let chunk = word.chunk.wrapping_shr(8 * length as u32);
        let count = digits::digit_count(chunk);
        let is_canonical = count > 0 && (chunk as u8 != b'0' || count == 1);
        if word.chunk & mask != bits || length + count != word.bytes.len() || !is_canonical {
            return ABSENT;
        }
        self.by_number.get(digits::value(chunk, count) as usize).copied().unwrap_or(ABSENT)
    }

    #[inline(never)]
    fn find_slowly(&self, name: &[u8]) -> Option<u32> {
        self.find(str::from_utf8(name).ok()?)
    }

    #[inline(never)]
    fn intern_slowly(&mut self, name: &[u8], admits: impl Fn(&str) -> bool) -> Result<Option<u32>> {
        let Ok(name) = str::from_utf8(name) else { return Ok(None) };
        match self.find(name) {
            None if admits(name) => self.add(name).map(Some),
            found => Ok(found),
        }
    }

    /// The number of `name`, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, name: &str) -> Result<u32> {
        self.find(name).map_or_else(|| self.add(name), Ok)
    }

    /// Adds `name`, which stands at `span` and must be new.
    pub fn declare(&mut self, name: &str, span: Range<usize>) -> Result<u32> {
        if self.find(name).is_some() {
            let message = format!("the {} {} is declared twice", self.kind, quoted(name));
            return Err(Error::at(span, message));
        }
        self.add(name)
    }

    /// The number of `name`, which stands at `span` and must have been declared.
    #[inline]
    pub fn declared(&self, name: &str, span: Range<usize>) -> Result<u32> {
        self.find(name).ok_or_else(|| self.undeclared(name).with_span(span))
    }

    /// The error for a name that is not here, with the nearest that is.
    #[cold]
    pub fn undeclared(&self, name: &str) -> Error {
        /// Edit distances take quadratic time, so hints are sought only among modest inputs.
        const LONGEST: usize = 64;
        const MOST: usize = 100_000;
        let kind = self.kind;
        let error = Error::new(format!("the {kind} {} is not declared", quoted(name)));
        let others = self.iter().take(MOST).filter(|other| other.len().max(name.len()) <= LONGEST);
        if let Some(other) =
            others.clone().find(|other| other.to_lowercase() == name.to_lowercase())
        {
            let other = quoted(other);
            return error.with_help(format!("did you mean {other}? Names are case-sensitive"));
        }
        let length = name.chars().count();
        let distances = others.map(|other| (strsim::osa_distance(name, other), other));
        match distances.min_by_key(|&(distance, _)| distance) {
            Some((distance, other)) if distance < length && distance <= length.div_ceil(3) => {
                error.with_help(format!("did you mean {}?", quoted(other)))
            }
            _ => error.with_help(format!("add it to the {kind}s, or use one of them")),
        }
    }

    /// The numbers of the names, in the [`natural_order`] of the names.
    pub fn in_natural_order(&self) -> Vec<u32> {
        if self.by_hash.is_empty() {
            return self.by_number.iter().copied().filter(|&id| id != ABSENT).collect();
        }
        let mut order: Vec<u32> = (0..self.len() as u32).collect();
        order.sort_unstable_by(|&a, &b| natural_order(self.name(a), self.name(b)));
        order
    }

    /// The names of states, of which the nth is the one that has the number `order[n]` here.
    pub(super) fn names_in(&self, order: &[u32], unescape: fn(&str) -> Cow<'_, str>) -> Names {
        if self.prefix.as_deref() == Some("") && self.by_number.get(..order.len()) == Some(order) {
            return Names::default();
        }
        let mut names = Strings::default();
        order.iter().for_each(|&id| names.push(&unescape(self.name(id))));
        Names::new(names)
    }

    /// The index of `name` in `by_number`, if it belongs there.
    #[inline]
    fn number_in(&self, name: &str) -> Option<usize> {
        let prefix = self.prefix.as_deref()?;
        let (start, digits) = name.as_bytes().split_at_checked(prefix.len())?;
        // A prefix is too short to be worth a call to `memcmp`.
        let has_prefix = prefix.bytes().zip(start).all(|(a, &b)| a == b);
        if !has_prefix || !matches!(digits, [b'0'] | [b'1'..=b'9', ..]) || digits.len() > 9 {
            return None;
        }
        let number = digits.iter().try_fold(0, |number, digit| {
            digit.is_ascii_digit().then(|| number * 10 + usize::from(digit - b'0'))
        });
        number.filter(|&number| number < self.number_bound)
    }

    fn add(&mut self, name: &str) -> Result<u32> {
        self.meter.charge(2 * name.len() + BYTES_PER_NAME)?;
        self.meter.tick(16)?;
        let id = u32::try_from(self.len()).ok().filter(|&id| id != ABSENT);
        let id = id.ok_or_else(|| Error::new(format!("there are too many {}s", self.kind)))?;
        self.names.push(name);
        if self.prefix.is_none() && name.ends_with(|c: char| c.is_ascii_digit()) {
            let prefix = name.trim_end_matches(|c: char| c.is_ascii_digit());
            self.packed_prefix = Packed::new(prefix);
            self.prefix = Some(prefix.into());
        }
        if let Some(number) = self.number_in(name) {
            if let Some(beyond) = number.checked_sub(self.by_number.len()) {
                self.meter.reserve(&mut self.by_number, beyond + 1)?;
                self.by_number.resize(number + 1, ABSENT);
            }
            self.by_number[number] = id;
        } else {
            let hash = |&id: &u32| self.hasher.hash_one(self.names.get(id as usize));
            self.by_hash.insert_unique(hash(&id), id, hash);
        }
        Ok(id)
    }
}

/// The order of text in which runs of digits count as numbers: `q2` comes before `q10`.
pub(crate) fn natural_order(a: &str, b: &str) -> Ordering {
    /// Each run of digits is ranked as the digit 0, then by its value; any other byte as itself.
    fn pieces(text: &str) -> impl Iterator<Item = (u8, usize, &[u8])> {
        text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(|run| {
            let digits = &run[run.iter().take_while(|&&byte| byte == b'0').count()..];
            (if run[0].is_ascii_digit() { b'0' } else { run[0] }, digits.len(), digits)
        })
    }
    pieces(a).cmp(pieces(b)).then_with(|| a.cmp(b))
}
