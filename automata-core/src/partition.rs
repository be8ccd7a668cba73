//! Partitions of the states of an automaton.

use std::sync::OnceLock;

use crate::ids::NONE;
use crate::{Meter, Result, StateId};

/// A division of states into blocks, numbered by their smallest members. So equal partitions are
/// numbered alike, whichever algorithm found them. A state may be left out.
///
/// ```
/// use automata_core::{Limits, Regex, classic};
///
/// let limits = Limits::new();
/// let subsets = Regex::parse_textbook("(a+b)*abb")?.to_nfa(&limits)?.determinize(&limits)?;
/// let groups = classic::equivalent_states(subsets.dfa(), &limits)?;
/// let blocks: Vec<Vec<usize>> = groups.blocks().map(|b| b.map(|s| s.index()).collect()).collect();
/// assert_eq!(blocks, [vec![0, 2], vec![1], vec![3], vec![4]]);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Partition {
    /// `NONE` for a state that is left out.
    pub(crate) block_of: Vec<u32>,
    /// The smallest member of each block.
    pub(crate) firsts: Vec<u32>,
    /// The next larger member of each state's block; built when members are first asked for.
    next: OnceLock<Vec<u32>>,
}

impl Partition {
    /// From a key below `keys` for each state, equal within a block, or `NONE`.
    pub(crate) fn from_keys(
        mut block_of: Vec<u32>,
        keys: usize,
        meter: &mut Meter,
    ) -> Result<Self> {
        let mut numbers = meter.filled(keys, NONE)?;
        let mut firsts = meter.with_capacity(keys.min(block_of.len()))?;
        for (state, key) in (0..).zip(&mut block_of).filter(|(_, key)| **key != NONE) {
            let number = &mut numbers[*key as usize];
            if *number == NONE {
                *number = firsts.len() as u32;
                firsts.push(state);
            }
            *key = *number;
        }
        meter.free(numbers);
        Ok(Self::numbered(block_of, firsts))
    }

    /// From blocks that are already numbered by their smallest members, `firsts`.
    pub(crate) fn numbered(block_of: Vec<u32>, firsts: Vec<u32>) -> Self {
        Self { block_of, firsts, next: OnceLock::new() }
    }

    /// The same with the members of `block` left out.
    pub(crate) fn without(mut self, block: u32) -> Self {
        for number in self.block_of.iter_mut().filter(|number| **number != NONE) {
            *number = if *number == block { NONE } else { *number - u32::from(*number > block) };
        }
        self.firsts.remove(block as usize);
        Self::numbered(self.block_of, self.firsts)
    }

    /// The same with its states renamed to `states`, which ascend and are below `count`.
    pub(crate) fn spread_over(
        mut self,
        states: impl Iterator<Item = u32>,
        count: usize,
        meter: &mut Meter,
    ) -> Result<Self> {
        let mut block_of = meter.filled(count, NONE)?;
        self.firsts.clear();
        for (state, &block) in states.zip(&self.block_of) {
            block_of[state as usize] = block;
            if block as usize == self.firsts.len() {
                self.firsts.push(state);
            }
        }
        Ok(Self::numbered(block_of, self.firsts))
    }

    /// The number of blocks.
    pub fn block_count(&self) -> usize {
        self.firsts.len()
    }

    /// The block of `state`, which is its state in the collapsed automaton; `None` if it is left out.
    pub fn block_of(&self, state: StateId) -> Option<StateId> {
        self.block_of
            .get(state.index())
            .filter(|&&block| block != NONE)
            .map(|&block| StateId(block))
    }

    /// The members of `block`, ascending.
    pub fn members(&self, block: StateId) -> impl Iterator<Item = StateId> + Clone + '_ {
        let next = self.next.get_or_init(|| {
            let (mut next, mut later) =
                (vec![NONE; self.block_of.len()], vec![NONE; self.firsts.len()]);
            for (state, &block) in
                self.block_of.iter().enumerate().rev().filter(|(_, block)| **block != NONE)
            {
                next[state] = std::mem::replace(&mut later[block as usize], state as u32);
            }
            next
        });
        let first = self.firsts.get(block.index()).copied();
        std::iter::successors(first, |&state| {
            Some(next[state as usize]).filter(|&next| next != NONE)
        })
        .map(StateId)
    }

    /// The members of each block, in order.
    pub fn blocks(
        &self,
    ) -> impl ExactSizeIterator<Item = impl Iterator<Item = StateId> + Clone> + '_ {
        (0..self.firsts.len() as u32).map(|block| self.members(StateId(block)))
    }
}

impl PartialEq for Partition {
    fn eq(&self, other: &Self) -> bool {
        self.block_of == other.block_of
    }
}

impl Eq for Partition {}
