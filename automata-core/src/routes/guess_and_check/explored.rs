//! The explored subsets, by class, and the test whether they make another subset needless.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::indexes::Indexes;
use super::successor::{Successor, TargetTable};
use crate::interner::mix;
use crate::routes::subsumption::{Query, Verdict};
use crate::{Meter, Result, bits};

/// Marks a remembered search that found nothing among the subsets below its number.
const FAILED: u32 = 1 << 31;

pub(super) struct Explored {
    members: Vec<u32>,
    /// Where each subset ends in `members`, after a leading 0.
    ends: Vec<usize>,
    /// The class that each subset is filed under.
    classes: Vec<u32>,
    /// Whether each subset contained no earlier one of its class. Only those are in the indexes.
    are_minimal: Vec<bool>,
    indexes: Indexes,
    /// The number of subsets at which the indexes are next made anew.
    next_refiling: usize,
    /// For each class, a bit set of what its subsets hold or simulate.
    unions: Vec<u32>,
    /// Recent searches, by a hash of subset and class: half of the hash, and what was found. About
    /// half of all searches are repeats. An entry is only a hint.
    searches: Vec<AtomicU64>,
    stride: usize,
}

impl Explored {
    /// For bit sets of `stride` words.
    pub fn new(stride: usize, meter: &mut Meter) -> Result<Self> {
        let (members, classes, unions) = Default::default();
        Ok(Self {
            members,
            ends: vec![0],
            classes,
            are_minimal: Vec::new(),
            indexes: Indexes::new(std::iter::empty(), stride, meter)?,
            next_refiling: 0,
            unions,
            searches: vec![AtomicU64::new(0)],
            stride,
        })
    }

    pub fn len(&self) -> usize {
        self.classes.len()
    }

    #[inline(always)]
    pub fn get(&self, id: u32) -> &[u32] {
        &self.members[self.ends[id as usize]..self.ends[id as usize + 1]]
    }

    pub fn class_of(&self, id: u32) -> u32 {
        self.classes[id as usize]
    }

    /// Whether `subset` lies within the union of `class`.
    #[inline(always)]
    pub fn surround(&self, subset: &Successor, class: u32) -> bool {
        let union = self.unions.get(class as usize * self.stride..).filter(|rest| !rest.is_empty());
        union.is_some_and(|union| {
            subset.members().iter().fold(true, |all, &state| all & bits::contains(union, state))
        })
    }

    /// The entry for searches for `subset` in `class`, and the half of the hash that it must have.
    #[inline(always)]
    fn memory_of(&self, subset: &Successor, class: u32) -> (&AtomicU64, u64) {
        let hash = mix(mix(subset.hash() ^ u64::from(class)));
        (&self.searches[hash as usize & (self.searches.len() - 1)], hash >> 32 << 32 | 1 << 63)
    }

    /// The first member of the subset `id` that `subset` neither holds nor simulates.
    #[inline(always)]
    pub fn first_outside(&self, id: u32, subset: &Successor) -> Option<u32> {
        self.get(id).iter().copied().find(|&state| !bits::contains(subset.closure(), state))
    }

    /// A subset of `class` within `subset`, among those numbered from `since`.
    #[inline(always)]
    pub fn find_within(
        &self,
        subset: &Successor,
        class: u32,
        mut since: u32,
        scratch: &mut Vec<u32>,
    ) -> Option<u32> {
        let (memory, tag) = self.memory_of(subset, class);
        match u32::try_from(memory.load(Relaxed) ^ tag) {
            Ok(searched @ FAILED..) => since = since.max(searched - FAILED),
            Ok(id) if self.class_of(id) == class && self.first_outside(id, subset).is_none() => {
                return Some(id);
            }
            _ => {}
        }
        if since as usize >= self.len() {
            return None;
        }
        let found = self.indexes.of(class).find(
            Query { set: subset.closure(), group: class, since },
            scratch,
            #[inline(always)]
            |id| self.first_outside(id, subset).map_or(Verdict::Contained, Verdict::Lacks),
        );
        memory.store(tag | u64::from(found.unwrap_or(FAILED | self.len() as u32)), Relaxed);
        found
    }

    /// Adds the subset of these `members` to `class`, and gives its number.
    pub fn add(
        &mut self,
        members: &[u32],
        closure: &[u32],
        class: u32,
        is_minimal: bool,
        meter: &mut Meter,
    ) -> Result<u32> {
        let id = self.len() as u32;
        meter.admit_states(self.len() + 1)?;
        meter.reserve(&mut self.members, members.len())?;
        self.members.extend_from_slice(members);
        meter.push(&mut self.ends, self.members.len())?;
        meter.push(&mut self.classes, class)?;
        let missing = ((class as usize + 1) * self.stride).saturating_sub(self.unions.len());
        meter.reserve(&mut self.unions, missing)?;
        self.unions.resize(self.unions.len() + missing, 0);
        bits::unite(&mut self.unions[class as usize * self.stride..][..self.stride], closure);
        if self.searches.len() < 8 * self.len() {
            let length = 4 * self.searches.len();
            meter.free(std::mem::take(&mut self.searches));
            self.searches = meter.with_capacity(length)?;
            self.searches.resize_with(length, AtomicU64::default);
        }
        meter.push(&mut self.are_minimal, is_minimal)?;
        self.indexes.of_mut(class).observe(closure);
        self.file(id, meter)?;
        Ok(id)
    }

