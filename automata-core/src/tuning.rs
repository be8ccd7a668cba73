//! The thresholds at which one method gives way to another. They change speed, never a result.
//! Tests set them low, so that small inputs reach every path.
//!
//! They were measured on two cores, on the workloads that `docs/performance.md` describes. Where a
//! comment says that a range is *level*, the times within it differed by no more than noise.

use std::time::Duration;

use crate::state_set::Encoding;

/// An array of this many 64-bit words, one for each state, stays in a cache without prefetching.
pub(crate) const CACHED_STATES: usize = 1 << 18;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// The steps of work, of a few nanoseconds each, that are worth handing to another thread. Half
    /// as many are level; twice as many cost Snort's `telnet` a tenth.
    pub grain: usize,
    /// The subset construction first reviews its representation after this many subsets. Level from
    /// 16 on `crep_2`, which 512 slows by a seventh.
    pub first_review: usize,
    /// For tests: how subsets are stored, whatever the input suggests.
    pub encoding: Option<Encoding>,
    /// For tests: the states that one successor look-up covers; 0 for no table.
    pub chunk_bits: Option<usize>,
    /// From this many symbols, successors are compared with those of the subset before. Not 0. It
    /// saves Snort's rule sets a tenth to a quarter, and nothing on a random NFA over two symbols.
    pub ditto_width: usize,
    /// The steps, for each state and edge, spent on an NFA as it is before anything else is tried.
    /// Level from 8 on `agrees`, which 128 slows by a third.
    pub probe_effort: usize,
    /// Subsets are numbered through an array once one in this many of all possible ones has been
    /// found. That nearly halves `kth-last-20`, and is level from 16 to 4,096.
    pub direct_sparsity: usize,
    /// The forward route prunes by simulation up to this many states. `triboddpal`, of 3,136, gains
    /// three times; keywords, of 45,000, would lose two.
    pub simulated_states: usize,
    /// Up to this many states, subsets hold all that they simulate instead of being pruned. Their
    /// successors come from a table then, at a cost that does not grow with the members. That
    /// halves `crep_2`; 512 would slow Snort's `pop3` by two thirds.
    pub saturated_states: usize,
    /// NFAs of up to `simulated_states` are treated so if that multiplies their edges by at most
    /// this. It halves `thm5`, which 4 does not; 16 would triple `triboddpal`.
    pub saturation_growth: usize,
    /// Hopcroft's algorithm takes over from fingerprints if one state in this many is misplaced.
    /// Level from 4 upwards on keywords and a random NFA.
    pub straggler_ratio: usize,
    /// DFAs with fewer states go straight to Hopcroft's algorithm. The two are level on the 1,300
    /// subsets of Snort's `mysql` and of `paper_pseudo2`.
    pub fingerprint_states: usize,
    /// For tests: the bits of a fingerprint that count.
    pub fingerprint_mask: u64,
    /// On-the-fly minimisation explores at least this many subsets between two minimisations. Level
    /// from 50 to 5,000 on the reverse of `tribfaceeq`.
    pub merge_interval: usize,
    /// A guessed class gets an index of its own at this many subsets for each word of a bit set,
    /// and a few more. The index then takes no more memory than they do. It saves `testg0011` a
    /// sixth.
    pub class_index: usize,
    /// The steps of one turn of a question's search: about 15 µs. The turns decide which common
    /// word an overlap gives, where any will do.
    pub search_turn: usize,
    /// The pairs that an antichain lists for one state before it files them in buckets.
    pub antichain_list: usize,
    /// A question also tries a regex without its counts above this. Counting through so many costs
    /// about what that try does.
    pub large_count: u32,

    /// How long the first contender of a race runs alone: about what starting a thread costs. It is
    /// reasoned, not measured.
    pub head_start: Duration,
    /// The first rounds of a race last this long. Level from 0.05 to 1 ms on `triple` and `agrees`.
    pub shortest_turn: Duration,
    /// Later rounds last at most this long. Level from 1 ms on `och3`, which 100 ms slows by a
    /// seventh.
    pub longest_turn: Duration,
    /// Between those two, a round lasts the work so far divided by this. Level from 4 to 256 on
    /// `rudinpseudo` and `testf0010`.
    pub rounds_per_doubling: u32,
    /// A parallel contender gets all threads if it has been served less than this part of what the
    /// next has. At 1 the rounding of turns alone gives it them, which slows `pisotfaceeq` by a
    /// tenth.
    pub far_behind: f64,
    /// A contender that runs out of memory tries again alone if rivals held this part of the limit.
    /// It is reasoned: less is half of one step of a vector's growth near the limit.
    pub crowding: f64,
    /// Contenders give way to the favourite once they all hold this part of the memory. The subsets
    /// of `kth-last-40` reach the limit from 0.7 of it, when their hash table doubles.
    pub nearly_full: f64,
    pub weights: Weights,
}

/// How the routes to a minimal DFA share the time: see `routes/policy.rs`. They were measured on
/// the Walnut NFAs of Nicol and Frohme, Snort's rule sets and random NFAs, on two cores.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Weights {
    /// A subset construction is favoured for this long. Eight Walnut NFAs are quickest in reverse,
    /// and the slowest of those, `rudinpseudo`, takes about this.
    pub opening: Duration,
    /// The forward subset construction and its simulation are favoured more for this long, in which
    /// they finish three of Snort's four rule sets.
    pub sprint: Duration,
    /// Routes that seldom win wait this much longer for each state and edge: ten times what their
    /// first turns take on the Walnut NFAs.
    pub delay_per_edge: Duration,
    /// The weight that a sprint adds. With it Snort's `mysql` is not starved by guess-and-check.
    pub forward: f64,
    /// The weight of a subset construction that multiplies at its full rate, after its opening.
    /// Both directions together then take under a seventh of `testg0011`'s time.
    pub subsets: f64,
    /// That of the reverse in its opening: more than the rest together, so it has a core to itself.
    /// That keeps `rudinpseudo` within twice the time of its reverse alone.
    pub reverse: f64,
    /// That of guess-and-check, which wins five of the six Walnut races that last longest.
    pub guess_and_check: f64,
    /// That of on-the-fly minimisation, which wins none of the Walnut races but comes near on
    /// `prcrep3` and `tribfaceeq`.
    pub on_the_fly: f64,
    /// No weight is greater, so that a route that only seems near its end, as forward does on
    /// `toeplitz`, starves no other.
    pub most: f64,
    /// A backlog below this part of its peak counts as this. Snort's rule sets stay below it.
    pub least_backlog: f64,
    /// With a result of this many states, the routes that skip subsets get half their weight. It is
    /// the largest that they win with: that of `gamard2factoreq`.
    pub large_result: f64,
    /// Where the states of the reverse times those of the result are this many, the reversed routes
    /// get half their weight. Keywords have four times as many, and their second reversal takes
    /// longer than all of forward.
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
            grain: 1 << 15,
            first_review: 64,
            encoding: None,
            chunk_bits: None,
            ditto_width: 8,
            probe_effort: 32,
            direct_sparsity: 256,
            simulated_states: 4096,
            saturated_states: 256,
            saturation_growth: 8,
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
                opening: Duration::from_millis(100),
                sprint: Duration::from_millis(15),
                delay_per_edge: Duration::from_micros(2),
                forward: 6.0,
                subsets: 0.05,
                reverse: 24.0,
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
