//! Finding, among many stored sets, those that a given set contains.
//!
//! Each stored set is filed under its rarest member, so a search visits only the files of the
//! given set's members, and those are short. An entry carries a few more rare members, which turn
//! most entries away without a look at the stored set.

use crate::interner::Interner;
use crate::{Meter, Result, bits};

const PROBES: usize = 7;

#[derive(Clone, Copy)]
struct Entry {
    id: u32,
    probes: [u32; PROBES],
}

pub(super) struct SubsetIndex {
    files: Vec<Vec<Entry>>,
    /// The states whose files are not empty.
    filed: Vec<u32>,
    /// How often each state has been seen in a searched set.
    frequency: Vec<u32>,
    searches: usize,
    empty: Option<u32>,
    pub visits: usize,
    pub fulls: usize,
}

impl SubsetIndex {
    /// For sets of `stride` words.
    pub fn new(stride: usize, meter: &mut Meter) -> Result<Self> {
        Ok(Self {
            files: meter.filled(32 * stride, Vec::new())?,
            filed: meter.filled(stride, 0)?,
            frequency: meter.filled(32 * stride, 0)?,
            searches: 0,
            empty: None,
            visits: 0,
            fulls: 0,
        })
    }

    pub fn insert(&mut self, id: u32, set: &[u32], meter: &mut Meter) -> Result<()> {
        let mut members: Vec<(u32, u32)> =
            bits::ones(set).map(|state| (self.frequency[state as usize], state)).collect();
        if members.len() > PROBES + 1 {
            members.select_nth_unstable(PROBES + 1);
            members.truncate(PROBES + 1);
        }
        members.sort_unstable();
        let Some(&(_, rarest)) = members.first() else {
            self.empty = Some(id);
            return Ok(());
        };
        let probes = std::array::from_fn(|index| members[(index + 1) % members.len()].1);
        bits::insert(&mut self.filed, rarest);
        meter.push(&mut self.files[rarest as usize], Entry { id, probes })
    }

    /// A stored set that `set` contains and `wanted` accepts. `sets` holds them by id.
    #[inline(always)]
    pub fn find(
        &mut self,
        set: &[u32],
        sets: &Interner,
        mut wanted: impl FnMut(u32) -> bool,
    ) -> Option<u32> {
        self.searches += 1;
        if self.searches % 16 == 0 || self.searches < 1024 {
            for state in bits::ones(set) {
                self.frequency[state as usize] = self.frequency[state as usize].saturating_add(1);
            }
        }
        for (index, (&word, &filed)) in set.iter().zip(&self.filed).enumerate() {
            let mut pending = word & filed;
            while pending != 0 {
                let file = &mut self.files[32 * index + pending.trailing_zeros() as usize];
                pending &= pending - 1;
                self.visits += file.len();
                for entry in file.iter_mut().rev() {
                    if !entry
                        .probes
                        .iter()
                        .fold(true, |all, &state| all & bits::contains(set, state))
                        || !wanted(entry.id)
                    {
                        continue;
                    }
                    self.fulls += 1;
                    let Some(missing) = bits::first_outside(sets.get(entry.id), set) else {
                        return Some(entry.id);
                    };
                    // Similar sets are searched for in a row, and will likely lack it too.
                    entry.probes.rotate_right(1);
                    entry.probes[0] = missing;
                }
            }
        }
        self.empty.filter(|&id| wanted(id))
    }
}
