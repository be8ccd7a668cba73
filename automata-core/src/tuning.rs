//! The thresholds at which one method gives way to another. They change speed, never a result.
//! Tests set them low, so that small inputs reach every path.

use std::time::Duration;

use crate::subsets::encoding::Encoding;

/// An array of this many 64-bit words, one for each state, stays in a cache without prefetching.
pub(crate) const CACHED_STATES: usize = 1 << 18;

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
    /// On-the-fly minimisation explores at least this many subsets between two minimisations.
    pub merge_interval: usize,
    /// The steps of one turn of a question's search: about 15 µs. The turns decide which common
    /// word an overlap gives, where any will do.
    pub search_turn: usize,
    /// The pairs that an antichain lists for one state before it files them in buckets.
    pub antichain_list: usize,

    /// How long the first contender of a race runs alone: about what starting a thread costs.
    pub head_start: Duration,
    /// The first rounds of a race last this long. Handing out the turns takes a few microseconds.
    pub shortest_turn: Duration,
    /// Later rounds last at most this long, a hundred times what refilling a core's cache takes.
    pub longest_turn: Duration,
    /// Between those two, a round lasts the work so far divided by this.
    pub rounds_per_doubling: u32,
    /// A parallel contender gets all threads if it has been served less than this part of what the
    /// next has. Nearer to 1, the rounding of turns alone would give it them.
    pub far_behind: f64,
    /// A contender that runs out of memory tries again alone if rivals held this part of the limit.
    pub crowding: f64,
}

impl Tuning {
    /// How many of `items` one thread takes at a time, if they are `work` steps in all.
    pub fn piece_length(&self, items: usize, work: usize) -> usize {
        let each = work.div_ceil(items.max(1)).max(1);
        if work < 4 * self.grain { items } else { self.grain / each }.max(1)
    }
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
            merge_interval: 500,
            search_turn: 1 << 14,
            antichain_list: 128,
            head_start: Duration::from_micros(200),
            shortest_turn: Duration::from_micros(200),
            longest_turn: Duration::from_millis(10),
            rounds_per_doubling: 32,
            far_behind: 0.8,
            crowding: 1.0 / 16.0,
        }
    }
}
