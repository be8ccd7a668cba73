//! Finding, among many stored sets, one that a given set contains.
//!
//! Each stored set is filed under its rarest member, so a search visits only the files of the
//! given set's members, and those are short. An entry carries a few more rare members, which turn
//! most entries away without a look at the stored set.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::{Meter, Result, bits};

const PROBES: usize = 6;

/// What the owner of the stored sets says of one that passed the probes.
pub(super) enum Verdict {
    Contained,
    /// The given set lacks this member of it.
    Lacks(u32),
    Unwanted,
}

/// The search for a stored set of `group`, numbered from `since`, within the bit set `set`.
#[derive(Clone, Copy)]
pub(super) struct Query<'a> {
    pub set: &'a [u32],
    pub group: u32,
    pub since: u32,
}

struct Entry {
    id: u32,
    group: u32,
    /// Members of the set. Searches on any thread may change which.
    probes: [AtomicU32; PROBES],
}

pub(super) struct SubsetIndex {
    /// For each state, the sets that are filed under it, by ascending number.
    files: Vec<Vec<Entry>>,
    /// The states whose files are not empty.
    filed: Vec<u32>,
    /// How often each state was in a sample of the searched sets.
    frequency: Vec<u32>,
    observed: usize,
    /// The id and group of the empty set, which has no member to be filed under.
    empty: Option<(u32, u32)>,
}

impl SubsetIndex {
    /// For bit sets of `stride` words.
    pub fn new(stride: usize, meter: &mut Meter) -> Result<Self> {
        let mut files = meter.with_capacity(32 * stride)?;
        files.resize_with(32 * stride, Vec::new);
        Ok(Self {
            files,
            filed: meter.filled(stride, 0)?,
            frequency: meter.filled(32 * stride, 0)?,
            observed: 0,
            empty: None,
        })
    }

    /// Learns from the bit set `set`, which is like those that are searched, which states are rare.
    #[inline(always)]
    pub fn observe(&mut self, set: &[u32]) {
        self.observed += 1;
        if self.observed.is_multiple_of(4) || self.observed < 1024 {
            for state in bits::ones(set) {
                self.frequency[state as usize] = self.frequency[state as usize].saturating_add(1);
            }
        }
    }

    /// Moves each stored set to the group that `groups` has for its number.
    pub fn regroup(&mut self, groups: &[u32]) {
        for entry in self.files.iter_mut().flatten() {
            entry.group = groups[entry.id as usize];
        }
        self.empty = self.empty.map(|(id, _)| (id, groups[id as usize]));
    }

    pub fn insert(
        &mut self,
        id: u32,
        group: u32,
        members: impl Iterator<Item = u32>,
        meter: &mut Meter,
    ) -> Result<()> {
        let mut members: Vec<(u32, u32)> =
            members.map(|state| (self.frequency[state as usize], state)).collect();
        if members.len() > PROBES + 1 {
            members.select_nth_unstable(PROBES + 1);
            members.truncate(PROBES + 1);
        }
        members.sort_unstable();
        let Some(&(_, rarest)) = members.first() else {
            self.empty = Some((id, group));
            return Ok(());
        };
        let probes = std::array::from_fn(|index| members[(index + 1) % members.len()].1.into());
        bits::insert(&mut self.filed, rarest);
        let file = &mut self.files[rarest as usize];
        meter.reserve(file, 1)?;
        let place = file.iter().rposition(|entry| entry.id < id).map_or(0, |before| before + 1);
        file.insert(place, Entry { id, group, probes });
        Ok(())
    }

    /// Gives back all that was charged for it.
    pub fn free(mut self, meter: &mut Meter) {
        for file in self.files.drain(..) {
            meter.free(file);
        }
        meter.free(self.files);
        meter.free(self.filed);
        meter.free(self.frequency);
    }

    /// A stored set that fits `query`, and that `judge` finds contained. `states` is scratch space.
    #[inline(always)]
    pub fn find(
        &self,
        Query { set, group, since }: Query,
        states: &mut Vec<u32>,
        mut judge: impl FnMut(u32) -> Verdict,
    ) -> Option<u32> {
        states.clear();
        bits::append_common(set, &self.filed, states);
        for &state in &*states {
            let file = &self.files[state as usize];
            crate::machine::prefetch(file, file.len().wrapping_sub(1));
        }
        for &state in &*states {
            let entries = self.files[state as usize].iter().rev();
            for entry in entries.take_while(|entry| entry.id >= since) {
                // Whether one probe is in the set cannot be predicted, but three seldom all are.
                let holds = |all: u32, state: &AtomicU32| {
                    let state = state.load(Relaxed);
                    all & set[state as usize / 32] >> (state % 32)
                };
                let (first, rest) = entry.probes.split_at(3);
                if first.iter().fold(u32::from(entry.group == group), holds) == 0
                    || rest.iter().fold(1, holds) == 0
                {
                    continue;
                }
                match judge(entry.id) {
                    Verdict::Contained => return Some(entry.id),
                    // Similar sets are searched for in a row, and will likely lack it too.
                    Verdict::Lacks(state) => {
                        let mut carried = state;
                        for probe in &entry.probes {
                            let old = probe.load(Relaxed);
                            probe.store(std::mem::replace(&mut carried, old), Relaxed);
                        }
                    }
                    Verdict::Unwanted => {}
                }
            }
        }
        self.empty
            .filter(|&(id, own)| own == group && matches!(judge(id), Verdict::Contained))
            .map(|(id, _)| id)
    }
}
