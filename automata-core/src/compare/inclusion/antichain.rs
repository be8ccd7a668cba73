//! The pairs `(p, S)` that a search has kept, and whether one of them subsumes a new pair.
//!
//! `(p, S)` subsumes `(p', S')` if `p` covers `p'` and `S'` covers `S`. Pairs are listed by the
//! shape of `p`, each with a signature of `S` that rules most of them out at a glance. A list that
//! is full goes on in buckets, by one member of `S`: only the buckets of its own members can hold a
//! subset of a set. Missing a subsuming pair costs time, and never changes the answer.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Result;
use crate::compare::views::{Deterministic, View, Work};
use crate::ids::NONE;

/// An entry of a hash table, with room for the moment when the table grows.
const BYTES_PER_BUCKET: usize = 64;
/// A charge is atomic, so it waits for the cache misses before it.
const PAIRS_PER_CHARGE: usize = 64;
/// The most pairs that are compared one by one where the right side has no sets, as for a regex
/// or a DFA. Few pairs subsume another there.
const SHORT_LIST: usize = 16;

#[derive(Clone, Copy, Default)]
struct Pair {
    signature: u64,
    left: u32,
    right: u32,
}

/// A part of [`Antichain::pairs`], which has room up to the next power of two, and at least for 2.
type List = Range<usize>;

#[derive(Default)]
pub(super) struct Antichain {
    pairs: Vec<Pair>,
    lists: Vec<List>,
    /// Every pair that found its list full.
    overflow: FxHashSet<(u32, u32)>,
    /// By the shape of `p`, and a member of `S` or its shape.
    buckets: FxHashMap<(u32, u32), List>,
    /// How many pairs are in the buckets of each member.
    filed: Vec<u32>,
    keys: Vec<u32>,
    len: usize,
}

/// The two automata of a search.
pub(super) struct Sides<'a> {
    pub left: Box<dyn View + 'a>,
    pub right: Box<dyn Deterministic + 'a>,
}

impl Sides<'_> {
    #[inline]
    fn subsumes(&mut self, old: &Pair, new: &Pair) -> bool {
        old.signature & !new.signature == 0
            && (old.left == new.left || self.left.covers(old.left, new.left))
            && (old.right == new.right
                || old.right == NONE
                || (new.right != NONE && self.right.covers(new.right, old.right)))
    }
}

impl Antichain {
    /// Keeps the pair of `set` and each of `states`, or if it is subsumed drops that state.
    pub fn admit(
        &mut self,
        states: &mut Vec<u32>,
        set: u32,
        sides: &mut Sides<'_>,
        work: &mut Work,
    ) -> Result<()> {
        let signature = if set == NONE { 0 } else { sides.right.signature(set) };
        let room = work.meter.limits().tuning.antichain_list;
        let has_members = set != NONE && sides.right.members(set).is_some();
        let room = if has_members { room } else { room.min(SHORT_LIST) };
        let has_counters = sides.left.has_counters();
        let mut kept = 0;
        for index in 0..states.len() {
            let pair = Pair { signature, left: states[index], right: set };
            let shape = if has_counters { sides.left.shape(pair.left, work)? } else { pair.left };
            work.extend_to(&mut self.lists, shape, 0..0)?;
            let list = self.lists[shape as usize].clone();
            let subsumer =
                self.pairs[list.clone()].iter().position(|old| sides.subsumes(old, &pair));
            work.spend(8 + subsumer.unwrap_or(list.len()) * if signature == 0 { 8 } else { 2 })?;
            if subsumer.is_some() {
                continue;
            } else if list.len() < room {
                self.lists[shape as usize] = self.append(list, pair, work)?;
            } else if !self.admit_to_bucket(shape, pair, sides, work)? {
                continue;
            }
            states[kept] = pair.left;
            kept += 1;
        }
        states.truncate(kept);
        self.len += kept;
        work.meter.admit_states(self.len)
    }

    fn admit_to_bucket(
        &mut self,
        shape: u32,
        pair: Pair,
        sides: &mut Sides<'_>,
        work: &mut Work,
    ) -> Result<bool> {
        work.spend(32)?;
        if !self.overflow.insert((pair.left, pair.right)) {
            return Ok(false);
        } else if self.overflow.len() % PAIRS_PER_CHARGE == 1 {
            work.meter.charge(PAIRS_PER_CHARGE * BYTES_PER_BUCKET / 2)?;
        }
        let has_counters = sides.left.has_counters() || sides.right.has_counters();
        self.keys.clear();
        let filed = |member: u32| self.filed.get(member as usize).copied().unwrap_or(0);
        let key = match (pair.right != NONE).then(|| sides.right.members(pair.right)).flatten() {
            Some(members) => {
                work.spend(2 * members.len())?;
                self.keys.extend(members.iter().filter(|&&member| filed(member) > 0));
                let rarest =
                    members.iter().copied().min_by_key(|&member| filed(member)).unwrap_or(0);
                work.extend_to(&mut self.filed, rarest, 0)?;
                rarest
            }
            None if has_counters => {
                let key =
                    if pair.right == NONE { NONE } else { sides.right.shape(pair.right, work)? };
                self.keys.push(key);
                key
            }
            None => return Ok(true),
        };
        // Counters give long chains of pairs of which none subsumes another.
        let depth = if has_counters { SHORT_LIST } else { usize::MAX };
        for &key in &self.keys {
            let bucket = self.buckets.get(&(shape, key)).cloned().unwrap_or_default();
            work.spend(16 + 2 * bucket.len().min(depth))?;
            if self.pairs[bucket].iter().rev().take(depth).any(|old| sides.subsumes(old, &pair)) {
                return Ok(false);
            }
        }
        let bucket = self.buckets.get(&(shape, key)).cloned().unwrap_or_default();
        if bucket.is_empty() {
            work.meter.charge(BYTES_PER_BUCKET)?;
        }
        let bucket = self.append(bucket, pair, work)?;
        self.buckets.insert((shape, key), bucket);
        if let Some(count) = self.filed.get_mut(key as usize) {
            *count += 1;
        }
        Ok(true)
    }

    /// `list` with `pair` at its end. If it has no room, it moves to the end of the arena.
    #[inline]
    fn append(&mut self, mut list: List, pair: Pair, work: &mut Work) -> Result<List> {
        if list.is_empty() || (list.len() > 1 && list.len().is_power_of_two()) {
            let (start, room) = (self.pairs.len(), 2 * list.len().max(1));
            work.meter.reserve(&mut self.pairs, room)?;
            self.pairs.extend_from_within(list.clone());
            self.pairs.resize(start + room, Pair::default());
            list = start..start + list.len();
        }
        self.pairs[list.end] = pair;
        Ok(list.start..list.end + 1)
    }
}
