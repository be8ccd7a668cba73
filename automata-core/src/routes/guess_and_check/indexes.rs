//! The indexes that are searched for witnesses.
//!
//! An index files each subset under a rare member, but a state that is rare on the whole may be in
//! every subset of one class. So a class with many witnesses has an index of its own.

use crate::routes::subsumption::SubsetIndex;
use crate::{Meter, Result};

pub(super) struct Indexes {
    /// The first is for all classes that have none of their own.
    all: Vec<SubsetIndex>,
    /// For each class, as far as it goes, a place in `all`.
    places: Vec<u32>,
}

impl Indexes {
    /// Empty indexes for bit sets of `stride` words, with one for each class that `is_large`.
    pub fn new(
        is_large: impl Iterator<Item = bool>,
        stride: usize,
        meter: &mut Meter,
    ) -> Result<Self> {
        let (mut all, mut places) = (vec![SubsetIndex::new(stride, meter)?], Vec::new());
        for is_large in is_large {
            meter.push(&mut places, if is_large { all.len() as u32 } else { 0 })?;
            if is_large {
                all.push(SubsetIndex::new(stride, meter)?);
            }
        }
        Ok(Self { all, places })
    }

    /// A number that is the same for two classes if they share an index.
    #[inline(always)]
    pub fn place(&self, class: u32) -> usize {
        self.places.get(class as usize).map_or(0, |&place| place as usize)
    }

    #[inline(always)]
    pub fn of(&self, class: u32) -> &SubsetIndex {
        &self.all[self.place(class)]
    }

    pub fn of_mut(&mut self, class: u32) -> &mut SubsetIndex {
        let place = self.place(class);
        &mut self.all[place]
    }

    /// Moves each subset to the group that `classes` has for its number, within its index.
    pub fn regroup(&mut self, classes: &[u32]) {
        for index in &mut self.all {
            index.regroup(classes);
        }
    }

    /// Gives back all that was charged for them. They are of no use afterwards.
    pub fn free(&mut self, meter: &mut Meter) {
        for index in self.all.drain(..) {
            index.free(meter);
        }
        meter.free(std::mem::take(&mut self.places));
    }
}
