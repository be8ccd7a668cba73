//! One row of a relation on states: a list where that is shorter, otherwise a bit set.

use crate::{Meter, Result, bits};

#[derive(Clone)]
pub(super) enum Members {
    /// Ascending.
    List(Vec<u32>),
    Bits(Vec<u32>),
}

impl Members {
    /// The shorter form of `set`, which has `count` members.
    #[inline(always)]
    pub fn of(set: &[u32], count: usize, meter: &mut Meter) -> Result<Self> {
        if Self::suits_list(count, set.len()) {
            let mut list = meter.with_capacity(count)?;
            bits::append_ones(set, &mut list);
            return Ok(Self::List(list));
        }
        let mut words = meter.with_capacity(set.len())?;
        words.extend_from_slice(set);
        Ok(Self::Bits(words))
    }

    /// A member of a list takes about as long to handle as a vector of words.
    pub fn suits_list(count: usize, stride: usize) -> bool {
        count <= stride / 4 + 1
    }

    #[inline(always)]
    pub fn contains(&self, state: u32) -> bool {
        match self {
            Self::List(list) => list.binary_search(&state).is_ok(),
            Self::Bits(set) => bits::contains(set, state),
        }
    }

    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = u32> + '_ {
        let (list, set) = match self {
            Self::List(list) => (&list[..], &[][..]),
            Self::Bits(set) => (&[][..], &set[..]),
        };
        list.iter().copied().chain(bits::ones(set))
    }

    pub fn free(self, meter: &mut Meter) {
        let (Self::List(words) | Self::Bits(words)) = self;
        meter.free(words);
    }
}
