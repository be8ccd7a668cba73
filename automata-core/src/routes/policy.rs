//! Which routes deserve the time: pure functions of their progress.
//!
//! Three signs are read, all of them counts.
//!
//! - A subset construction's *backlog* is the subsets that wait, for each one expanded. While it
//!   stays at its peak the subsets multiply, and the further it has fallen the nearer the end is.
//! - Guess-and-check proves a *lower bound* on the result. Where that is large, few subsets can be
//!   skipped, and building them all is far faster than looking for those that can.
//! - A reversed route ends with a second reversal, which costs about the size of the reverse times
//!   that of the result.

use std::time::Duration;

use super::route::{Counts, Method};
use crate::scheduler::Share;
use crate::tuning::Weights;

/// What is known of one route.
#[derive(Clone, Copy, Debug)]
pub(super) struct Progress {
    pub method: Method,
    pub is_reversed: bool,
    /// Whether it prunes by simulation.
    pub is_pruned: bool,
    pub counts: Counts,
    pub worked: Duration,
}

/// What the routes have found out together.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Findings {
    /// The states and edges of the NFA.
    pub size: usize,
    /// The minimal DFA has at least this many states.
    pub lower_bound: usize,
    /// The states of a DFA for the reverse: the most found so far, or those of the minimal one.
    pub reverse_size: usize,
    /// Whether some route has minimised the reverse.
    pub has_reverse: bool,
    /// Whether a subset construction without simulation is running: forward, and reversed.
    pub has_unpruned_subsets: [bool; 2],
    /// Whether guess-and-check finds a new class in most of the subsets that it explores.
    pub is_still_learning: bool,
    /// The memory limit, once a route has reached it.
    pub exhausted_limit: Option<usize>,
}

impl Findings {
    /// Takes in the present progress of all routes.
    pub fn update(&mut self, routes: &[Progress]) {
        let last_stage = routes.iter().find(|route| route.method == Method::SecondReversal);
        self.has_reverse = last_stage.is_some();
        self.has_unpruned_subsets = [false; 2];
        for Progress { method, is_reversed, is_pruned, counts, .. } in routes {
            self.has_unpruned_subsets[usize::from(*is_reversed)] |=
                *method == Method::Subsets && !is_pruned;
            self.lower_bound = self.lower_bound.max(counts.distinct);
            if *is_reversed && !self.has_reverse {
                self.reverse_size = self.reverse_size.max(counts.found);
            }
            if *method == Method::GuessAndCheck && counts.visited > 0 {
                self.is_still_learning = counts.visited < 8 * counts.distinct;
            }
        }
        self.reverse_size = last_stage.map_or(self.reverse_size, |route| route.counts.reverse_size);
    }
}

/// The share of `route`, or `None` if it cannot win any more.
pub(super) fn share(route: &Progress, findings: &Findings, weights: &Weights) -> Option<Share> {
    let is_outdone =
        findings.has_reverse && route.is_reversed && route.method != Method::SecondReversal;
    if is_outdone || is_hopeless(route, findings, weights) {
        return None;
    }
    // Each of these is 1 at first, and falls towards 0.
    let fading = |time: Duration| time.div_duration_f64(route.worked.max(time)).powi(2);
    let (opening, sprint) = (fading(weights.opening), fading(weights.sprint));
    let skipping = 1.0 / (1.0 + (findings.lower_bound as f64 / weights.large_result).powi(2));
    let reversal = findings.reverse_size as f64 * findings.lower_bound as f64;
    let reversing =
        if route.is_reversed { 1.0 / (1.0 + reversal / weights.slow_reversal) } else { 1.0 };

    let closing = 1.0 / route.counts.backlog.max(weights.least_backlog).powi(2);
    let subsets = (weights.subsets + opening) * closing;
    let weight = match (route.method, route.is_reversed) {
        (Method::Subsets, false) => subsets + weights.forward * sprint,
        // It still has the second reversal to do.
        (Method::Subsets, true) => {
            (subsets / 4.0 + weights.reverse * opening).min(weights.most / 2.0)
        }
        (Method::Reduction | Method::SecondReversal, _) => weights.most,
        (Method::GuessAndCheck, _) => weights.guess_and_check * skipping,
        (Method::Simulation, false) => weights.guess_and_check + weights.forward * sprint,
        (Method::Simulation, true) => weights.subsets,
        (Method::OnTheFly, _) => weights.on_the_fly * skipping,
    };
    // A pruned start is kept beside an unpruned one only if that is far advanced.
    let is_reserve = route.method == Method::Subsets
        && route.is_pruned
        && findings.has_unpruned_subsets[usize::from(route.is_reversed)];
    let weight = weight.min(weights.most) * reversing / if is_reserve { 8.0 } else { 1.0 };
    let is_parallel =
        matches!(route.method, Method::Subsets | Method::SecondReversal | Method::GuessAndCheck);
    let delay = delay(route, findings, weights);
    Some(Share { weight, delay, is_parallel })
}

/// The work that the race does before `route` starts. A first turn builds tables, in a time that
/// follows the size of the NFA, whatever the route's weight. That must not tax short races.
fn delay(route: &Progress, findings: &Findings, weights: &Weights) -> Duration {
    match (route.method, route.is_reversed) {
        (Method::GuessAndCheck, _) => 2 * weights.sprint,
        (Method::OnTheFly, _) | (Method::Simulation, true) => {
            weights.opening + weights.delay_per_edge.mul_f64(findings.size as f64)
        }
        _ => Duration::ZERO,
    }
}

