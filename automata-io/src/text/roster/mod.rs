//! The names of states or of symbols, numbered as they are met.
//!
//! All names share one string, so a lookup allocates nothing. Names that are one prefix and a
//! number, like `17` or `q17`, are found through a table indexed by the number, and others by hash.

mod words;

use std::hash::BuildHasher;

use automata_core::{Limits, Meter, Phase};
use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::{Strings, natural_order};
use crate::{Error, Result};
pub(crate) use words::Numbering;
use words::RECENT;

/// In the place of a number: there is no such name.
pub(crate) const ABSENT: u32 = u32::MAX;
/// A name's end in the text and its slot in the hash table, with room for both to double.
const BYTES_PER_NAME: usize = 32;

/// Distinct names, numbered from 0.
pub(crate) struct Roster {
    /// "state" or "symbol", for messages.
    pub kind: &'static str,
    names: Strings,
    /// The prefix of the names in `by_number`: that of the first name that ends in a number.
    prefix: Option<Box<str>>,
    numbering: Numbering,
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
            numbering: Numbering::NONE,
            by_number: Vec::new(),
            number_bound: 1024 + length / 4,
            by_hash: HashTable::new(),
            recent: Box::new([(0, ABSENT); RECENT]),
            hasher: RandomState::default(),
            meter: limits.meter(Phase::Reading),
        }
    }

    pub fn len(&self) -> usize {
        self.names.len()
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

    /// The number of `name`, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, name: &str) -> Result<u32> {
        self.find(name).map_or_else(|| self.add(name), Ok)
    }

    /// A new number for something that no name finds.
    pub fn add_nameless(&mut self) -> Result<u32> {
        self.push("")
    }

    /// The numbers of the names, in the [`natural_order`] of the names.
    pub fn in_natural_order(&self) -> Vec<u32> {
        let numbered = self.by_number.iter().filter(|&&id| id != ABSENT);
        let mut order: Vec<u32> = numbered.chain(&self.by_hash).copied().collect();
        if !self.by_hash.is_empty() {
            order.sort_unstable_by(|&a, &b| natural_order(self.name(a), self.name(b)));
        }
        order
    }

    /// Whether the names in this `order` are `0`, `1`, `2` and so on.
    pub fn counts_up(&self, order: &[u32]) -> bool {
        self.prefix.as_deref() == Some("") && self.by_number.get(..order.len()) == Some(order)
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

    fn push(&mut self, name: &str) -> Result<u32> {
        self.meter.charge(2 * name.len() + BYTES_PER_NAME)?;
        self.meter.tick(16)?;
        let id = u32::try_from(self.len()).ok().filter(|&id| id != ABSENT);
        let id = id.ok_or_else(|| Error::new(format!("there are too many {}s", self.kind)))?;
        self.names.push(name);
        Ok(id)
    }

    fn add(&mut self, name: &str) -> Result<u32> {
        if self.prefix.is_none() && name.ends_with(|c: char| c.is_ascii_digit()) {
            let prefix = name.trim_end_matches(|c: char| c.is_ascii_digit());
            self.numbering = Numbering::new(prefix);
            self.prefix = Some(prefix.into());
        }
        if let Some(number) = self.number_in(name) {
            return self.add_numbered(name, number);
        }
        let id = self.push(name)?;
        let hash = |&id: &u32| self.hasher.hash_one(self.names.get(id as usize));
        self.by_hash.insert_unique(hash(&id), id, hash);
        Ok(id)
    }

    /// Adds `name`, which is the prefix and `number`.
    fn add_numbered(&mut self, name: &str, number: usize) -> Result<u32> {
        if let Some(beyond) = number.checked_sub(self.by_number.len()) {
            self.meter.reserve(&mut self.by_number, beyond + 1)?;
            self.by_number.resize(number + 1, ABSENT);
        }
        self.by_number[number] = self.push(name)?;
        Ok(self.by_number[number])
    }
}
