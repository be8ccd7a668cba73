//! The fingerprint of a state, from its finality and its targets' fingerprints.
//!
//! A dead state's is 0, and adds nothing to its source's, just like a missing edge. Bit 0 is the
//! state's finality, exactly.

use crate::interner::mix;
use crate::{Meter, Result};

pub(super) struct Fingerprinter {
    /// An odd factor for each column.
    pub weights: Vec<u64>,
    mask: u64,
}

impl Fingerprinter {
    pub fn new(width: usize, meter: &mut Meter) -> Result<Self> {
        let mut weights = meter.with_capacity(width)?;
        weights.extend((1..=width as u64).map(|column| mix(mix(column)) | 1));
        Ok(Self { weights, mask: meter.limits().tuning.fingerprint_mask & !1 })
    }

    /// What an edge in `column` to a state with `print` adds to the sum of its source.
    #[inline(always)]
    pub fn term(&self, column: u32, print: u64) -> u64 {
        print.wrapping_mul(self.weights[column as usize])
    }

    #[inline(always)]
    pub fn finish(&self, sum: u64, is_final: bool) -> u64 {
        mix(mix(sum)) & self.mask | u64::from(is_final)
    }
}