/// Whether `route` has got so far that it should go on beside a new start on a better NFA.
pub(super) fn is_far_advanced(route: &Progress, weights: &Weights) -> bool {
    let Counts { visited, found, .. } = route.counts;
    route.method == Method::Subsets && route.worked > weights.sprint && 2 * visited > found
}

/// Whether memory has run out, and the result is so large that `route` would only run out too,
/// though it might take long to. The forward subset construction itself soon finds that out.
fn is_hopeless(route: &Progress, findings: &Findings, weights: &Weights) -> bool {
    let Some(limit) = findings.exhausted_limit else { return false };
    if route.is_reversed {
        return findings.reverse_size.saturating_mul(findings.lower_bound) / 8 > limit;
    }
    let is_large = findings.lower_bound as f64 > 2.0 * weights.large_result;
    route.method != Method::Subsets && is_large && findings.is_still_learning
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tuning::Tuning;

    /// A subset construction that has worked `millis`, and whose backlog is at this part of its peak.
    fn subsets(is_reversed: bool, millis: u64, found: usize, backlog: f64) -> Progress {
        let counts = Counts { found, backlog, ..Counts::default() };
        Progress {
            method: Method::Subsets,
            is_reversed,
            is_pruned: false,
            counts,
            worked: Duration::from_millis(millis),
        }
    }

    fn guessing(visited: usize, distinct: usize) -> Progress {
        let counts = Counts { visited, distinct, ..Counts::default() };
        Progress { method: Method::GuessAndCheck, counts, ..subsets(false, 100, 0, 1.0) }
    }

    /// Each route's part of all the weight, which is 0 for one that leaves.
    fn parts<const N: usize>(routes: [Progress; N], exhausted_limit: Option<usize>) -> [f64; N] {
        let mut findings = Findings { exhausted_limit, ..Findings::default() };
        findings.update(&routes);
        let share = |route| share(&route, &findings, &Tuning::default().weights);
        let weights = routes.map(|route| share(route).map_or(0.0, |share| share.weight));
        weights.map(|weight| weight / weights.iter().sum::<f64>())
    }

    // The counts in these tests are rounded from runs on the NFAs that they name.

    #[test]
    fn the_reverse_opens_with_half_the_time() {
        let rudinpseudo =
            [subsets(true, 80, 22_000, 0.12), subsets(false, 10, 50_000, 1.0), guessing(800, 110)];
        assert!(parts(rudinpseudo, None)[0] > 0.5);
    }

    #[test]
    fn forward_is_favoured_when_both_directions_are_closing() {
        let telnet =
            [subsets(false, 20, 60_000, 0.01), subsets(true, 5, 16_000, 0.01), guessing(900, 800)];
        assert!(parts(telnet, None)[0] > 0.6);
    }

    #[test]
    fn the_first_turns_are_for_the_subset_constructions() {
        let (findings, weights) = (Findings::default(), Tuning::default().weights);
        let share = |route| share(&route, &findings, &weights).unwrap();
        let [forward, reverse] = [false, true].map(|way| share(subsets(way, 0, 1, 1.0)));
        assert!(forward.delay.is_zero() && reverse.delay.is_zero());
        assert!(forward.weight < reverse.weight && reverse.weight < 2.0 * forward.weight);
        assert!(!share(guessing(0, 0)).delay.is_zero());
    }

    #[test]
    fn a_long_run_is_kept_if_most_of_its_subsets_are_expanded() {
        let is_kept = |millis, visited, found| {
            let mut route = subsets(false, millis, found, 0.1);
            route.counts.visited = visited;
            is_far_advanced(&route, &Tuning::default().weights)
        };
        let [ost3, telnet, testf0010] =
            [is_kept(250, 9000, 14_500), is_kept(2, 1300, 1400), is_kept(250, 3600, 24_000)];
        assert!(ost3 && !telnet && !testf0010);
        let kept = subsets(false, 250, 14_500, 0.01);
        assert!(parts([kept, Progress { is_pruned: true, ..kept }], None)[0] > 0.8);
    }

    #[test]
    fn guessing_gets_most_where_subsets_keep_multiplying() {
        let testf0010 = [
            guessing(9000, 1900),
            subsets(false, 700, 245_000, 0.6),
            subsets(true, 700, 23_000, 0.6),
        ];
        assert!(parts(testf0010, None)[0] > 0.75);
    }

    #[test]
    fn a_large_result_is_left_to_the_forward_subsets() {
        let r3ef = [
            subsets(false, 1200, 1_200_000, 0.12),
            subsets(true, 200, 650_000, 0.13),
            guessing(30_000, 18_000),
        ];
        assert!(parts(r3ef, None)[0] > 0.8);
    }

    #[test]
    fn once_memory_has_run_out_only_routes_that_may_fit_stay() {
        let [forward, reverse] = [false, true].map(|way| subsets(way, 900, 4_000_000, 1.0));
        let stay = |guessing| parts([forward, reverse, guessing], Some(200 << 20)).map(|p| p > 0.0);
        assert_eq!(stay(guessing(40_000, 30_000)), [true, false, false]);
        assert_eq!(stay(guessing(400_000, 83)), [true, true, true]);
    }

    #[test]
    fn a_second_reversal_ends_the_other_reversed_routes() {
        let reverse = subsets(true, 10, 500, 0.5);
        let last = Progress { method: Method::SecondReversal, ..reverse };
        assert_eq!(parts([reverse, last], None), [0.0, 1.0]);
    }
}