    /// Enters the subset `id` in the index of its class, if it is minimal.
    fn file(&mut self, id: u32, meter: &mut Meter) -> Result<()> {
        let (at, class) = (id as usize, self.class_of(id));
        if !self.are_minimal[at] {
            return Ok(());
        }
        let members = &self.members[self.ends[at]..self.ends[at + 1]];
        meter.tick(4 * members.len())?;
        self.indexes.of_mut(class).insert(id, class, members.iter().copied(), meter)
    }

    /// Whenever the subsets have doubled, gives the large classes indexes of their own.
    pub fn refile_if_due(&mut self, table: &TargetTable, meter: &mut Meter) -> Result<()> {
        /// The subsets of a class from which its index learns which states are rare.
        const SAMPLES: usize = 256;
        if self.len() < self.next_refiling {
            return Ok(());
        }
        self.next_refiling = 2 * self.len();
        let mut counts = vec![0; self.unions.len() / self.stride];
        for &class in &self.classes {
            counts[class as usize] += 1;
        }
        let large = meter.limits().tuning.class_index * (self.stride + 32);
        if counts.iter().all(|&count| count < large) {
            return Ok(());
        }
        self.indexes.free(meter);
        self.indexes =
            Indexes::new(counts.iter().map(|&count| count >= large), self.stride, meter)?;
        let (mut scratch, all) = (Vec::new(), self.len());
        for (id, &class) in self.classes.iter().enumerate() {
            let among = if self.indexes.place(class) == 0 { all } else { counts[class as usize] };
            if (mix(id as u64) >> 32) as usize % among < SAMPLES {
                let mut set = bits::from_members(self.stride, self.get(id as u32).iter().copied());
                table.saturate(&mut set, &mut scratch);
                meter.tick(self.stride + 8 * scratch.len())?;
                self.indexes.of_mut(class).observe(&set);
            }
        }
        (0..all as u32).try_for_each(|id| self.file(id, meter))
    }

    /// Files each subset under its new class, of `count`. Tells for each class whether a subset
    /// that it made needless may now be needed: if it has newcomers, or its union has shrunk.
    pub fn reclassify(
        &mut self,
        classes: Vec<u32>,
        count: usize,
        table: &TargetTable,
        meter: &mut Meter,
    ) -> Result<Vec<bool>> {
        let (stride, mut is_doubtful) = (self.stride, vec![false; count]);
        let mut has_lost = vec![false; count];
        for (&old, &new) in self.classes.iter().zip(&classes).filter(|(old, new)| old != new) {
            (has_lost[old as usize], is_doubtful[new as usize]) = (true, true);
        }
        let former = std::mem::replace(&mut self.classes, classes);
        self.indexes.regroup(&self.classes);
        // The entry that a subset leaves behind is of a group that its index is not asked for.
        for (id, &class) in (0..).zip(&former) {
            if self.indexes.place(class) != self.indexes.place(self.class_of(id)) {
                self.file(id, meter)?;
            }
        }
        meter.free(former);
        // A class may have gained a subset that an earlier search could not find.
        self.searches.fill_with(AtomicU64::default);

        let changed: Vec<usize> = (0..count).filter(|&c| has_lost[c] || is_doubtful[c]).collect();
        let mut unions = meter.filled(changed.len() * stride, 0)?;
        for (id, &class) in (0..).zip(&self.classes) {
            if let Ok(index) = changed.binary_search(&(class as usize)) {
                meter.tick(self.get(id).len())?;
                for &state in self.get(id) {
                    bits::insert(&mut unions[index * stride..], state);
                }
            }
        }
        let (missing, mut scratch) = (count * stride - self.unions.len(), Vec::new());
        meter.reserve(&mut self.unions, missing)?;
        self.unions.resize(count * stride, 0);
        for (&class, new) in changed.iter().zip(unions.chunks_exact_mut(stride)) {
            table.saturate(new, &mut scratch);
            meter.tick(stride + 8 * scratch.len())?;
            let old = &mut self.unions[class * stride..][..stride];
            is_doubtful[class] |= old != new;
            old.copy_from_slice(new);
        }
        meter.free(unions);
        Ok(is_doubtful)
    }
}
