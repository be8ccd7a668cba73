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

#[cfg(test)]
mod tests;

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

impl Progress {
    /// Whether the two have the same method and direction.
    fn is_like(&self, other: &Self) -> bool {
        (self.method, self.is_reversed) == (other.method, other.is_reversed)
    }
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
        for Progress { method, is_reversed, counts, .. } in routes {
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

/// The share of `route`, or `None` if it cannot win any more. `all` are the routes that are running.
pub(super) fn share(
    route: &Progress,
    all: &[Progress],
    findings: &Findings,
    weights: &Weights,
) -> Option<Share> {
    // A pruned route replaces its unpruned twin, or waits in reserve while that is far advanced.
    let twin = all.iter().find(|other| other.is_like(route) && other.is_pruned != route.is_pruned);
    let is_replaced = twin.is_some() && !route.is_pruned && !is_far_advanced(route, weights);
    let is_reserve = route.is_pruned && twin.is_some_and(|twin| is_far_advanced(twin, weights));
    let is_outdone =
        findings.has_reverse && route.is_reversed && route.method != Method::SecondReversal;
    if is_replaced || is_outdone || is_hopeless(route, findings, weights) {
        return None;
    }
    // Each of these is 1 at first, and falls towards 0.
    let fading = |time: Duration| time.div_duration_f64(route.worked.max(time)).powi(2);
    let (opening, sprint) = (fading(weights.opening), fading(weights.sprint));
    let skipping = 1.0 / (1.0 + (findings.lower_bound as f64 / weights.large_result).powi(2));
    let reversal = findings.reverse_size as f64 * findings.lower_bound as f64;
    let reversing =
        if route.is_reversed { 1.0 / (1.0 + reversal / weights.slow_reversal) } else { 1.0 };

    let subsets = (weights.subsets + opening) * closing(&route.counts, weights);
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
    let weight = weight.min(weights.most) * reversing / if is_reserve { 8.0 } else { 1.0 };
    let is_parallel =
        matches!(route.method, Method::Subsets | Method::SecondReversal | Method::GuessAndCheck);
    let delay = delay(route, findings, weights);
    Some(Share { weight, delay, is_parallel })
}

/// How near its end a subset construction seems: 1 while its subsets multiply, and then more.
fn closing(counts: &Counts, weights: &Weights) -> f64 {
    // Over a wide alphabet the backlog falls far below its peak while most subsets still wait.
    let waiting_for_each = (counts.found - counts.visited) as f64 / counts.visited.max(1) as f64;
    let distance = counts.backlog.max(weights.least_backlog) * waiting_for_each.max(1.0);
    distance.min(1.0).powi(-2)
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
    let is_near_end = match route.method {
        Method::Subsets => 2 * visited > found,
        Method::GuessAndCheck => 4 * visited > 3 * found,
        _ => false,
    };
    is_near_end && route.worked > weights.sprint
}

/// Whether memory has run out, and the signs are that `route` would only run out too, though it
/// might take long to. The forward subset construction itself soon finds that out.
fn is_hopeless(route: &Progress, findings: &Findings, weights: &Weights) -> bool {
    let Some(limit) = findings.exhausted_limit else { return false };
    let Counts { visited, merged, .. } = route.counts;
    let is_reversal_too_large =
        findings.reverse_size.saturating_mul(findings.lower_bound) / 8 > limit;
    match (route.method, route.is_reversed) {
        // Without merges it is only a slow subset construction.
        (Method::OnTheFly, true) => is_reversal_too_large || visited > 1000 + 8 * merged,
        (_, true) => is_reversal_too_large,
        (Method::Subsets, false) => false,
        // Where guess-and-check applies, it skips subsets sooner and stores them in less.
        (Method::OnTheFly, false) => findings.lower_bound > 0,
        (_, false) => {
            findings.is_still_learning && findings.lower_bound as f64 > 2.0 * weights.large_result
        }
    }
}
