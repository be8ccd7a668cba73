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
    /// The steps, for each state and edge, spent on an NFA as it is before anything else is tried.
    pub probe_effort: usize,
    /// Subsets are numbered through an array once this part of all possible ones has been found.
    pub direct_sparsity: usize,
    /// The forward route prunes by simulation up to this many states. On the Walnut NFAs, finding
    /// the order then takes about as long as reducing the NFA does.
    pub simulated_states: usize,
    /// Up to this many states, subsets hold all that they simulate instead of being pruned. Their
    /// successors come from a table then, at a cost that does not grow with the members.
    pub saturated_states: usize,
    /// Larger NFAs are treated so if that multiplies their edges by at most this.
    pub saturation_growth: usize,
    /// Hopcroft's algorithm takes over from fingerprints if one state in this many is misplaced.
    pub straggler_ratio: usize,
    /// DFAs with fewer states go straight to Hopcroft's algorithm.
    pub fingerprint_states: usize,
    /// The bits of a fingerprint that count.
    pub fingerprint_mask: u64,
    /// On-the-fly minimisation explores at least this many subsets between two minimisations.
    pub merge_interval: usize,
    /// A guessed class gets an index of its own at this many witnesses for each word of a subset.
    pub class_index: usize,
    /// The steps of one turn of a question's search: about 15 µs. The turns decide which common
    /// word an overlap gives, where any will do.
    pub search_turn: usize,
    /// The pairs that an antichain lists for one state before it files them in buckets.
    pub antichain_list: usize,
    /// A question also tries a regex without its counts above this. Counting through so many costs
    /// about what that try does.
    pub large_count: u32,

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
    /// Contenders give way to the favourite once they all hold this part of the memory.
    pub nearly_full: f64,
    pub weights: Weights,
}

/// How the routes to a minimal DFA share the time: see `routes/policy.rs`. They were measured on
/// the Walnut NFAs of Nicol and Frohme, Snort's rule sets and random NFAs, on two cores.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Weights {
    /// A subset construction is favoured for this long. Most reverses that end at all end by then.
    pub opening: Duration,
    /// The forward subset construction and its simulation are favoured more for this long, in which
    /// they finish most of Snort's rule sets.
    pub sprint: Duration,
    /// Routes that seldom win wait this much longer for each state and edge: ten times what their
    /// first turns take on the Walnut NFAs.
    pub delay_per_edge: Duration,
    /// The weight that a sprint adds: half that of the reverse, which wins more of the short races.
    pub forward: f64,
    /// The weight of a subset construction that multiplies at its full rate, after its opening.
    pub subsets: f64,
    /// That of the reverse in its opening: more than the rest together, so it has a core to itself.
    pub reverse: f64,
    /// That of guess-and-check, which wins most of the races that last over a second.
    pub guess_and_check: f64,
    /// That of on-the-fly minimisation, which is seldom ahead of guess-and-check, and never far.
    pub on_the_fly: f64,
    /// No weight is greater, so that a route that only seems near its end starves no other.
    pub most: f64,
    /// A backlog below this part of its peak counts as this.
    pub least_backlog: f64,
    /// With a result of this many states, the routes that skip subsets get half their weight.
    pub large_result: f64,
    /// Where the states of the reverse times those of the result are this many, so that the second
    /// reversal takes a tenth of a second or more, the reversed routes get half their weight.
    pub slow_reversal: f64,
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
            probe_effort: 32,
            direct_sparsity: 256,
            simulated_states: 4096,
            saturated_states: 256,
            saturation_growth: 2,
            straggler_ratio: 16,
            fingerprint_states: 512,
            fingerprint_mask: u64::MAX,
            merge_interval: 500,
            class_index: 2,
            search_turn: 1 << 14,
            antichain_list: 128,
            large_count: 64,
            head_start: Duration::from_micros(200),
            shortest_turn: Duration::from_micros(200),
            longest_turn: Duration::from_millis(10),
            rounds_per_doubling: 32,
            far_behind: 0.8,
            crowding: 1.0 / 16.0,
            nearly_full: 0.6,
            weights: Weights {
                opening: Duration::from_millis(120),
                sprint: Duration::from_millis(15),
                delay_per_edge: Duration::from_micros(2),
                forward: 6.0,
                subsets: 0.05,
                reverse: 12.0,
                guess_and_check: 4.0,
                on_the_fly: 0.1,
                most: 64.0,
                least_backlog: 0.02,
                large_result: 8000.0,
                slow_reversal: 1e8,
            },
        }
    }
}
