//! Finding, among many stored sets, one that a given set contains.
//!
//! Each stored set is filed under its rarest member, so a search visits only the files of the
//! given set's members, and those are short. An entry carries a few more rare members, which turn
//! most entries away without a look at the stored set.

use crate::{Meter, Result, bits};

const PROBES: usize = 6;

/// What the owner of the stored sets says of one that passed the probes.
pub(super) enum Verdict {
    Contained,
    /// The given set lacks this member of it.
    Lacks(u32),
    Unwanted,
}

#[derive(Clone, Copy)]
struct Entry {
    id: u32,
    group: u32,
    probes: [u32; PROBES],
}

pub(super) struct SubsetIndex {
    files: Vec<Vec<Entry>>,
    /// The states whose files are not empty.
    filed: Vec<u32>,
    /// How often each state was in a sample of the searched sets.
    frequency: Vec<u32>,
    searches: usize,
    /// The id and group of the empty set, which has no member to be filed under.
    empty: Option<(u32, u32)>,
    common: Vec<u32>,
    visits: Vec<u32>,
}

impl SubsetIndex {
    /// For bit sets of `stride` words.
    pub fn new(stride: usize, meter: &mut Meter) -> Result<Self> {
        Ok(Self {
            files: meter.filled(32 * stride, Vec::new())?,
            filed: meter.filled(stride, 0)?,
            frequency: meter.filled(32 * stride, 0)?,
            searches: 0,
            empty: None,
            common: meter.filled(stride, 0)?,
            visits: meter.with_capacity(32 * stride)?,
        })
    }

    /// Forgets the stored sets, but not which states are rare.
    pub fn clear(&mut self) {
        bits::ones(&self.filed).for_each(|state| self.files[state as usize].clear());
        self.filed.fill(0);
        self.empty = None;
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
        let probes = std::array::from_fn(|index| members[(index + 1) % members.len()].1);
        bits::insert(&mut self.filed, rarest);
        meter.push(&mut self.files[rarest as usize], Entry { id, group, probes })
    }

    /// A stored set of `group` that `judge` finds contained in the bit set `set`.
    #[inline(always)]
    pub fn find(
        &mut self,
        set: &[u32],
        group: u32,
        mut judge: impl FnMut(u32) -> Verdict,
    ) -> Option<u32> {
        self.searches += 1;
        if self.searches.is_multiple_of(8) || self.searches < 1024 {
            for state in bits::ones(set) {
                self.frequency[state as usize] = self.frequency[state as usize].saturating_add(1);
            }
        }
        self.common
            .iter_mut()
            .zip(set.iter().zip(&self.filed))
            .for_each(|(common, (word, filed))| *common = word & filed);
        self.visits.clear();
        bits::append_ones(&self.common, &mut self.visits);
        for &state in &self.visits {
            for entry in self.files[state as usize].iter_mut().rev() {
                let holds = |all: bool, &state: &u32| all & bits::contains(set, state);
                let (first, rest) = entry.probes.split_at(2);
                if !first.iter().fold(entry.group == group, holds) || !rest.iter().fold(true, holds)
                {
                    continue;
                }
                match judge(entry.id) {
                    Verdict::Contained => return Some(entry.id),
                    Verdict::Lacks(state) => {
                        // Similar sets are searched for in a row, and will likely lack it too.
                        entry.probes.rotate_right(1);
                        entry.probes[0] = state;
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
