//! Sets of states, packed in `u32` words.

use std::fmt;

use bitvec::order::Lsb0;
use bitvec::vec::BitVec;

use crate::{StateId, bits};

/// How the subset construction stores a set of states as words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub(crate) enum Encoding {
    /// The states, ascending.
    List,
    /// The states plus one, ascending, two to a word; an odd number has a 0 in front.
    Packed,
    Bits,
}

/// A set of states: state `i` is bit `i % 32` of word `i / 32`. It grows as states are inserted.
///
/// ```
/// use automata_core::{StateId, StateSet};
///
/// let set: StateSet = [0, 12, 33].into_iter().map(StateId::new).collect();
/// assert_eq!(set.words(), [0x1001, 0b10]);
/// assert!(set.contains(StateId::new(12)));
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct StateSet {
    /// Whole words, of which the last is never zero, so that equal sets are equal vectors.
    bits: BitVec<u32, Lsb0>,
}

impl StateSet {
    /// The empty set.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn from_words(mut words: Vec<u32>) -> Self {
        words.truncate(words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
        Self { bits: BitVec::from_vec(words) }
    }

    /// The packed words, up to the last that is not zero.
    #[inline]
    pub fn words(&self) -> &[u32] {
        self.bits.as_raw_slice()
    }

    /// Adds `state`, and tells whether it was new.
    #[inline]
    pub fn insert(&mut self, state: StateId) -> bool {
        if state.index() >= self.bits.len() {
            self.bits.resize((state.index() / 32 + 1) * 32, false);
        }
        bits::insert(self.bits.as_raw_mut_slice(), state.0)
    }

    /// Whether `state` is a member.
    #[inline]
    pub fn contains(&self, state: StateId) -> bool {
        self.words().get(state.index() / 32).is_some_and(|word| word >> (state.0 % 32) & 1 != 0)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        bits::count(self.words())
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.bits.is_empty()
    }

    /// The members, ascending.
    pub fn iter(&self) -> impl Iterator<Item = StateId> + Clone + '_ {
        self.into_iter()
    }
}

/// The members of a [`StateSet`], ascending.
#[derive(Clone)]
pub struct States<'a>(bits::Ones<'a>);

impl Iterator for States<'_> {
    type Item = StateId;

    #[inline]
    fn next(&mut self) -> Option<StateId> {
        self.0.next().map(StateId)
    }
}

impl fmt::Debug for States<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<'a> IntoIterator for &'a StateSet {
    type Item = StateId;
    type IntoIter = States<'a>;

    fn into_iter(self) -> States<'a> {
        States(bits::ones(self.words()))
    }
}

impl Extend<StateId> for StateSet {
    fn extend<I: IntoIterator<Item = StateId>>(&mut self, states: I) {
        for state in states {
            self.insert(state);
        }
    }
}

impl FromIterator<StateId> for StateSet {
    fn from_iter<I: IntoIterator<Item = StateId>>(states: I) -> Self {
        let mut set = Self::new();
        set.extend(states);
        set
    }
}

impl fmt::Debug for StateSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter().map(StateId::index)).finish()
    }
}
