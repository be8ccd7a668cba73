//! The thresholds at which one method gives way to another. They change speed, never a result.
//! Tests set them low, so that small inputs reach every path.

use std::time::Duration;

use crate::subsets::encoding::Encoding;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// The steps of work, of about a nanosecond each, that are worth handing to another thread.
    pub grain: usize,
    /// The subset construction first reviews its representation after this many subsets.
    pub first_review: usize,
    /// How subsets are stored, whatever the input suggests.
    pub encoding: Option<Encoding>,
    /// The states that one successor look-up covers, whatever the input suggests; 0 for no table.
    pub chunk_bits: Option<usize>,
    /// From this many symbols, successors are compared with those of the subset before. Not 0.
    pub ditto_width: usize,
    /// The steps, for each state and edge, spent on an NFA as it is before reducing it.
    pub probe_effort: usize,
    /// DFAs with fewer states go straight to Hopcroft's algorithm.
    pub fingerprint_states: usize,
    /// The bits of a fingerprint that count.
    pub fingerprint_mask: u64,
    /// How long the forward route runs alone, and the first turn of each rival.
    pub first_turn: Duration,
    /// On-the-fly minimisation explores at least this many subsets between two minimisations.
    pub merge_interval: usize,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            grain: 1 << 16,
            first_review: 64,
            encoding: None,
            chunk_bits: None,
            ditto_width: 8,
            probe_effort: 64,
            fingerprint_states: 512,
            fingerprint_mask: u64::MAX,
            first_turn: Duration::from_millis(4),
            merge_interval: 500,
        }
    }
}
